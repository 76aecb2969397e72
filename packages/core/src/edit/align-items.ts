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
  /** The other list has this value at least as often, so the item can only stay or move. */
  readonly survives: boolean;
}

function partsOf(value: Value): Set<string> {
  if (Array.isArray(value)) return new Set(value.map(fingerprint));
  return new Set(isValueObject(value) ? Object.entries(value).map(fingerprint) : []);
}

function itemsOf(oldValues: readonly Value[], newValues: readonly Value[]): [Item[], Item[]] {
  const [old, next] = [oldValues.map(fingerprint), newValues.map(fingerprint)];
  const gain = new Map<string, number>();
  for (const whole of old) gain.set(whole, (gain.get(whole) ?? 0) - 1);
  for (const whole of next) gain.set(whole, (gain.get(whole) ?? 0) + 1);
  const list = (values: readonly Value[], wholes: readonly string[], sign: number): Item[] =>
    wholes.map((whole, at) => ({
      whole,
      parts: partsOf(values[at]!),
      survives: sign * gain.get(whole)! >= 0,
    }));
  return [list(oldValues, old, 1), list(newValues, next, -1)];
}

function scoreOf(a: Item, b: Item): number {
  if (a.whole === b.whole) return SCORE.equal;
  // Writing over an item that moves would leave its comment beside another value.
  if (a.survives || b.survives) return -1;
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
  const [old, next] = itemsOf(oldValues, newValues);
  const align = old.length * next.length > MAX_COMBINATIONS ? quickPairs : bestPairs;
  const pairs = align(old, next);
  const isRelated = pairs.some(([from, to]) => scoreOf(old[from]!, next[to]!) > SCORE.unrelated);
  return isRelated || old.length === next.length ? pairs : undefined;
}
