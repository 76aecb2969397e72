import type { Fault, Faults } from '../evaluate/fault.js';
import { identityOf } from '../values/identity.js';

export type ChoiceFault = Extract<Fault, { choices: unknown }>;

export function placeOf({ path }: Fault): string {
  return JSON.stringify(path);
}

export function offersChoices(fault: Fault): fault is ChoiceFault {
  return 'choices' in fault;
}

function distinct<Item>(items: readonly Item[], identify: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [identify(item), item])).values()];
}

/** Equal for two faults that say the same of the same place, whatever their hints. */
export function gistOf(fault: Fault): string {
  const facts = { ...fault, found: undefined, strays: undefined, unused: undefined };
  const values = offersChoices(fault) ? fault.choices.values : undefined;
  return JSON.stringify(values ? { ...facts, choices: identityOf([...values]) } : facts);
}

export function withoutRepeats(faults: Faults): Faults {
  return faults.length > 1 ? distinct(faults, gistOf) : faults;
}

/** One fault that offers all that any of several faults at one place offer. */
export function joinChoices(faults: readonly ChoiceFault[]): ChoiceFault {
  const all = faults.map(({ choices }) => choices);
  const types = new Set(all.flatMap((choices) => choices.types ?? []));
  if (types.has('number')) types.delete('integer');
  const values = distinct(
    all.flatMap((choices) => choices.values ?? []),
    identityOf,
  );
  const forms = [...new Set(all.flatMap((choices) => choices.forms ?? []))];
  const first = faults.find(({ keyword }) => keyword !== 'type') ?? faults[0]!;
  const keyword = values.length > 1 ? 'enum' : first.keyword;
  const listed = all.some((choices) => choices.values) ? { values } : {};
  return { ...first, keyword, choices: { types: [...types], forms, ...listed } };
}

/** A bound on a number or a size, such as `minimum` or `maxLength`. */
function isLimit(fault: Fault): fault is Extract<Fault, { text: string }> {
  return 'text' in fault && /^(?:min|max|exclusive|multipleOf)/.test(fault.keyword);
}

/** One fault for branches that differ only in what they want at one place; otherwise `undefined`. */
export function joinAlternatives(branches: readonly Faults[]): Fault | undefined {
  const all = branches.flat();
  const first = all[0]!;
  if (all.some((fault) => placeOf(fault) !== placeOf(first))) return undefined;
  if (all.every(offersChoices)) {
    // Of a wrong type and a list of values, the list says more.
    return joinChoices(branches.map((faults) => faults.at(-1) as ChoiceFault));
  }
  if (all.length === branches.length && all.every(isLimit)) {
    return { ...all[0]!, text: [...new Set(all.map(({ text }) => text))].join(', or ') };
  }
  if (!all.every((fault) => 'missing' in fault)) return undefined;
  const groups = branches.flatMap((faults) => {
    const needs = faults.flatMap((fault) => ('missing' in fault ? [fault.missing] : []));
    return needs.length === 1 ? needs[0]! : [needs.flatMap(([group = []]) => group)];
  });
  return { ...all[0]!, missing: distinct(groups, (keys) => JSON.stringify(keys)) };
}
