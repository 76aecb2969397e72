import {
  indentAt,
  lineEnd,
  lineStart,
  newlineAt,
  nextLineStart,
  reindent,
  skipBlanks,
  type Edit,
  type Span,
} from '@pathspan/core';

/**
 * Collects changes of whole lines. It works on the text with a final line break, so that the last
 * line is no special case, and takes that break out of the edits again.
 */
export class LineEdits {
  private readonly length: number;
  private readonly newline: string;
  private readonly text: string;
  private readonly edits: Edit[] = [];

  constructor(text: string) {
    this.length = text.length;
    this.newline = newlineAt(text, 0);
    this.text = lineStart(text, text.length) === text.length ? text : text + this.newline;
  }

  /** Removes the lines that a span touches. */
  cut({ start, end }: Span): void {
    const { text } = this;
    this.edits.push({ start: lineStart(text, start), end: nextLineStart(text, end), text: '' });
  }

  /** Removes the lines of a table, and the blank lines that part it from the next one. */
  cutTable(span: Span): void {
    const start = lineStart(this.text, span.start);
    let end = nextLineStart(this.text, span.end);
    const isParted = start === 0 || this.isBlank(this.previousLine(start));
    while (isParted && this.isBlank(end)) end = nextLineStart(this.text, end);
    this.edits.push({ start, end, text: '' });
  }

  /** Changes a part of a line. */
  overwrite({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Adds a block with LF line breaks below the line of `offset`, indented like the line of `like`. */
  addBelow(offset: number, block: string, like: number): void {
    this.add(nextLineStart(this.text, offset), block, like);
  }

  addAbove(offset: number, block: string): void {
    this.add(lineStart(this.text, offset), block, offset);
  }

  /** Adds a block after a blank line, below the table that ends at `offset` and its last comments. */
  addTables(offset: number, block: string, like: number): void {
    const below = nextLineStart(this.text, offset);
    let at = below;
    while (this.isComment(at)) at = nextLineStart(this.text, at);
    // Comments that touch the next header are that header's.
    this.add(at === this.text.length || this.isBlank(at) ? at : below, `\n${block}`, like);
  }

  /** Adds a block and a blank line above a header and its comments, but below a `#:schema` line. */
  addBeforeTable(offset: number, block: string): void {
    let at = lineStart(this.text, offset);
    while (at > 0 && this.isComment(this.previousLine(at))) at = this.previousLine(at);
    while (/^#[:!]/.test(this.text.slice(at, at + 2))) at = nextLineStart(this.text, at);
    this.add(at, `${block}\n`, offset);
  }

  addAtEnd(block: string): void {
    this.add(this.text.length, block, this.text.length);
  }

  finish(): Edit[] {
    const merged: Edit[] = [];
    for (const edit of this.edits.sort((a, b) => a.start - b.start)) {
      const last = merged.at(-1);
      const gap = this.text.slice(last?.end, edit.start);
      if (last && gap.trim() === '') {
        last.end = Math.max(last.end, edit.end);
        last.text += gap + edit.text;
      } else merged.push(edit);
    }
    const last = merged.at(-1);
    if (last?.end === this.text.length) this.mendEnd(last);
    return merged;
  }

  /** Leaves no blank lines at the end, and no final line break where there was none. */
  private mendEnd(edit: Edit): void {
    const { text, length, newline } = this;
    const hadBreak = length === text.length;
    edit.end = length;
    edit.text = edit.text.trimEnd();
    if (edit.text !== '') {
      edit.text = (edit.start > length ? newline : '') + edit.text + (hadBreak ? newline : '');
      edit.start = Math.min(edit.start, length);
      return;
    }
    while (edit.start > 0 && this.isBlank(this.previousLine(edit.start))) {
      edit.start = this.previousLine(edit.start);
    }
    if (!hadBreak && edit.start > 0) edit.start = lineEnd(text, this.previousLine(edit.start));
  }

  private add(at: number, block: string, like: number): void {
    if (block === '') return;
    const indent = indentAt(this.text, like);
    const { newline } = this;
    // The leading break makes `reindent` treat the first line like the others.
    const lines = reindent(`\n${block}\n\n`, indent, newline);
    const text = lines.slice(newline.length, -(newline + indent).length);
    this.edits.push({ start: at, end: at, text });
  }

  private previousLine(start: number): number {
    return lineStart(this.text, start - (this.text.endsWith('\r\n', start) ? 2 : 1));
  }

  private isBlank(start: number): boolean {
    return /[\r\n]/.test(this.text.charAt(skipBlanks(this.text, start)));
  }

  private isComment(start: number): boolean {
    return this.text[skipBlanks(this.text, start)] === '#';
  }
}
