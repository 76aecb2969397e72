import { codePointName } from '@pathspan/core';
import { parseWithMomoa } from '../momoa.js';

const PLAIN_VALUE = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const PLAIN_NAME = /^[a-zA-Z_$][\w$]*$/;
const NUMBER_LIKE = /^[+-]?\.?\d/;
const OR_JSON5 = 'or read the file as json5';
const EXCERPT_LENGTH = 30;

export function excerpt(written: string): string {
  if (/^[\s\p{C}]$/u.test(written)) {
    return `invisible character ${codePointName(written.codePointAt(0)!)}`;
  }
  return `'${written.length > EXCERPT_LENGTH ? `${written.slice(0, EXCERPT_LENGTH)}…` : written}'`;
}

/** momoa's objection to a text, without its place. */
function objection(text: string, json5: boolean): string | undefined {
  const result = parseWithMomoa(text, json5);
  if ('type' in result) return undefined;
  return result.message.replace(/(?: found)?\.? \(\d+:\d+\)$/, '').replace(/^U/, 'u');
}

/** Whether a word is a value in some dialect. */
export function isValueWord(word: string): boolean {
  if (PLAIN_VALUE.test(word) || /^[+-]?(?:Infinity|NaN)$/.test(word)) return true;
  // momoa refuses a sign before a leading dot, which JSON5 allows.
  return NUMBER_LIKE.test(word) && !objection(word.replace(/^[+-]/, ''), true);
}

/** What is wrong with a token that has no place where it stands. */
export function strayFault(written: string): string {
  if (written.startsWith('/*')) return "the comment is not closed; add '*/'";
  if (written.startsWith('#')) return "a comment starts with '//', not '#'";
  return `unexpected ${excerpt(written)}; remove it`;
}

/** Spares momoa the strings of a large file: setting it up for each would take most of the time. */
function isStrictString(written: string): boolean {
  try {
    return written.startsWith('"') && typeof JSON.parse(written) === 'string';
  } catch {
    return false;
  }
}

/** What is wrong with a closed string, if anything. */
export function stringFault(written: string, json5: boolean): string | undefined {
  if (isStrictString(written)) return undefined;
  if (!json5 && written.startsWith("'")) {
    return `JSON strings take double quotes; change the quotes, ${OR_JSON5}`;
  }
  if (!json5 && /[^ -\uffff]/.test(written)) {
    return 'a tab, line break or control character in a string must be escaped, as in \\t or \\n';
  }
  const cause = written.includes('\\') ? objection(written, json5) : undefined;
  return cause && `${cause} in an escape; write a backslash itself as \\\\`;
}

/** What is wrong with a word as a value, if anything. */
export function wordFault(word: string, json5: boolean): string | undefined {
  if (PLAIN_VALUE.test(word)) return undefined;
  if (isValueWord(word)) {
    return json5 ? undefined : `${excerpt(word)} is not a JSON number; change it, ${OR_JSON5}`;
  }
  const expected = NUMBER_LIKE.test(word) ? 'a number' : 'true, false, null or a number';
  return `${excerpt(word)} is not ${expected}; if it is text, put it in double quotes`;
}

/** What is wrong with a word as a key, if anything. */
export function nameFault(word: string, json5: boolean): string | undefined {
  const isName = PLAIN_NAME.test(word) || (word[0] !== '.' && !objection(`{${word}:0}`, true));
  if (isName && json5) return undefined;
  return `the key ${excerpt(word)} needs double quotes${isName ? `; add them, ${OR_JSON5}` : ''}`;
}
