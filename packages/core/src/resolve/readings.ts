import type { Respelling } from '../adapter/format-adapter.js';
import type { Step } from '../path/steps.js';
import { longestKey } from '../tree/lookup.js';
import { DEPARTURE } from './cost.js';
import type { Cursor } from './cursor.js';
import { literal, visitMember } from './literal-reading.js';
import type { Walker } from './walker.js';

/** One way to read the next step of a path. */
export interface Reading {
  /** Visits each cursor that `walker.steps[index]` can lead to. Returns `true` if that ended the search. */
  readonly read: (walker: Walker, cursor: Cursor, index: number, cost: number) => boolean;
  /** Every match through it costs at least one departure more. */
  readonly departs: boolean;
  /** Its matches stand beside those of the readings before it. Otherwise the more literal ones win. */
  readonly adds: boolean;
}

/** An array's element as one key, brackets and all. */
export const WHOLE_ELEMENT: Reading = { read: wholeElement, departs: false, adds: false };

/** The readings of a step, most literal first. Every search takes its order from this list. */
const READINGS: readonly Reading[] = [
  WHOLE_ELEMENT,
  { read: literal, departs: false, adds: false },
  { read: anyBlock, departs: false, adds: false },
  { read: joined, departs: true, adds: false },
  { read: dropped, departs: true, adds: false },
  // A format's spellings add to the literal ones: a dynamic block stands beside static blocks.
  { read: respelled, departs: true, adds: true },
];

/** `**` passes through blocks as it is, and no format respells it. It may start a key such as `**.js`. */
const READINGS_OF_DESCENT = READINGS.filter(({ read }) => read !== anyBlock && read !== respelled);

/** What the format puts in place of the usual readings of a step, if anything. */
export function overruling(
  cursor: Cursor,
  steps: readonly Step[],
  index: number,
): readonly Respelling[] | undefined {
  const { adapter } = cursor.layer;
  return adapter.overrule && adapter.overrule(cursor.node, steps, index, () => cursor.path());
}

/** The readings to try for `steps[index]` at a cursor, in order. */
export function readingsAt(
  cursor: Cursor,
  steps: readonly Step[],
  index: number,
): readonly Reading[] {
  const respellings = overruling(cursor, steps, index);
  if (!respellings) return steps[index]!.kind === 'descend' ? READINGS_OF_DESCENT : READINGS;
  const read: Reading['read'] = (walker, _cursor, _index, cost) =>
    followAll(walker, cursor, index, cost, respellings);
  return [{ read, departs: false, adds: false }];
}

function wholeElement(walker: Walker, cursor: Cursor, index: number, cost: number): boolean {
  const { whole } = walker.steps[index]!;
  if (!whole || cursor.node.kind !== 'mapping') return false;
  const member = walker.lookup(cursor, cursor.node, whole.text);
  return member !== undefined && visitMember(walker, member, index + whole.steps, cost);
}

/** Leaves out the index of a block. */
function anyBlock(walker: Walker, cursor: Cursor, index: number, cost: number): boolean {
  const { node } = cursor;
  if (node.kind !== 'sequence' || !node.blocks) return false;
  return node.items.some((_, position) => walker.visit(cursor.item(node, position)!, index, cost));
}

/** Reads this step and its neighbours as one key. */
function joined(walker: Walker, cursor: Cursor, index: number, cost: number): boolean {
  const { node } = cursor;
  const { steps } = walker;
  const first = steps[index]!;
  if (node.kind !== 'mapping' || (first.glue !== '.' && first.glue !== '/')) return false;
  if (!steps[index + 1]?.glue) return false;
  const longest = longestKey(node);
  let key = first.text;
  for (let last = index + 1; last < steps.length; last++) {
    const { glue, text } = steps[last]!;
    key += glue === '[' ? `[${text}]` : glue + text;
    if (glue === '' || key.length > longest) break;
    const member = walker.lookup(cursor, node, key);
    if (!member) continue;
    member.departed = true;
    if (visitMember(walker, member, last + 1, cost + (last - index) * DEPARTURE)) return true;
  }
  return false;
}

/** Drops a leading `input`, or the empty token after a pointer's trailing slash. */
function dropped(walker: Walker, cursor: Cursor, index: number, cost: number): boolean {
  const { steps } = walker;
  const { kind, text, glue } = steps[index]!;
  if (kind !== 'key' || cursor.isOpened) return false;
  const isDroppable =
    text === ''
      ? glue === '/' && index === steps.length - 1
      : text === 'input' &&
        glue === '.' &&
        !cursor.parent &&
        steps.findIndex((step) => step.kind !== 'where') === index;
  return isDroppable && walker.visit(cursor.afterDroppedStep(), index + 1, cost + DEPARTURE);
}

/** The format's own other spellings. */
function respelled(walker: Walker, cursor: Cursor, index: number, cost: number): boolean {
  const { adapter } = cursor.layer;
  if (!adapter.respell) return false;
  const respellings = adapter.respell(cursor.node, walker.steps, index, cursor.path());
  return followAll(walker, cursor, index, cost + DEPARTURE, respellings);
}

function followAll(
  walker: Walker,
  cursor: Cursor,
  index: number,
  cost: number,
  respellings: readonly Respelling[],
): boolean {
  return respellings.some(({ steps, route, entries, shared = false, unsettled = false }) => {
    const reached = route.length > 0 ? cursor.follow(route, entries) : undefined;
    if (!reached) return false;
    reached.departed = true;
    reached.shared = shared;
    reached.unsettled = unsettled;
    return walker.visit(reached, index + steps, cost);
  });
}
