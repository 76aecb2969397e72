import { checkMemory } from '@pathspan/core/adapter';

/**
 * What a parser is given: a part of the source, maybe with some characters replaced by others, one
 * for one, so that every offset holds.
 */
export interface Piece {
  readonly text: string;
  /** The source's offset of `text[0]`. */
  readonly offset: number;
  /** Characters were replaced, so what the parser says of a scalar's content does not count. */
  readonly masked: boolean;
}

/** Collects replacements, in source order, and makes a masked piece of them. */
export class Mask {
  private readonly piece: Piece;
  private readonly parts: string[] = [];
  private done = 0;

  constructor(piece: Piece) {
    this.piece = piece;
  }

  /** Writes `text` over as many characters from `start`, an offset into the piece. */
  put(start: number, text: string): void {
    checkMemory();
    this.parts.push(this.piece.text.slice(this.done, start), text);
    this.done = start + text.length;
  }

  result(): Piece {
    if (this.parts.length === 0) return this.piece;
    checkMemory(this.piece.text.length);
    const text = this.parts.concat(this.piece.text.slice(this.done)).join('');
    return { text, offset: this.piece.offset, masked: true };
  }
}

const SLICE = 65_536;

/**
 * Replaces single characters throughout a text of any size. One `replace` over all of it would take
 * several times its size in memory, with no chance to notice a full heap.
 */
export function replaceCharacters(text: string, pattern: RegExp, replacement: string): string {
  const slices: string[] = [];
  for (let start = 0; start < text.length; start += SLICE) {
    checkMemory(Math.min(text.length, SLICE));
    // `split` and `join` make one flat string, where `replace` would leave a tree of small ones.
    slices.push(
      text
        .slice(start, start + SLICE)
        .split(pattern)
        .join(replacement),
    );
  }
  checkMemory(text.length);
  return slices.join('');
}
