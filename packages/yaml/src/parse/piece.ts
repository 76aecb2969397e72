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
