import { isValueObject, type Value } from '../values/value.js';
import { fingerprint } from './same-value.js';

/** The index of an old item, and that of the new item which takes its place. */
export type Pair = readonly [from: number, to: number];

/** Above this many combinations of old and new items, only equal items are looked for. */
const MAX_COMBINATIONS = 1_000_000;
/** An unchanged item is worth more than two that are only alike. */
const SCORE = { equal: 5, alike: 2, unrelated: 0.01 };

interface Item {
  readonly whole: string;
  /** The fingerprints of its members, if it is a collection. */
  readonly parts: ReadonlySet<string>;
}

function itemOf(value: Value): Item {
  let members: Value[] = [];
  if (Array.isArray(value)) members = value;
  else if (isValueObject(value)) members = Object.entries(value);
  return { whole: fingerprint(value), parts: new Set(members.map(fingerprint)) };
}

function scoreOf(a: Item, b: Item): number {
  if (a.whole === b.whole) return SCORE.equal;
  let shared = 0;
  for (const part of a.parts) if (b.parts.has(part)) shared++;
  return SCORE.unrelated + (SCORE.alike * shared) / Math.max(a.parts.size, b.parts.size, 1);
}

/** The pairs in order that have the highest sum of scores. */
function bestPairs(old: readonly Item[], next: readonly Item[]): Pair[] {
  const width = next.length + 1;
  const best = new Float64Array((old.length + 1) * width);
  const at = (from: number, to: number): number => best[from * width + to]!;
  const paired = (from: number, to: number): number =>
    scoreOf(old[from]!, next[to]!) + at(from + 1, to + 1);
  for (let from = old.length - 1; from >= 0; from--) {
    for (let to = next.length - 1; to >= 0; to--) {
      best[from * width + to] = Math.max(paired(from, to), at(from + 1, to), at(from, to + 1));
    }
  }
  const pairs: Pair[] = [];
  for (let from = 0, to = 0; from < old.length && to < next.length;) {
    if (at(from, to) === paired(from, to)) pairs.push([from++, to++]);
    else if (at(from, to) === at(from + 1, to)) from++;
    else to++;
  }
  return pairs;
}

/** Pairs items in one pass, skipping those on one side while the other's item is still to come. */
function quickPairs(old: readonly Item[], next: readonly Item[]): Pair[] {
  const lastOld = new Map(old.map(({ whole }, index) => [whole, index]));
  const lastNext = new Map(next.map(({ whole }, index) => [whole, index]));
  const pairs: Pair[] = [];
  for (let from = 0, to = 0; from < old.length && to < next.length;) {
    const stays = (lastNext.get(old[from]!.whole) ?? -1) >= to;
    const existed = (lastOld.get(next[to]!.whole) ?? -1) >= from;
    if (stays === existed) pairs.push([from++, to++]);
    else if (stays) to++;
    else from++;
  }
  return pairs;
}

/**
 * Decides which item of a new list continues which item of the old one, keeping their order. The
 * result is `undefined` if lists of different lengths have nothing in common.
 */
export function alignItems(
  oldValues: readonly Value[],
  newValues: readonly Value[],
): Pair[] | undefined {
  const old = oldValues.map(itemOf);
  const next = newValues.map(itemOf);
  const align = old.length * next.length > MAX_COMBINATIONS ? quickPairs : bestPairs;
  const pairs = align(old, next);
  const isRelated = pairs.some(([from, to]) => scoreOf(old[from]!, next[to]!) > SCORE.unrelated);
  return isRelated || old.length === next.length ? pairs : undefined;
}
