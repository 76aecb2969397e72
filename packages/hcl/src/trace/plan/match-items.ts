// Which written item a plan's item is. A plan lists a set in an order of its own, and does not say
// which of its lists are sets.
import type { Value as Planned } from '@pathspan/core';
import type { Budget } from '../evaluate/budget.js';
import { compareText, itemsAt } from '../evaluate/lists.js';
import type { Item, List } from '../evaluate/value.js';
import { agreement, fits } from './compare.js';

/** With more pairs of written and planned items, each planned item is matched on its own. */
const MAX_PAIRS = 250_000;

export interface Candidates {
  /** The likeliest comes first. */
  readonly items: readonly Item[];
  /** The planned item contradicts them, as when the plan is older than the files. */
  readonly areGuesses?: boolean | undefined;
}

interface Matching {
  readonly written: readonly Item[];
  readonly isList: boolean;
  candidates?: Candidates[];
}

const matchings = new WeakMap<readonly Planned[], Matching>();

/** Whether these scalars stand as a set of them would. `undefined` if some are no scalars. */
function isInSetOrder(values: readonly unknown[]): boolean | undefined {
  if (values.every((value) => typeof value === 'number'))
    return values.every((value, at) => at === 0 || values[at - 1]! < value);
  if (!values.every((value) => typeof value === 'string')) return undefined;
  return values.every((value, at) => at === 0 || compareText(values[at - 1]!, value) < 0);
}

function likeliestFirst(items: readonly Item[], list: List, index: number): Item[] {
  const inPlace = itemsAt(list, index).filter((item) => items.includes(item));
  return [...new Set([...inPlace, ...items])];
}

/** The first of the items that have the most attributes in common with a planned one. */
function closest(items: readonly Item[], planned: Planned | undefined, budget: Budget): Item {
  const scores = items.map(({ value }) =>
    budget.attempt(
      () => agreement(value(), planned, budget),
      () => 0,
    ),
  );
  return items[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))]!;
}

/** The written items that the item at `index` of a plan may be, when that plan is not at hand. */
export function withoutPlan(list: List, index: number): Candidates {
  const inPlace = itemsAt(list, index);
  if (inPlace.length === 0) return { items: [] };
  const values = list.staticBlocks
    ? [undefined]
    : list.items
        .map(({ value }) => value())
        .map((value) => (value.kind === 'scalar' ? value.value : undefined));
  return { items: isInSetOrder(values) ? inPlace : [...new Set([...inPlace, ...list.items])] };
}

/** The written items that `planned[index]` may be. `keepsOrder` says that the plan has the text's order. */
export function matchItem(
  list: List,
  planned: readonly Planned[],
  index: number,
  keepsOrder: boolean,
  budget: Budget,
): Candidates {
  const { items } = list;
  let matching = matchings.get(planned);
  if (matching?.written !== items) {
    matchings.set(
      planned,
      (matching = { written: items, isList: keepsOrder || isInSetOrder(planned) === false }),
    );
  }
  const { isList } = matching;
  const allowed = (at: number): readonly Item[] => (isList ? itemsAt(list, at) : items);
  const fitting = (at: number): Item[] =>
    allowed(at).filter(({ value }) =>
      budget.attempt(
        () => fits(value(), planned[at], budget),
        () => true,
      ),
    );
  const [only, other] = allowed(index);
  // Beside a single written block, a plan may list others that another resource has added.
  const isSettled = !other && (!only || only.isRepeated || isList || planned.length === 1);
  if (isSettled) return { items: allowed(index) };

  if (items.length * planned.length <= MAX_PAIRS) {
    matching.candidates ??= eliminate(
      items,
      planned.map((_, at) => fitting(at)),
    );
  }
  const { items: found, areGuesses } = matching.candidates?.[index] ?? { items: fitting(index) };
  if (found.length > 0 && !areGuesses) return { items: likeliestFirst(found, list, index) };
  const guesses = likeliestFirst(found.length > 0 ? found : items, list, index);
  return { items: [closest(guesses, planned[index], budget)], areGuesses: true };
}

/**
 * Narrows down the written items that fit each planned one, since every written item is planned
 * once. One that fits nowhere may have been respelled by the provider, so it could be any.
 */
function eliminate(written: readonly Item[], fitting: readonly (readonly Item[])[]): Candidates[] {
  const fitsSomewhere = new Set(fitting.flat());
  const misfits = written.filter((item) => !item.isRepeated && !fitsSomewhere.has(item));
  const rows = fitting.map((items) => [...items, ...misfits]);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    const counts = new Map<Item, number>();
    for (const item of rows.flat()) counts.set(item, (counts.get(item) ?? 0) + 1);
    const taken = new Set(
      rows.flatMap((row) => (row.length === 1 && !row[0]!.isRepeated ? row : [])),
    );
    rows.forEach((row, index) => {
      const onlyHere = row.filter((item) => !item.isRepeated && counts.get(item) === 1);
      const left = onlyHere.length > 0 ? onlyHere : row.filter((item) => !taken.has(item));
      if (left.length === 0 || left.length === row.length) return;
      rows[index] = left;
      hasChanged = true;
    });
  }
  return rows.map((items) => ({
    items,
    areGuesses: items.every((item) => !item.isRepeated && !fitsSomewhere.has(item)),
  }));
}
