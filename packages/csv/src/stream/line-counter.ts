import type { Position } from '@pathspan/core';

/** Follows lines through a stream, one loaded piece of text after another. It never goes back. */
export class LineCounter {
  private text = '';
  /** The offset of `text` in the stream. The other offsets count from the start of `text`. */
  private base = 0;
  private offset = 0;
  private lineStart = 0;
  private line = 1;

  /** `text` starts at the place reached, which starts a line. */
  load(text: string): void {
    this.text = text;
    this.base += this.offset;
    this.offset = this.lineStart = 0;
  }

  /** Counts the line breaks up to `offset`. */
  moveTo(offset: number): Position {
    const { text } = this;
    for (let at = this.offset; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
        this.line++;
        this.lineStart = at + 1;
      }
    }
    this.offset = offset;
    return this.onThisLine(offset);
  }

  onThisLine(offset: number): Position {
    return { line: this.line, column: offset - this.lineStart + 1, offset: this.base + offset };
  }

  /** Moves on without looking, for a caller who knows where the next line starts. */
  startNextLine(offset: number): void {
    this.line++;
    this.offset = this.lineStart = offset;
  }

  /** The position of an offset ahead, without moving there. */
  peek(offset: number): Position {
    return Object.assign(new LineCounter(), this).moveTo(offset);
  }
}
