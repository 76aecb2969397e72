import { checkMemory } from '../memory/check-memory.js';
import { lastAtOrBelow } from './sorted.js';

/** A hole reads as these digits and its number: valid in a string and as a value of its own. */
const HOLE_PREFIX = '7301946';
const HOLE_DIGITS = 7;
const HOLES = new RegExp(`${HOLE_PREFIX}(\\d{${HOLE_DIGITS}})`, 'g');
/** Short pieces are joined in runs of this many. */
const RUN = 1024;
/** From this length on, a piece takes less memory as a reference to the source than as a copy. */
const LONG_PIECE = 16;

/**
 * The content of a string, built piece by piece in source order, that remembers where each piece
 * was written.
 */
export class TextMap {
  text = '';
  private readonly source: string;
  /** For each piece: its offset in `text`, and its span in `source`. */
  private readonly offsets: number[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly holes: string[] = [];
  /** From the second run on: the pieces of the current run, and the text before them. */
  private run: string[] | undefined = undefined;
  private beforeRun = '';

  /** `source` is the whole text that the adapter was given. */
  constructor(source: string) {
    this.source = source;
  }

  /** Adds source text as it stands. */
  copy(start: number, end: number): this {
    return this.put(this.source.slice(start, end), start, end);
  }

  /** Adds what a span of the source stands for: an escape's character, a folded line break. */
  put(text: string, start: number, end: number): this {
    if (text === '') return this;
    // The three lists grow at the same moment, by half.
    checkMemory(this.offsets.length % 4096 === 0 ? 12 * this.offsets.length : undefined);
    this.offsets.push(this.text.length);
    this.starts.push(start);
    this.ends.push(end);
    this.text += text;
    this.run?.push(text);
    if (this.offsets.length % RUN === 0) this.endRun();
    return this;
  }

  /** The engine keeps every step of `+=` as an object, which for an escape is many times its length. */
  private endRun(): void {
    const isShort = this.text.length - this.beforeRun.length < RUN * LONG_PIECE;
    if (this.run && isShort) this.text = this.beforeRun + this.run.join('');
    this.beforeRun = this.text;
    this.run = [];
  }

  /** Adds a placeholder for an interpolation. Keys and values get the source's text back. */
  hole(start: number, end: number): this {
    const number = this.holes.push(this.source.slice(start, end)) - 1;
    return this.put(HOLE_PREFIX + String(number).padStart(HOLE_DIGITS, '0'), start, end);
  }

  get hasHoles(): boolean {
    return this.holes.length > 0;
  }

  /** Puts the interpolations back into a part of `text`. */
  restore(part: string): string {
    return part.replace(HOLES, (digits, number: string) => this.holes[Number(number)] ?? digits);
  }

  /** Where the character at `offset` of `text` starts in the source. */
  startOf(offset: number): number {
    if (offset >= this.text.length) return this.ends.at(-1) ?? 0;
    const piece = lastAtOrBelow(this.offsets, offset);
    return this.starts[piece]! + (this.isLinear(piece) ? offset - this.offsets[piece]! : 0);
  }

  /** Where the character before `offset` of `text` ends in the source. */
  endOf(offset: number): number {
    if (offset <= 0 || offset > this.text.length) return this.startOf(Math.max(offset, 0));
    const piece = lastAtOrBelow(this.offsets, offset - 1);
    if (!this.isLinear(piece)) return this.ends[piece]!;
    return this.starts[piece]! + offset - this.offsets[piece]!;
  }

  private isLinear(piece: number): boolean {
    const length = (this.offsets[piece + 1] ?? this.text.length) - this.offsets[piece]!;
    return length === this.ends[piece]! - this.starts[piece]!;
  }
}
