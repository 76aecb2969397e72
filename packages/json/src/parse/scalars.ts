import { integerValue, TextMap, type Value } from '@pathspan/core';
import { TextBuilder } from '@pathspan/core/adapter';
import { STRING, UNCLOSED_STRING, WORD, type Tape } from './tape.js';

/** JSON5's escapes, which include JSON's. */
const ESCAPES = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|.)/gs;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
/** `replace` holds all matches at once, which is too costly for a string from this length on. */
const LONG_STRING = 1 << 14;
const INTEGER = /^[+-]?(?:\d+|0[xX][\da-fA-F]+)$/;

function escapeValue(escape: string): string {
  const letter = escape[1]!;
  if ('\n\r\u2028\u2029'.includes(letter)) return '';
  if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return NAMED_ESCAPES[letter] ?? letter;
}

function unescape(written: string): string {
  if (written.length < LONG_STRING) return written.replace(ESCAPES, escapeValue);
  const text = new TextBuilder();
  let copied = 0;
  for (const { 0: escape, index } of written.matchAll(ESCAPES)) {
    text.add(written.slice(copied, index) + escapeValue(escape));
    copied = index + escape.length;
  }
  text.add(written.slice(copied));
  return text.finish();
}

function contentEnd(tape: Tape, slot: number): number {
  return tape.end(slot) - (tape.kind(slot) === UNCLOSED_STRING ? 0 : 1);
}

/** The decoded text of a string or a key. */
export function stringAt(tape: Tape, slot: number): string {
  const kind = tape.kind(slot);
  const written =
    kind === WORD
      ? tape.text.slice(tape.start(slot), tape.end(slot))
      : tape.text.slice(tape.start(slot) + 1, contentEnd(tape, slot));
  return kind === STRING ? written : unescape(written);
}

/** In a broken file, a missing value is null and an unknown word is its own text. */
export function scalarAt(tape: Tape, slot: number): Value {
  if (tape.kind(slot) !== WORD) return stringAt(tape, slot);
  const word = tape.text.slice(tape.start(slot), tape.end(slot));
  if (word === 'true' || word === 'false') return word === 'true';
  if (word === 'null' || word === '') return null;
  if (INTEGER.test(word)) return integerValue(word);
  const number = Number(word);
  return Number.isNaN(number) && !/^[+-]?NaN$/.test(word) ? word : number;
}

export function contentAt(tape: Tape, slot: number): TextMap | undefined {
  if (tape.kind(slot) === WORD) return undefined;
  const start = tape.start(slot) + 1;
  const end = contentEnd(tape, slot);
  const content = new TextMap(tape.text);
  let copied = start;
  for (const { 0: escape, index } of tape.text.slice(start, end).matchAll(ESCAPES)) {
    const at = start + index;
    content.copy(copied, at).put(escapeValue(escape), at, at + escape.length);
    copied = at + escape.length;
  }
  return content.copy(copied, end);
}
