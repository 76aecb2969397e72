import { checkMemory } from '@pathspan/core/adapter';

/** What a record stands for, and which records follow it as its children. */
export const Kind = {
  /** Attributes and blocks. */
  Body: 0,
  /** A key and a value; also an object's item. */
  Attribute: 1,
  /** The type, the labels, a body. */
  Block: 2,
  /** Attributes. */
  Object: 3,
  /** The items. */
  Tuple: 4,
  /** The function's name, the arguments. */
  Call: 5,
  /** A call whose last argument is followed by `...`. */
  SpreadCall: 6,
  /** The expression. */
  Parentheses: 7,
  /** The operand of a single `-` or `!`. */
  Unary: 8,
  /** Conditions and results in turn, then the result for when none holds. */
  Conditional: 9,
  Name: 10,
  /** A variable followed only by names and literal indexes. */
  Traversal: 11,
  Number: 12,
  /** Quoted text that means what it says: ASCII without escapes, `$` or `%`. */
  PlainString: 13,
  /** Interpolations and directives; the text between them is literal. */
  Quoted: 14,
  /** As `Quoted`. */
  Heredoc: 15,
  /** The expression. */
  Interpolation: 16,
  /** The condition. */
  If: 17,
  Else: 18,
  EndIf: 19,
  /** One or two names, the collection. */
  For: 20,
  EndFor: 21,
  /** Any other expression. Its parts are checked, but not kept. */
  Opaque: 22,
  /** Text that could not be read. */
  Broken: 23,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

const START = 1;
const END = 2;
const AFTER = 3;
const WIDTH = 4;

/**
 * Allocating a typed array takes as long as parsing a small file, so the tapes of small files share
 * one. `spare` is the part that no tape uses; it is missing while a tape is being written into it.
 */
const SHARED_CELLS = 1 << 14;
const SMALL_TEXT = 1 << 13;
let spare: { readonly buffer: ArrayBufferLike; readonly offset: number } | undefined;

function cellsFor({ length }: string): Int32Array {
  if (length > SMALL_TEXT) return new Int32Array(WIDTH * (length >> 4));
  const rest = spare && new Int32Array(spare.buffer, spare.offset);
  spare = undefined;
  return rest && rest.length > length ? rest : new Int32Array(SHARED_CELLS);
}

/**
 * The syntax tree as records of four integers, each followed by its children. A record is named by
 * its position. One flat array spares the parser an object for everything that no path asks for.
 */
export class Tape {
  /** The position of the next record. Lowering it drops records. */
  size = 0;

  /** `text` is what the offsets refer to. `cells` is room for the first records. */
  constructor(
    readonly text: string,
    private cells = cellsFor(text),
  ) {}

  /** Starts a record. Those added before `close` are its children. */
  open(kind: Kind, start: number): number {
    const record = this.size;
    if (record === this.cells.length) this.grow();
    const { cells } = this;
    cells[record] = kind;
    cells[record + START] = start;
    cells[record + AFTER] = 0;
    this.size = record + WIDTH;
    return record;
  }

  close(record: number, end: number): number {
    this.cells[record + END] = end;
    this.cells[record + AFTER] = this.size;
    return record;
  }

  add(kind: Kind, start: number, end: number): number {
    return this.close(this.open(kind, start), end);
  }

  /** Opens a record again as another kind, dropping its children and all that follows. */
  reopen(record: number, kind: Kind): number {
    this.size = record;
    return this.open(kind, this.start(record));
  }

  /** Ends the writing, and leaves the unused cells to the next tape. No record may be added after it. */
  seal(): void {
    if (this.text.length > SMALL_TEXT) return;
    const { buffer, byteOffset } = this.cells;
    spare = { buffer, offset: byteOffset + this.size * Int32Array.BYTES_PER_ELEMENT };
  }

  setKind(record: number, kind: Kind): void {
    this.cells[record] = kind;
  }

  kind(record: number): Kind {
    return this.cells[record] as Kind;
  }

  start(record: number): number {
    return this.cells[record + START]!;
  }

  end(record: number): number {
    return this.cells[record + END]!;
  }

  isOpen(record: number): boolean {
    return this.after(record) === 0;
  }

  /** Where the first child is, if there is one. */
  first(record: number): number {
    return record + WIDTH;
  }

  /** The position after a record's children: its next sibling, if it has one. */
  after(record: number): number {
    return this.cells[record + AFTER]!;
  }

  children(record: number): number[] {
    const children: number[] = [];
    const stop = this.after(record);
    for (let child = this.first(record); child < stop; child = this.after(child)) {
      // A full array is copied into one that is half as large again, at eight bytes an item.
      if ((children.length & 0xfff) === 0xfff) checkMemory(24 * children.length);
      children.push(child);
    }
    return children;
  }

  source(record: number): string {
    return this.text.slice(this.start(record), this.end(record));
  }

  private grow(): void {
    const cells = new Int32Array(this.cells.length * 2);
    cells.set(this.cells);
    this.cells = cells;
  }
}
