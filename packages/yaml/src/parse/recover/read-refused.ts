import { codePointName, lineStart, nextLineStart, skipBlanks } from '@pathspan/core';
import { isIndicator, skipTrivia } from '../characters.js';
import { Mask, replaceCharacters } from '../piece.js';
import type { Piece } from '../piece.js';
import { compose, ComposedReader } from '../read-composed.js';
import { EventReader, eventsOf } from '../read-events.js';
import { skipPrelude } from '../split-documents.js';
import type { Tape } from '../tree/tape.js';
import { explain, FAULTS, lineFault } from './explain.js';
import { maskNonstandard } from './nonstandard.js';
import { contentLines } from './outline.js';
import { Salvage } from './salvage.js';
import { joinUnderIndented } from './under-indented.js';

/** `yaml` needs over 100 bytes a character, so it gets a larger document only in parts. */
const LARGEST_WHOLE = 500_000;

// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x08\v\f\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff\p{Surrogate}]/gu;

/** js-yaml refuses these characters, and `yaml` uses some as signals from its lexer. */
function maskControls(tape: Tape, piece: Piece): Piece {
  const at = piece.text.search(CONTROL);
  if (at === -1) return piece;
  const name = codePointName(piece.text.charCodeAt(at));
  const escape = name.replace('U+', '\\u');
  const message = `YAML does not allow the character ${name}; remove it, or write "${escape}" in double quotes`;
  const start = piece.offset + at;
  tape.problems.push({
    severity: 'warning',
    code: 'control-character',
    message,
    start,
    end: start + 1,
  });
  return { ...piece, text: replaceCharacters(piece.text, CONTROL, 'x'), masked: true };
}

/** Where tabs alone indent a document, its structure is still plain to see. */
function maskTabs(tape: Tape, piece: Piece): Piece {
  const { text } = piece;
  if (/^\t* +[^\s#]/m.test(text)) return piece;
  const mask = new Mask(piece);
  let first: number | undefined;
  for (const { index, 0: tabs } of text.matchAll(/(?<![^\r\n])\t+(?=[^\s#])/g)) {
    mask.put(index, ' '.repeat(tabs.length));
    first ??= index;
  }
  if (first !== undefined) tape.problems.push(lineFault(piece, first, FAULTS.tab));
  return mask.result();
}

function salvage(tape: Tape, piece: Piece): void {
  const { text } = piece;
  const lastLine = lineStart(text, text.trimEnd().length);
  const end = isIndicator(text, lastLine, '...') ? lastLine : text.length;
  const first = skipPrelude(text, 0);
  const isMarked = isIndicator(text, first, '---');
  if (!isMarked && first >= end) return;
  tape.beginDocument();
  const at = isMarked ? skipBlanks(text, first + 3) : first;
  const lines = contentLines(text, isMarked ? nextLineStart(text, at) : lineStart(text, at), end);
  const reader = new Salvage(tape, piece);
  if (isMarked) reader.readValue(at, lines, end, true);
  else reader.readLines(lines, end);
}

function isOutsideContent(text: string, at: number): boolean {
  return at <= skipPrelude(text, 0) || isIndicator(text, lineStart(text, at), '...');
}

/** Reads a document that js-yaml refuses: with warnings if common tools take it, else with errors. */
export function readRefused(tape: Tape, refused: Piece): void {
  const { limits, problems } = tape;
  const piece = joinUnderIndented(
    maskNonstandard(tape, maskControls(tape, refused)),
    limits,
    problems,
  );
  const events = eventsOf(piece, limits);
  if (Array.isArray(events)) return new EventReader(tape, piece, events).readDocuments();

  const whole = piece.text.length <= LARGEST_WHOLE ? compose(piece, limits) : undefined;
  if (whole?.errors.length === 0) {
    // `yaml` is lax about directives.
    const directive = skipTrivia(piece.text, 0);
    if (piece.text[directive] === '%' && events.at <= skipPrelude(piece.text, 0)) {
      problems.push(lineFault(piece, directive, events.reason));
    }
    // It also reads `a: [b]: c` as two entries, and finds the key of a colon on the line above.
    if (piece.text[events.at] === ':' && events.reason.includes('mapping entry')) {
      problems.push(lineFault(piece, events.at, FAULTS.strayColon));
    }
    return new ComposedReader(tape, piece, whole).readDocuments();
  }

  const known = problems.length;
  salvage(tape, maskTabs(tape, piece));
  if (problems.slice(known).some(({ code }) => code === 'syntax')) return;
  // Each part is valid alone, so the fault is in a directive, at a marker, or in how they meet.
  const error = whole?.errors[0];
  if (error) problems.push(explain(piece, error));
  else if (isOutsideContent(piece.text, events.at))
    problems.push(lineFault(piece, events.at, events.reason));
}
