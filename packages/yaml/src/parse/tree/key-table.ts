import type { Document } from './document.js';

/** The records of a mapping's keys, by their names. */
export interface KeyTable {
  get(name: string): number | undefined;
  set(name: string, record: number): unknown;
}

/** Up to this many keys, a `Map` is quicker and its size does not matter. */
const MOST_IN_MAP = 50_000;

/** FNV-1a. */
function hash(name: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < name.length; at++)
    value = Math.imul(value ^ name.charCodeAt(at), 0x1000193);
  return value ^ (value >>> 15);
}

/** A hash table outside the heap. It holds no names, but reads them from the text when hashes agree. */
class LargeKeyTable implements KeyTable {
  /** A slot with 0 is free: no key is the first record of a tape. */
  private readonly records: Int32Array;
  private readonly hashes: Int32Array;
  private readonly nameOf: (record: number) => string;

  constructor(count: number, nameOf: (record: number) => string) {
    const slots = 2 ** Math.ceil(Math.log2(count * 1.3));
    this.records = new Int32Array(slots);
    this.hashes = new Int32Array(slots);
    this.nameOf = nameOf;
  }

  get(name: string): number | undefined {
    return this.records[this.slotOf(name)] || undefined;
  }

  set(name: string, record: number): void {
    const slot = this.slotOf(name);
    this.records[slot] = record;
    this.hashes[slot] = hash(name);
  }

  private slotOf(name: string): number {
    const { records, hashes } = this;
    const wanted = hash(name);
    for (let slot = wanted & (records.length - 1); ; slot = (slot + 1) & (records.length - 1)) {
      if (records[slot] === 0) return slot;
      if (hashes[slot] === wanted && this.nameOf(records[slot]!) === name) return slot;
    }
  }
}

/** An empty table with room for the keys of a mapping. */
export function keyTable(document: Document, mapping: number): KeyTable {
  const count = document.tape.countChildren(mapping) / 2;
  if (count <= MOST_IN_MAP) return new Map<string, number>();
  return new LargeKeyTable(count, (record) => document.key(record, mapping));
}
