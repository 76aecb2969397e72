// The original reads JSON as JavaScript tokens, and names their types in its errors.

export interface Token {
  readonly type: 'String' | 'Numeric' | 'Boolean' | 'Null' | 'Identifier' | 'Punctuator';
  readonly text: string;
  readonly start: number;
}

const BLANKS_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NUMBER = /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const PUNCTUATOR = /[{}[\]().,:;?~<>=!+*%&|^-]|\/(?!\*)/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|x[\da-fA-F]{2}|\r\n|[^ux])/y;
const WORD_TYPES = new Map<string, Token['type']>([
  ['true', 'Boolean'],
  ['false', 'Boolean'],
  ['null', 'Null'],
]);

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** The line, from 1, and the column, from 0. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length };
}

function illegal(text: string, index: number): Error {
  const description = 'Unexpected token ILLEGAL';
  const { line } = placeOf(text, index);
  return Object.assign(new Error(`Line ${line}: ${description}`), {
    index,
    lineNumber: line,
    description,
  });
}

function readString(text: string, start: number): string {
  for (let at = start + 1; at < text.length && text[at] !== '\n' && text[at] !== '\r';) {
    if (text[at] === text[start]) return text.slice(start, at + 1);
    const length = text[at] === '\\' ? matchAt(ESCAPE, text, at)?.length : 1;
    if (length === undefined) break;
    at += length;
  }
  throw illegal(text, start);
}

function readToken(text: string, start: number): Token {
  if (text[start] === '"' || text[start] === "'") {
    return { type: 'String', text: readString(text, start), start };
  }
  const number = matchAt(NUMBER, text, start);
  const word = matchAt(WORD, text, start + (number?.length ?? 0));
  if (number && word) throw illegal(text, start + number.length);
  if (number) return { type: 'Numeric', text: number, start };
  if (word) return { type: WORD_TYPES.get(word) ?? 'Identifier', text: word, start };
  const punctuator = matchAt(PUNCTUATOR, text, start);
  if (!punctuator) throw illegal(text, start);
  return { type: 'Punctuator', text: punctuator, start };
}

/** All tokens but comments. Throws at text that is none. */
export function* tokensOf(text: string): Generator<Token, undefined> {
  for (let at = 0; at < text.length;) {
    const skipped = matchAt(BLANKS_OR_COMMENT, text, at);
    const token = skipped ? undefined : readToken(text, at);
    if (token) yield token;
    at += (skipped ?? token!.text).length;
  }
}
