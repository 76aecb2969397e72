import { at, type Cell, type List, type Mapping } from '../cell.js';

/** A place in a resource that holds a value, or that can be given one. */
export interface Slot {
  readonly cell: Cell | undefined;
  readonly set: (cell: Cell) => void;
}

export function entrySlot(parent: Mapping, key: string): Slot {
  return { cell: at(parent, key), set: (cell) => void parent.entries.set(key, cell) };
}

export function itemSlot(parent: List, index: number): Slot {
  return { cell: parent.items[index], set: (cell) => void (parent.items[index] = cell) };
}
