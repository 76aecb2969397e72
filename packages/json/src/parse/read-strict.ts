import { depthError, type Limits } from '@pathspan/core';
import { ARRAY, ESCAPED_STRING, OBJECT, STRING, WORD, type Tape } from './tape.js';

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const FAILED = -1;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The offset after the last comma that the strict reader passed, and its slots up to there. */
export interface Progress {
  offset: number;
  slots: number;
}

/**
 * Writes `text` to the tape if it is exactly one value of RFC 8259 JSON. Otherwise it gives the
 * tape its old length, and leaves explaining to the other readers.
 */
export function readStrict(
  text: string,
  tape: Tape,
  limits: Limits,
  progress: Progress = { offset: 0, slots: 0 },
): boolean {
  const { length } = tape;
  if (readValue(text, tape, limits, progress) === text.length) return true;
  tape.length = length;
  return false;
}

/** Like the functions below, it returns the offset after what it has read, or `FAILED`. */
function readValue(text: string, tape: Tape, limits: Limits, progress: Progress): number {
  const open: number[] = [];
  let closer = FAILED;
  let at = skipSpace(text, 0);
  for (;;) {
    if (closer === CLOSE_OBJECT) at = readKey(text, at, tape);
    if (at === FAILED) return FAILED;

    const code = text.charCodeAt(at);
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (open.length >= limits.maxDepth) throw depthError(limits, tape.base + at);
      open.push(tape.add(code === OPEN_OBJECT ? OBJECT : ARRAY, at, at));
      closer = code === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
      at = skipSpace(text, at + 1);
      if (text.charCodeAt(at) !== closer) continue;
    } else {
      at = code === QUOTE ? readString(text, at, tape) : readLiteral(text, at, tape);
      if (at === FAILED) return FAILED;
      at = skipSpace(text, at);
      if (open.length === 0) return at;
    }

    while (text.charCodeAt(at) === closer) {
      tape.close(open.pop()!, at + 1);
      at = skipSpace(text, at + 1);
      if (open.length === 0) return at;
      closer = tape.kind(open[open.length - 1]!) === OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
    }
    if (text.charCodeAt(at) !== COMMA) return FAILED;
    progress.offset = at + 1;
    progress.slots = tape.length;
    at = skipSpace(text, at + 1);
  }
}

function readKey(text: string, start: number, tape: Tape): number {
  const end = text.charCodeAt(start) === QUOTE ? readString(text, start, tape) : FAILED;
  if (end === FAILED) return FAILED;
  const colon = skipSpace(text, end);
  return text.charCodeAt(colon) === COLON ? skipSpace(text, colon + 1) : FAILED;
}

function readString(text: string, start: number, tape: Tape): number {
  let kind = STRING;
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      tape.add(kind, start, at + 1);
      return at + 1;
    }
    if (code === BACKSLASH) {
      ESCAPE.lastIndex = at++;
      if (!ESCAPE.test(text)) break;
      kind = ESCAPED_STRING;
    } else if (code < SPACE) {
      break;
    }
  }
  return FAILED;
}

function readLiteral(text: string, start: number, tape: Tape): number {
  LITERAL.lastIndex = start;
  if (!LITERAL.test(text)) return FAILED;
  tape.add(WORD, start, LITERAL.lastIndex);
  return LITERAL.lastIndex;
}

function skipSpace(text: string, from: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== SPACE && code !== 0x0a && code !== 0x0d && code !== 0x09) break;
  }
  return at;
}
