import type { Problem, Span } from '@pathspan/core';
import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { checkMemory } from '@pathspan/core/adapter';
import type { Portion } from './portions.js';
import { pieceEnd } from './statements.js';
import { stringContent } from './strings.js';

/** The library passes a string's characters as arguments, which overflows the stack on long ones. */
const LONG_STRING = 16_384;

/** The heap that the library takes for each key or value, and for each character of one. */
const BYTES_A_VALUE = 900;
const BYTES_A_CHARACTER = 8;

/** The library's messages where they leave the remedy open. */
const REWORDED: Readonly<Record<string, string>> = {
  'Must be a newline':
    'expected the end of the line; a string needs quotes, a new key its own line',
  'Unspecified values are invalid': 'a value is missing',
  'Unterminated array': "the array is not closed; add ']'",
  'Unterminated inline table': "the inline table is not closed; add '}'",
  'Unterminated string constant': 'the string is not closed; add the missing quote',
  'Unterminated table-key': "the header is not closed; add ']', or quote a key that has blanks",
  'Expected comma (,) token': "a ',' or a closing bracket is missing before this",
  'Expected equal (=) token': "expected '=' after the key; a key with blanks needs quotes",
  'Unexpected character': 'unexpected character; strings need quotes, and so do keys with symbols',
  'Invalid character in escape sequence':
    'invalid escape; write a backslash as \\\\, or put the string in single quotes',
};

export interface Statement {
  /** `undefined` for a comment, or if nothing could be read. Its ranges count from `start`. */
  readonly syntax: AST.TOMLTable | AST.TOMLKeyValue | undefined;
  readonly start: number;
  /** Where the text that was read ends. A mended statement's ranges go on over added brackets. */
  readonly end: number;
  readonly problem?: Problem;
  /** Strings that the library saw as `""` and blanks, by their start. */
  readonly longStrings: ReadonlyMap<number, { readonly end: number; readonly value: string }>;
}

type Attempt = Pick<Statement, 'syntax'> & { error?: { message: string; index: number } };

/** The library cannot be interrupted, so what it will take for a long statement is checked first. */
function checkMemoryToParse(source: string): void {
  let bytes = 2 * source.length;
  for (let at = 0, end: number; at < source.length; at = end) {
    end = pieceEnd(source, at);
    const char = source[at]!;
    if (',=[{.#'.includes(char)) bytes += BYTES_A_VALUE;
    else if (char !== ' ') bytes += BYTES_A_CHARACTER * (end - at);
  }
  checkMemory(bytes);
}

function attempt(source: string): Attempt {
  if (source.length > 2 * LONG_STRING) checkMemoryToParse(source);
  try {
    // Without the line break, a `0` at the very end gets an empty range.
    return { syntax: parseTOML(`${source}\n`, { tomlVersion: '1.1' }).body[0].body[0] };
  } catch (error) {
    if (error instanceof ParseError) return { syntax: undefined, error };
    const message = 'a value is too long or too deep to read, or a long string is not valid';
    return { syntax: undefined, error: { message, index: 0 } };
  }
}

/** The ways to cut a broken statement short and close it, the one that keeps the most first. */
function* mendings(source: string, errorIndex: number): Generator<[end: number, added: string]> {
  const closers: string[] = [];
  let lastPiece = 0;
  let afterMember: number | undefined;
  let afterEquals: number | undefined;
  for (let at = 0; at < errorIndex;) {
    const char = source[at]!;
    at = pieceEnd(source, at);
    if (!' \t\r\n#'.includes(char)) lastPiece = at;
    if (char === '[' || char === '{') closers.push(char === '[' ? ']' : '}');
    if (char === ']' || char === '}') closers.pop();
    if ('[]{},'.includes(char)) afterMember = at;
    if (char === '=') afterEquals ??= at;
  }
  const closing = closers.reverse().join('');
  // An error in the middle of a word leaves no value: `1.2.3` is not 1.2.
  const isCutAtWord = lastPiece === errorIndex && /[^\s,\]}]/.test(source.charAt(errorIndex));
  if (source.startsWith('[')) {
    // A header is mended only if its whole key was read.
    if (closing === '' || /^\s*(?:#|$)/.test(source.slice(errorIndex))) yield [lastPiece, closing];
    return;
  }
  if (!isCutAtWord) yield [lastPiece, closing];
  if (afterMember) yield [afterMember, closing];
  if (afterEquals) yield [afterEquals, '0'];
}

function hideLongStrings(text: string, { start, end }: Span): [string, Statement['longStrings']] {
  const longStrings = new Map<number, { end: number; value: string }>();
  let source = '';
  let copied = start;
  for (let at = start; end - at > LONG_STRING;) {
    const span = { start: at, end: (at = pieceEnd(text, at)) };
    const isLong = span.end - span.start > LONG_STRING && text[span.start] !== '#';
    const content = isLong ? stringContent(text, span) : undefined;
    if (!content) continue;
    longStrings.set(span.start, { end: span.end, value: content.text });
    checkMemory(span.end - span.start);
    source += text.slice(copied, span.start) + '""'.padEnd(span.end - span.start);
    copied = span.end;
  }
  return [source + text.slice(copied, end), longStrings];
}

/** A portion that goes on with an array is read as a pair of its own. */
export function readStatement(text: string, portion: Portion): Statement {
  const [written, longStrings] = hideLongStrings(text, portion);
  const lead = portion.openBefore > 0 ? `a=${'['.repeat(portion.openBefore)}` : '';
  const source = lead + written + ']'.repeat(portion.openAfter);
  const start = portion.start - lead.length;
  const { syntax, error } = attempt(source);
  if (!error) return { syntax, start, end: portion.end, longStrings };

  const index = Math.min(error.index, source.length);
  const problem: Problem = {
    severity: 'error',
    message: REWORDED[error.message] ?? error.message.replace(/^./, (first) => first.toLowerCase()),
    start: Math.min(start + index, portion.end),
    end: Math.min(start + index + 1, portion.end),
  };
  for (const [end, added] of mendings(source, index)) {
    const mended = attempt(source.slice(0, end) + added).syntax;
    if (mended) return { syntax: mended, start, end: start + end, problem, longStrings };
  }
  return { syntax: undefined, start, end: start, problem, longStrings };
}

/** The kind of date or time that a text is as a TOML value, if it is one. */
export function dateKind(text: string): string | undefined {
  const { syntax } = attempt(`a=${text}`);
  return syntax?.type === 'TOMLKeyValue' && 'datetime' in syntax.value
    ? syntax.value.kind
    : undefined;
}
