// A plain value cannot hold all that its text says: JavaScript lists keys such as "404" first and
// by size, and has one number for 2 and 2.0. Such facts are noted on the collection, in a property
// that is not enumerable, and only where they are needed. Writers read them.
import { checkMemory } from '../memory/check-memory.js';
import type { PathKey } from '../path/steps.js';

/** A table's column names, and how many of them its widest row has cells for. */
export interface TableHeader {
  readonly names: readonly string[];
  readonly filled: number;
}

interface Notes {
  /** Keys in their written order. It may repeat a key, or name one that the object lacks. */
  order?: readonly string[];
  /** The members that were written as floats although they are whole, with their values. */
  floats?: Map<PathKey, number>;
  header?: TableHeader;
}

/** A registered symbol, since a program may hold several copies of core. */
const NOTES = Symbol.for('pathspan.notes');

function notesOf(collection: object): Notes | undefined {
  return (collection as { [NOTES]?: Notes })[NOTES];
}

function attach(collection: object, notes: Notes): Notes {
  Object.defineProperty(collection, NOTES, { value: notes });
  return notes;
}

function notesFor(collection: object): Notes {
  return notesOf(collection) ?? attach(collection, {});
}

export function hasNotes(collection: object): boolean {
  return notesOf(collection) !== undefined;
}

/** Gives a new copy of a collection the notes of its original. */
export function copyNotes<Copy extends object>(original: object, copy: Copy): Copy {
  const notes = notesOf(original);
  if (notes) attach(copy, notes);
  return copy;
}

/** Whether JavaScript may list this key out of the order in which it was added. */
export function mayBeReordered(key: string): boolean {
  const first = key.charCodeAt(0);
  return first >= 0x30 && first <= 0x39 && /^\d+$/.test(key);
}

export function noteOrder(object: object, keys: readonly string[]): void {
  notesFor(object).order = keys;
}

/** An object's keys in their written order. Keys that were added since come last. */
export function orderedKeys(object: object): string[] {
  const keys = Object.keys(object);
  const order = notesOf(object)?.order;
  if (!order) return keys;
  checkMemory(64 * keys.length);
  const unlisted = new Set(keys);
  return [...order.filter((key) => unlisted.delete(key)), ...unlisted];
}

/** Whether `value` is a whole number that its text, such as `2.0` or `1e3`, makes a float. */
export function isWholeFloat(value: unknown, written: string): value is number {
  return Number.isInteger(value) && /^[^xX]*[.,eE]/.test(written);
}

export function noteFloat(collection: object, key: PathKey, value: number): void {
  const floats = (notesFor(collection).floats ??= new Map<PathKey, number>());
  // A map doubles its table when its size passes a power of two.
  if ((floats.size & (floats.size - 1)) === 0) checkMemory(56 * floats.size + 256);
  floats.set(key, value);
}

export function forgetFloat(collection: object, key: PathKey): void {
  notesOf(collection)?.floats?.delete(key);
}

/** Whether a member is a whole number that was written as a float, and has not been changed since. */
export function holdsFloat(collection: object, key: PathKey): boolean {
  const noted = notesOf(collection)?.floats?.get(key);
  return noted !== undefined && noted === (collection as Record<PathKey, unknown>)[key];
}

/** A finite number, spelled so that JSON and TOML read it as a float. */
export function floatText(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function noteHeader(rows: object, header: TableHeader): void {
  notesFor(rows).header = header;
}

/** The header of the table that a list of rows was read from. */
export function headerOf(rows: object): TableHeader | undefined {
  return notesOf(rows)?.header;
}
