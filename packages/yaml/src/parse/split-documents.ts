import { lineEnd, lineStart, nextLineStart, skipBlanks } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { endsLine, isBreak, isGap, skipTrivia } from './characters.js';
import type { Piece } from './piece.js';

/** The next line from `offset` on that starts with a document marker, or the end of the text. */
function findMarker(text: string, marker: string, offset: number): number {
  for (let at = text.indexOf(marker, offset); at !== -1; at = text.indexOf(marker, at + 3)) {
    const start = text.charCodeAt(at - 1) === 0xfeff ? at - 1 : at;
    if ((start === 0 || isBreak(text.charCodeAt(start - 1))) && isGap(text, at + 3)) return start;
  }
  return text.length;
}

/** Skips the comments and directives that may stand before a document's `---`. */
export function skipPrelude(text: string, offset: number): number {
  let at = skipTrivia(text, offset);
  while (text[at] === '%') at = skipTrivia(text, lineEnd(text, at));
  return at;
}

/**
 * A byte-order mark may start any line before a document's content, as where a licence comment was put
 * above it. js-yaml would make it a part of the first key, so it becomes a line break.
 */
export function maskByteOrderMarks(piece: Piece): Piece {
  const end = skipPrelude(piece.text, 0);
  const prelude = piece.text.slice(0, end);
  if (!prelude.includes('\ufeff')) return piece;
  checkMemory(piece.text.length);
  // No scalar is changed, so the piece does not count as masked.
  const text = prelude.replace(/(?<![^\r\n])\ufeff/g, '\n') + piece.text.slice(end);
  return { ...piece, text };
}

/** Where the directives start that end a part and so are meant for the next document; -1 if none do. */
export function trailingDirectives(part: string): number {
  const content = skipPrelude(part, 0);
  let found = -1;
  for (let line = part.length; line > content;) {
    line = lineStart(part, line - 1);
    if (/^%(?:YAML|TAG)\s/.test(part.slice(line, line + 6))) found = line;
    else if (!endsLine(part, skipBlanks(part, line))) break;
  }
  return found;
}

/**
 * Cuts a stream into parts of at most one document. No scalar or collection can go on past a marker
 * at the start of a line, so this needs no parsing, and holds in a broken stream too.
 */
export class DocumentSplitter {
  private readonly text: string;
  private nextStart = -1;
  private nextEnd = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** The end of the part that goes on at `offset`. Offsets must rise from call to call. */
  endOfPart(offset: number): number {
    const { text } = this;
    const first = skipPrelude(text, offset);
    if (this.nextStart <= first) this.nextStart = findMarker(text, '---', first + 1);
    if (this.nextEnd < offset) this.nextEnd = findMarker(text, '...', offset);
    return this.nextEnd < this.nextStart ? nextLineStart(text, this.nextEnd) : this.nextStart;
  }
}
