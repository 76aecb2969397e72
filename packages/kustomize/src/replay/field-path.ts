// The dotted paths of replacements and vars, such as `spec.containers.[name=web].args.0`.
import { at, isNull, list, mapping, scalar, textOf } from '../cell.js';
import type { Cell, List, Provenance } from '../cell.js';
import { matcherFor } from './selector.js';
import { entrySlot, itemSlot, type Slot } from './slot.js';

const CONDITION = /^\[([^=]*)=(.*)\]$/s;

/** A key with dots is written in brackets, or with a backslash before each dot. */
export function splitFieldPath(path: string): string[] {
  const steps = (path || 'metadata.name').match(/\[.*?\](?=\.|$)|(\\.|[^.])+/g) ?? [];
  return steps.map((one) =>
    CONDITION.test(one) ? one : one.replace(/^\[(.*)\]$/, '$1').replaceAll('\\.', '.'),
  );
}

export interface Search {
  /** Makes what is missing, as written at this place. */
  readonly creator?: Provenance | undefined;
  /** In a target, a condition's value is a regular expression that may match a part of the field. */
  readonly isTarget?: boolean | undefined;
}

const isListStep = (key: string): boolean => /^(\d+|\*|-)$/.test(key) || CONDITION.test(key);

function itemSlots(cell: List, key: string, { creator, isTarget }: Search): Slot[] {
  const all = cell.items.map((_, index) => itemSlot(cell, index));
  if (key === '*') return all;
  if (key === '-') return all.slice(-1);
  const [, field, value] = CONDITION.exec(key) ?? [];
  if (field === undefined || value === undefined) {
    const index = Number(key);
    return index < all.length || (creator && index === all.length) ? [itemSlot(cell, index)] : [];
  }
  const matches = isTarget ? matcherFor(`.*(?:${value}).*`) : (text: string) => text === value;
  const found = all.filter((slot) => {
    const compared = field === '' ? slot.cell : at(slot.cell, field);
    return compared !== undefined && matches(textOf(compared));
  });
  if (found.length > 0 || !creator) return found;
  const name = scalar(value, creator);
  cell.items.push(field === '' ? name : mapping(creator, [[field, name]]));
  return [itemSlot(cell, all.length)];
}

/** The slots at a path. One that the path goes on into as a document is given as `isPartial`. */
export function slotsAtPath(
  cell: Cell,
  [key = '', ...rest]: readonly string[],
  search: Search = {},
): (Slot & { isPartial?: boolean })[] {
  if (cell.kind === 'scalar') return [];
  const { creator } = search;
  const slots = cell.kind === 'list' ? itemSlots(cell, key, search) : [entrySlot(cell, key)];
  return slots.flatMap((slot) => {
    if (!slot.cell && !creator) return [];
    if (rest.length === 0) return [slot];
    if (textOf(slot.cell) !== '') return [{ ...slot, isPartial: true }];
    if (!creator || !isNull(slot.cell)) return slotsAtPath(slot.cell!, rest, search);
    const made = isListStep(rest[0]!) ? list(creator) : mapping(creator);
    slot.set(made);
    return slotsAtPath(made, rest, search);
  });
}
