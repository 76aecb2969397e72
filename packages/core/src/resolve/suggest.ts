import { readCondition } from '../path/condition.js';
import type { Step } from '../path/steps.js';
import { membersOf } from '../tree/lookup.js';
import { fieldTexts } from './conditions.js';
import type { Cursor } from './cursor.js';

/** Longer texts are not typed by hand, and would make the distance slow to compute. */
const LONGEST = 100;
/** A suggestion is a courtesy: it must stay cheap in a list of a million items. */
const MOST_CANDIDATES = 2000;

/** Insertions, deletions, changes and swaps of neighbours between two texts. */
export function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(change, above[j]! + 1, row[j - 1]! + 1);
      if (swapped) row[j] = Math.min(row[j]!, twoAbove[j - 2]! + 1);
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length]!;
}

/** What the step could have been at a cursor. */
function candidates({ node, layer }: Cursor, step: Step): string[] {
  const condition = step.kind === 'where' ? readCondition(step.text) : undefined;
  if (node.kind === 'mapping' && !condition) {
    const { entries } = node;
    if (entries.length > MOST_CANDIDATES)
      return entries.slice(0, MOST_CANDIDATES).map((e) => e.key);
    return membersOf(node).map(({ entry }) => entry.key);
  }
  if (step.kind === 'key' || step.kind === 'index') return [];
  const holders = node.kind === 'sequence' ? node.items.slice(0, MOST_CANDIDATES) : [node];
  const textsOf = (field: string): string[] =>
    holders.flatMap((holder) => fieldTexts(layer, holder, field));
  if (!condition) return textsOf('name');
  const { field, value, prefixOf } = condition;
  const starts =
    prefixOf === undefined ? [] : textsOf(prefixOf).map((it) => it.slice(0, value.length));
  return [...textsOf(field), ...starts].map((text) => `${field}=${text}`);
}

/** The key, name or condition at any of the cursors that is closest to the first of `rest`. */
export function closestKey(cursors: readonly Cursor[], rest: readonly Step[]): string | undefined {
  const [step] = rest;
  if (!step) return undefined;
  // The key that was meant may have had dots or slashes in it.
  const whole = rest.map(({ glue, text }, i) => (i === 0 ? text : glue + text)).join('');
  const wanted = [...new Set([step.text, whole])].filter(({ length }) => length <= LONGEST);
  const fixed = step.kind === 'where' ? step.text.indexOf('=') + 1 : 0;

  let closest: string | undefined;
  let least = Infinity;
  let budget = MOST_CANDIDATES;
  for (const cursor of cursors) {
    for (const candidate of candidates(cursor, step)) {
      if (budget-- === 0) return closest;
      for (const text of wanted) {
        const allowed = Math.min(3, Math.floor((text.length - fixed) / 3));
        if (candidate === text || Math.abs(candidate.length - text.length) > allowed) continue;
        const edits = editDistance(text.toLowerCase(), candidate.toLowerCase());
        if (edits <= allowed && edits < least) [closest, least] = [candidate, edits];
      }
    }
  }
  return closest;
}
