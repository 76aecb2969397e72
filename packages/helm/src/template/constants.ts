import type { Constant } from './syntax.js';

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['nil', null],
]);
const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const ESCAPE =
  /\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([0-7]{3})|(.))/g;

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, hex?: string, octal?: string, char?: string) => {
    if (char !== undefined) return CONTROLS[char] ?? char;
    return String.fromCodePoint(hex ? parseInt(hex.slice(1), 16) : parseInt(octal!, 8));
  });
}

/** What a token means if it is one of Go's constants, and otherwise `undefined`. */
export function constantValue(token: string): Constant['value'] | undefined {
  if (token.startsWith('"')) return unescaped(token.slice(1, -1));
  if (token.startsWith('`')) return token.slice(1, -1).replaceAll('\r', '');
  if (token.startsWith("'")) return unescaped(token.slice(1, -1)).codePointAt(0);
  if (/^[-+]?0[0-7]+$/.test(token)) return parseInt(token, 8);
  if (/^[-+]?\.?\d/.test(token)) return Number(token.replaceAll('_', ''));
  return WORDS.get(token);
}

/** A string as a Go constant. Go reads every escape that JSON writes for well-formed text. */
export function goString(text: string): string {
  return JSON.stringify(text);
}
