export const OBJECT = 0;
export const ARRAY = 1;
/** A string whose value is its text without the quotes. */
export const STRING = 2;
export const ESCAPED_STRING = 3;
export const UNCLOSED_STRING = 4;
/** Anything without quotes: a number, a keyword, a bare key. An empty one is a missing value. */
export const WORD = 5;

const KIND_BITS = 3;
const KIND_MASK = 2 ** KIND_BITS - 1;
/** A slot holds a start, an end, and the kind together with the slot that follows its children. */
const FIELDS = 3;
/** For the first guess at the size. Few files have fewer keys and values than that. */
const CHARACTERS_PER_SLOT = 64;
/** Room that a short text gets at once: a second array would cost it a tenth of its time. */
const SPARE_SLOTS = 128;
const HEADROOM = 1.5;

/** Making a buffer takes as long as reading a short text, so short tapes are cut from a shared one. */
const POOL_FIELDS = 1 << 13;
let pool = new ArrayBuffer(0);
let poolUsed = POOL_FIELDS;

function allocate(fields: number): Uint32Array {
  if (fields > POOL_FIELDS / 4) return new Uint32Array(fields);
  if (poolUsed + fields > POOL_FIELDS) {
    pool = new ArrayBuffer(POOL_FIELDS * Uint32Array.BYTES_PER_ELEMENT);
    poolUsed = 0;
  }
  const part = new Uint32Array(pool, poolUsed * Uint32Array.BYTES_PER_ELEMENT, fields);
  poolUsed += fields;
  return part;
}

/**
 * Every key and value of a text, in source order, as numbered slots in one typed array. A
 * collection's children follow it; an object's alternate between key and value. Every reader
 * writes one, and nodes are made from it when asked for.
 */
export class Tape {
  readonly text: string;
  /** The number of slots. Lowering it drops what a reader wrote before it gave up. */
  length = 0;
  /** Added to the offsets that are written, for a reader that was given a part of the text. */
  base = 0;
  private fields: Uint32Array;

  constructor(text: string) {
    this.text = text;
    const slots = SPARE_SLOTS + Math.floor(text.length / CHARACTERS_PER_SLOT);
    this.fields = allocate(FIELDS * slots);
  }

  /** Returns the new slot. A collection gets its end from `close`. */
  add(kind: number, start: number, end: number): number {
    const slot = this.length++;
    const at = slot * FIELDS;
    if (at === this.fields.length) this.grow(this.base + start);
    this.fields[at] = this.base + start;
    this.fields[at + 1] = this.base + end;
    this.fields[at + 2] = (this.length << KIND_BITS) | kind;
    return slot;
  }

  close(slot: number, end: number): void {
    this.fields[slot * FIELDS + 1] = this.base + end;
    this.fields[slot * FIELDS + 2] = (this.length << KIND_BITS) | this.kind(slot);
  }

  start(slot: number): number {
    return this.fields[slot * FIELDS]!;
  }

  end(slot: number): number {
    return this.fields[slot * FIELDS + 1]!;
  }

  kind(slot: number): number {
    return this.fields[slot * FIELDS + 2]! & KIND_MASK;
  }

  /** The first slot that is neither this one nor inside it. */
  after(slot: number): number {
    return this.fields[slot * FIELDS + 2]! >>> KIND_BITS;
  }

  /** How many keys and values stand directly in a collection. */
  countChildren(slot: number): number {
    return this.countSiblings(slot + 1, this.after(slot));
  }

  /** How many slots from `first` up to `end` are not inside another of them. */
  countSiblings(first: number, end: number): number {
    let count = 0;
    for (let slot = first; slot < end; slot = this.after(slot)) count++;
    return count;
  }

  /** Sizes the array for the whole text at the density so far, so that few copies become garbage. */
  private grow(offset: number): void {
    const slots = Math.ceil((HEADROOM * this.length * (this.text.length + 1)) / (offset + 1));
    const fields = new Uint32Array(FIELDS * slots);
    fields.set(this.fields);
    this.fields = fields;
  }
}
