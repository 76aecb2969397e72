import type { Span } from '@pathspan/core';
import { TemplateSyntaxError } from './syntax.js';
import type { Text } from './syntax.js';

export interface Token extends Span {
  readonly text: string;
}

/** What stands in one pair of double braces. The span includes them. */
export interface Tokens extends Span {
  readonly kind: 'tokens';
  readonly tokens: readonly Token[];
}

const TOKEN = new RegExp(
  [
    /"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])*'/,
    /[-+]?\.?\d(?:[eEpP][-+]|[\w.])*/,
    /[$.][\p{L}\p{Nd}_]*|[\p{L}_][\p{L}\p{Nd}_]*/u,
    /:=|[=|(),]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'uy',
);

const isBlank = (char: string | undefined): boolean =>
  char === ' ' || char === '\n' || char === '\t' || char === '\r';

/** Reads from after the opening braces. `trims` tells whether the action closes with `-}}`. */
function readAction(text: string, from: number): { tokens: Token[]; end: number; trims: boolean } {
  const tokens: Token[] = [];
  let at = from;
  if (text.startsWith('/*', at)) {
    at = text.indexOf('*/', at + 2) + 2;
    if (at < from) throw new TemplateSyntaxError('a comment is not closed');
  }
  for (;;) {
    while (isBlank(text[at])) at++;
    if (text.startsWith('}}', at)) return { tokens, end: at + 2, trims: false };
    if (text.startsWith('-}}', at)) return { tokens, end: at + 3, trims: true };
    TOKEN.lastIndex = at;
    if (!TOKEN.test(text)) throw new TemplateSyntaxError('an action cannot be read');
    tokens.push({ text: text.slice(at, TOKEN.lastIndex), start: at, end: TOKEN.lastIndex });
    at = TOKEN.lastIndex;
  }
}

/** Splits a template into its text and the tokens of its actions. Comments are left out. */
export function splitActions(text: string): (Text | Tokens)[] {
  const parts: (Text | Tokens)[] = [];
  for (let start = 0; start < text.length;) {
    const open = text.indexOf('{{', start);
    let end = open < 0 ? text.length : open;
    const trims = text[end + 2] === '-' && isBlank(text[end + 3]);
    while (trims && end > start && isBlank(text[end - 1])) end--;
    if (end > start) parts.push({ kind: 'text', start, end });
    if (open < 0) break;

    const action = readAction(text, open + (trims ? 4 : 2));
    const { tokens } = action;
    if (tokens.length > 0) parts.push({ kind: 'tokens', tokens, start: open, end: action.end });
    start = action.end;
    while (action.trims && isBlank(text[start])) start++;
  }
  return parts;
}
