import { lineEnd, skipBlanks, type Span } from '@pathspan/core';

type Punctuation = '{' | '}' | '[' | ']' | ',' | ':';

export interface Token extends Span {
  /** `unclosed` is a string that lacks a quote; `junk` can never be a key or a value. */
  readonly type: Punctuation | 'string' | 'unclosed' | 'word' | 'junk' | 'end';
  /** Counts the lines that hold tokens. */
  readonly line: number;
  /** The number of blanks that start its line. */
  readonly indent: number;
  readonly startsLine: boolean;
}

export const isScalar = ({ type }: Token): boolean =>
  type === 'string' || type === 'word' || type === 'unclosed';
export const isOpener = ({ type }: Token): boolean => type === '{' || type === '[';
export const isCloser = ({ type }: Token): boolean => type === '}' || type === ']';

const WORD_END = /[\s{}[\],:"]|\/[/*]/g;
const MAY_FOLLOW_STRING = /[\s{}[\],:/]/;

/** Such as a no-break space, which only JSON5 allows. */
function isOddSpace(char: string): boolean {
  return (char < ' ' || char > '~') && /\s/.test(char);
}

/** Cuts any text into tokens, skipping comments. It takes JSON5's forms and judges nothing. */
export class Lexer {
  private readonly text: string;
  private readonly json5: boolean;
  private at: number;
  private line = 0;
  private indent: number;
  private startsLine: boolean;
  /** Up to here, the quotes of the current line are known to pair up. */
  private pairedUntil = 0;

  constructor(text: string, json5 = true, from = 0) {
    this.text = text;
    this.json5 = json5;
    this.at = from;
    this.startsLine = from === 0;
    this.indent = skipBlanks(text, 0);
  }

  next(): Token {
    this.skipTrivia();
    const { at: start, indent, startsLine } = this;
    if (startsLine) this.line++;
    this.startsLine = false;
    const type = this.read();
    return { type, start, end: this.at, line: this.line, indent, startsLine };
  }

  private skipTrivia(): void {
    const { text } = this;
    while (this.at < text.length) {
      const char = text[this.at]!;
      if (char === '\n' || char === '\r') {
        this.indent = skipBlanks(text, this.at + 1) - this.at - 1;
        this.at += this.indent + 1;
        this.startsLine = true;
      } else if (char === ' ' || char === '\t' || (this.json5 && isOddSpace(char))) {
        this.at++;
      } else if (char === '/' && text[this.at + 1] === '/') {
        this.at = lineEnd(text, this.at);
      } else {
        const isComment = char === '/' && text[this.at + 1] === '*';
        const close = isComment ? text.indexOf('*/', this.at + 2) : -1;
        if (close < 0) return;
        this.at = close + 2;
      }
    }
  }

  private read(): Token['type'] {
    const { text } = this;
    const char = text[this.at];
    switch (char) {
      case undefined:
        return 'end';
      case '{':
      case '}':
      case '[':
      case ']':
      case ',':
      case ':':
        this.at++;
        return char;
      case '"':
      case "'":
        return this.readString(char);
      case '#':
        this.at = lineEnd(text, this.at);
        return 'junk';
    }
    if (text.startsWith('/*', this.at)) {
      this.at = text.length;
      return 'junk';
    }
    if (isOddSpace(char)) {
      this.at++;
      return 'junk';
    }
    WORD_END.lastIndex = this.at + 1;
    this.at = WORD_END.exec(text)?.index ?? text.length;
    return 'word';
  }

  private readString(quote: string): 'string' | 'unclosed' {
    const { text } = this;
    const close = this.findQuote(quote, this.at + 1);
    if (text[close] !== quote) {
      this.at = close;
      return 'unclosed';
    }
    this.at = close + 1;
    if (this.at < this.pairedUntil || MAY_FOLLOW_STRING.test(text[this.at] ?? ' ')) return 'string';

    // With a quote missing, the rest of the line reads inside out: `"a, "b": "c: d"` has no key c.
    let paired = true;
    let end = this.findQuote(quote, this.at);
    for (; text[end] === quote; end = this.findQuote(quote, end + 1)) paired = !paired;
    this.pairedUntil = end;
    if (paired) return 'string';
    this.at = end;
    return 'unclosed';
  }

  /** The next quote that is not escaped, or else the end of the line. */
  private findQuote(quote: string, from: number): number {
    const { text } = this;
    for (let at = from; at < text.length; at++) {
      const char = text[at];
      if (char === quote || char === '\n' || char === '\r') return at;
      if (char === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    }
    return text.length;
  }
}
