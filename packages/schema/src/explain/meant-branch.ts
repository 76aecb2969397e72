import type { Fault, Faults } from '../evaluate/fault.js';
import {
  gistOf,
  joinAlternatives,
  joinChoices,
  offersChoices,
  placeOf,
  withoutRepeats,
} from './join-faults.js';
import type { ChoiceFault } from './join-faults.js';
import { closest } from './wording.js';

/** How one branch of an `anyOf` or `oneOf` fared. */
export interface Branch {
  readonly faults: Faults;
  /** The value's keys that it asks for by name. */
  readonly named: ReadonlySet<string>;
}

function lowest(branches: readonly Branch[], score: (branch: Branch) => number): Branch[] {
  const scores = branches.map(score);
  const least = scores.reduce((a, b) => Math.min(a, b));
  return branches.filter((_, index) => scores[index] === least);
}

/** An unexpected key is a fault of the object that has it. */
function depthOf({ path, isOfKey }: Fault): number {
  return path.length - (isOfKey ? 1 : 0);
}

const isOwn = (fault: Fault): boolean => depthOf(fault) === 0;

function isWrongType({ path, keyword }: Fault): boolean {
  return path.length === 0 && (keyword === 'type' || keyword === 'false schema');
}

/** A branch that lists scalars was not meant by a collection, even if it names no type. */
function isWrongKind(fault: Fault): boolean {
  if (isWrongType(fault)) return true;
  if (fault.path.length > 0 || !offersChoices(fault)) return false;
  const { found, choices } = fault;
  const isCollection = typeof found === 'object' && found !== null;
  return isCollection && !choices.values?.some((value) => typeof value === 'object' && value);
}

/** What a branch wants the value itself to be. Of a type and a list of values, the list says more. */
function ownChoices({ faults }: Branch): ChoiceFault[] {
  const own = faults.filter(offersChoices).filter(({ path }) => path.length === 0);
  return own.slice(-1);
}

function fitsNoType(branches: readonly Branch[]): Faults {
  const offers = branches.flatMap(ownChoices);
  if (offers.length === 0) return branches[0]!.faults;
  // It keeps the keyword `type`, by which a union around this one knows that it was not meant.
  return [{ ...joinChoices(offers), keyword: 'type' }];
}

/** For each key whose value a `const` or `enum` refuses, one such fault from each branch that does. */
function refusalsByKey(branches: readonly Branch[]): Map<string, ChoiceFault[]> {
  const refusals = new Map<string, ChoiceFault[]>();
  for (const { faults } of branches) {
    const own = faults
      .filter(offersChoices)
      .filter(({ path, isOfKey, choices }) => path.length === 1 && !isOfKey && choices.values);
    for (const [place, fault] of new Map(own.map((one) => [placeOf(one), one]))) {
      refusals.set(place, [...(refusals.get(place) ?? []), fault]);
    }
  }
  return refusals;
}

/** The faults that all the branches find, and for each branch the others. */
function splitShared(branches: readonly Branch[]): { shared: Faults; rests: Faults[] } {
  const gists = branches.map(({ faults }) => new Set(faults.map(gistOf)));
  const isShared = (fault: Fault): boolean => {
    const gist = gistOf(fault);
    return gists.every((set) => set.has(gist));
  };
  return {
    shared: branches[0]!.faults.filter(isShared),
    rests: branches.map(({ faults }) => faults.filter((fault) => !isShared(fault))),
  };
}

/** What the branches agree on, and one fault for the rest; `undefined` if the rest cannot be joined. */
function joined(branches: readonly Branch[]): Faults | undefined {
  if (branches.length === 1) return branches[0]!.faults;
  const { shared, rests } = splitShared(branches);
  if (rests.some(({ length }) => length === 0)) return shared;
  const alternatives = joinAlternatives(rests);
  return alternatives && [...shared, alternatives];
}

/** How many keys a branch asks for by name, or would if their typos were mended. */
function familiarity({ faults, named }: Branch): number {
  const typos = faults
    .filter(isOwn)
    .filter((fault) => 'unused' in fault && closest(fault.path[0], fault.unused) !== undefined);
  return named.size + typos.length;
}

/** For an object with no key that any branch knows: the keys with which each branch would start. */
function startingKeys(branches: readonly Branch[]): Faults | undefined {
  const needs = branches.map(({ faults }) => faults.filter((it) => isOwn(it) && 'missing' in it));
  if (familiarity(branches[0]!) > 0 || needs.some(({ length }) => length === 0)) return undefined;
  const others = splitShared(branches).shared.filter((fault) => !needs[0]!.includes(fault));
  return [joinAlternatives(needs)!, ...others];
}

/** Chooses among branches that the value's type and tags leave equally likely. */
function byKeys(branches: readonly Branch[]): Faults {
  const familiar = lowest(branches, (branch) => -familiarity(branch));
  const fitting = lowest(familiar, ({ faults }) => faults.filter(isOwn).length);
  const deepest = lowest(
    fitting,
    ({ faults }) => -faults.reduce((least, fault) => Math.min(least, depthOf(fault)), Infinity),
  );
  const best = lowest(deepest, ({ faults }) => faults.length);
  return joined(familiar) ?? startingKeys(familiar) ?? joined(best) ?? best[0]!.faults;
}

/** Whether a branch asks for the key that another refuses, and is content with its value. */
function accepts({ faults, named }: Branch, { path: [key] }: Fault): boolean {
  return named.has(String(key)) && !faults.some(({ path }) => path[0] === key);
}

/** Whether the fault is that of a condition, as in "the mode is auto, or else a size is required". */
function isCondition(branches: readonly Branch[], refusal: ChoiceFault): boolean {
  const { faults, named } = branches.find((branch) => branch.faults.includes(refusal))!;
  const { found, choices, path } = refusal;
  const testsOneValue = faults.length === 1 && named.size === 1 && choices.values!.length === 1;
  const isAllowed = branches.some((other) => other.faults.every((it) => it.path[0] !== path[0]));
  return testsOneValue && isAllowed && closest(found, choices.values!) === undefined;
}

/** For a tag that no branch knows: the known ones, and the mistakes in the branch of the closest. */
function unknownTag(branches: readonly Branch[], refusals: readonly ChoiceFault[]): Faults {
  const place = placeOf(refusals[0]!);
  const isOfTag = (fault: Fault): boolean => placeOf(fault) === place && !fault.isOfKey;
  const offers = branches.flatMap(({ faults }) =>
    faults.filter(offersChoices).filter(isOfTag).slice(-1),
  );
  const tag = joinChoices(offers);
  const tagged = branches.filter((branch) => hasAny(branch, offers));
  const meant = closest(tag.found, tag.choices.values ?? []);
  const close = refusals.filter(({ choices }) => meant && choices.values!.includes(meant));
  if (close.length === 0) return [tag, ...splitShared(tagged).shared];
  const faults = byKeys(branches.filter((branch) => hasAny(branch, close)));
  return [tag, ...faults.filter((fault) => !isOfTag(fault))];
}

function hasAny({ faults }: Branch, wanted: readonly Fault[]): boolean {
  return wanted.some((fault) => faults.includes(fault));
}

/** A tag is a key such as `kind`, whose value tells the branches apart. */
function byTags(branches: readonly Branch[]): Faults {
  if (branches.length === 1) return branches[0]!.faults;
  const refusals = [...refusalsByKey(branches).values()];
  // A value that no branch accepts is a mistake, and does not speak for the branches that ignore it.
  const telling = refusals.filter(
    ([first, second]) =>
      branches.some((branch) => accepts(branch, first!)) ||
      (!second && isCondition(branches, first!)),
  );
  const tags = new Set<Fault>(telling.flat());
  const fitting = lowest(branches, ({ faults }) => faults.filter((it) => tags.has(it)).length);
  const familiar = lowest(fitting, (branch) => -familiarity(branch));
  for (const faults of refusalsByKey(fitting).values()) {
    if (tags.has(faults[0]!) || new Set(faults.map(gistOf)).size < 2) continue;
    if (familiar.some((branch) => hasAny(branch, faults))) return unknownTag(fitting, faults);
  }
  return byKeys(fitting);
}

/**
 * What to say of a value that fits no branch: all the faults of the branch that was meant. The
 * value's type shows which that is, or else a tag, or else the keys that it has.
 */
export function explainUnion(all: readonly Branch[]): Faults {
  const branches = all.map((branch) => ({ ...branch, faults: withoutRepeats(branch.faults) }));
  const mistyped = branches.filter(({ faults }) => faults.some(isWrongKind));
  if (mistyped.length === branches.length) return fitsNoType(branches);
  const faults = byTags(branches.filter((branch) => !mistyped.includes(branch)));
  const others = mistyped.flatMap(ownChoices);
  // `ten` fits the type of a string with a pattern, but the number in another branch may be meant.
  return faults.map((fault) =>
    fault.path.length === 0 && offersChoices(fault) ? joinChoices([fault, ...others]) : fault,
  );
}
