import type { Doubt } from '../location.js';
import { checkMemoryForMember } from '../memory/growth.js';
import { isWildcard } from '../path/query.js';
import { countsFromEnd, type Step } from '../path/steps.js';
import { bestMatch, bestMatchFrom, type Match, type Scope } from './best-match.js';
import { inSourceOrder, type Cursor } from './cursor.js';
import { equalsOf } from './ties.js';

/** A place that a path may mean, and how many of its steps lead there. */
export interface Rival {
  readonly cursor: Cursor;
  readonly taken: number;
}

export interface Rivalry {
  readonly reason: Doubt['reason'];
  readonly rivals: readonly Rival[];
}

/** A list, and the position of the step that asks it for an index. */
interface Indexing {
  readonly list: Cursor;
  readonly index: number;
  /** The item that is written at that index, unless the list is too short. */
  readonly item: Cursor | undefined;
}

/** Each use of an index on the way to a match, including one that found no item. */
function indexingsOf({ cursors, taken }: Match, steps: readonly Step[]): Indexing[] {
  const last = cursors[0]!;
  const indexings = last
    .chain()
    .flatMap((item): Indexing[] =>
      item.indexStep < 0 ? [] : [{ list: item.parent!, index: item.indexStep, item }],
    );
  const missing = steps[taken];
  if (missing && missing.kind !== 'quoted' && (missing.index >= 0 || countsFromEnd(missing))) {
    indexings.push({ list: last.dealiased(), index: taken, item: undefined });
  }
  return indexings;
}

/** The other items that a rendered template may have at an index; `undefined` if the text settles it. */
function otherItems({ list, index, item }: Indexing, steps: readonly Step[]): Cursor[] | undefined {
  const { node, entry } = list;
  if (node.kind !== 'sequence' || !node.logic) return undefined;
  const step = steps[index]!;
  const fromEnd = countsFromEnd(step);
  const wanted = fromEnd ? -Number(step.text) - 1 : step.index;
  const from = entry?.keyStart ?? (list.parent ? node.start : 0);
  const ranges = node.logic.indexRanges(node, from, fromEnd ? 'end' : 'start');
  if (!ranges) return undefined;
  const others = ranges.flatMap(({ min, max }, position) =>
    position !== item?.key && min <= wanted && wanted <= max ? list.item(node, position)! : [],
  );
  const own = item && ranges[Number(item.key)]!;
  const staysPut = !own || (own.min === wanted && own.max === wanted);
  return staysPut && others.length === 0 ? undefined : others;
}

/** Where a path leads if a template's logic moves the items of its lists; `undefined` if none can move. */
function rivalsByOrder(match: Match, steps: readonly Step[]): Rival[] | undefined {
  let rivals: Rival[] | undefined;
  for (const indexing of indexingsOf(match, steps)) {
    const items = otherItems(indexing, steps);
    if (!items) continue;
    rivals ??= [];
    for (const item of items) {
      const { cursors, taken } = bestMatchFrom(item, steps, indexing.index + 1);
      if (taken >= match.taken) rivals.push({ cursor: cursors[0]!, taken });
    }
  }
  return rivals;
}

/** Where a path leads in the other documents that a rendered template may have at its `[DocId: n]`. */
function rivalsByDocument(
  scope: Scope,
  steps: readonly Step[],
  wanted: number,
  least: number,
): Rival[] {
  const { documents } = scope;
  const ranges = documents.find(({ logic }) => logic)?.logic?.documentRanges(documents) ?? [];
  return ranges.flatMap(({ min, max }, position) => {
    if (position === wanted || wanted < min || wanted > max) return [];
    const { cursors, taken } = bestMatch(scope, steps, position);
    const isRival = taken >= least && (taken > 0 || steps.length === 0);
    return isRival ? { cursor: cursors[0]!, taken } : [];
  });
}

/** A path that got nowhere fits no document, rather than all of them equally. */
function gotNowhere({ cursors, taken }: Match, steps: readonly Step[]): boolean {
  if (taken === steps.length || cursors[0]!.shown.parent) return false;
  return steps[taken]!.kind === 'where' || !steps.slice(0, taken).some((it) => it.kind === 'where');
}

function isUnsettled(cursor: Cursor): boolean {
  return cursor.chain().some(({ unsettled }) => unsettled);
}

/**
 * Why a path may mean other places than the one that `bestMatch` gives, and which. `isCounted` says
 * that the path itself numbers its document, as a tool that has read rendered text would.
 */
export function findRivals(
  scope: Scope,
  steps: readonly Step[],
  document: number | undefined,
  isCounted: boolean,
): Rivalry | undefined {
  // A wildcard asks for several places. An array's `'*'` is a key to `bestMatch`.
  if (steps.some((step) => isWildcard(step) && step.whole?.text !== step.text)) return undefined;
  const match = bestMatch(scope, steps, document, true);
  const [answer] = match.cursors;
  const shifted = isCounted ? rivalsByDocument(scope, steps, document!, match.taken) : [];
  if (!answer) return shifted.length > 0 ? { reason: 'order', rivals: shifted } : undefined;

  const equals = gotNowhere(match, steps) ? [] : equalsOf(match, steps);
  const own = equals.find((cursor) => cursor.chain().includes(answer));
  const tied = equals.length > 1 ? equals.filter((cursor) => cursor !== own) : [];
  const moved = rivalsByOrder(match, steps);
  const unsettled = isUnsettled(own ?? answer);
  if (tied.length === 0 && shifted.length === 0 && !moved && !unsettled) return undefined;

  const byNode = new Map<Cursor['node'], Rival>();
  for (const rival of [
    ...shifted,
    ...(moved ?? []),
    ...tied.map((cursor) => ({ cursor, taken: match.taken })),
  ]) {
    checkMemoryForMember(byNode.size);
    if (rival.cursor.shown.node !== answer.shown.node) byNode.set(rival.cursor.shown.node, rival);
  }
  const rivals = [...byNode.values()].sort((a, b) => inSourceOrder(a.cursor, b.cursor));
  const isTie = tied.some((cursor) => !isUnsettled(cursor) || cursor.document !== answer.document);
  return { reason: isTie ? 'tie' : 'order', rivals };
}
