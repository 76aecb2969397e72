import type { Problem, Span } from '@pathspan/core';
import type { Dialect } from '../../dialect.js';
import { ESCAPED_STRING, STRING, UNCLOSED_STRING, WORD } from '../tape.js';
import { closerDepth, goesOnAfter, memberDepth } from './indentation.js';
import { isCloser, isOpener, isScalar, Lexer, type Token } from './lexer.js';
import type { Frame, Nesting } from './nesting.js';
import {
  excerpt,
  isValueWord,
  nameFault,
  strayFault,
  stringFault,
  wordFault,
} from './token-faults.js';

const MAX_ERRORS = 100;
const STARTS_LIKE_VALUE = /^[+-]?(?:\.?\d|true|false|null|NaN|Infinity)/;
const NAMES = { '}': 'object', ']': 'array' };
const MISSING_COMMA = "a ',' is missing";
const MISSING_VALUE = 'a value is missing after the key';

/** Reads from where `nesting` has got to, and reports at most one error a line. */
export class Reader {
  private readonly problems: Problem[] = [];
  private readonly lexer: Lexer;
  private token: Token;
  private ahead: Token;
  /** The parent of the tokens is unknown. They are skipped until a line's indent tells it again. */
  private lost = false;
  private hasRoot: boolean;
  private faultyLine = -1;
  private strayEnd = 0;

  /** With `byIndent` the brackets cannot be trusted, so indentation has the last word. */
  constructor(
    private readonly text: string,
    private readonly nesting: Nesting,
    private readonly dialect: Dialect,
    private readonly byIndent: boolean,
  ) {
    this.lexer = new Lexer(text, dialect === 'json5', nesting.end);
    this.hasRoot = nesting.top !== undefined;
    this.token = this.lexer.next();
    this.ahead = this.lexer.next();
  }

  read(): Problem[] {
    const { nesting } = this;
    for (; this.token.type !== 'end'; this.advance()) {
      if (this.byIndent && this.token.startsLine && nesting.top) this.align(nesting.top);
      if (this.lost) continue;
      if (nesting.top) this.readInside(nesting.top);
      else this.readRoot();
    }
    if (nesting.top && !this.lost) {
      const { closer } = nesting.top;
      const cause = `the text ends inside an ${NAMES[closer]}`;
      this.failAtGap(`${cause}: it is cut short, or a '${closer}' is missing`);
    }
    nesting.closeTo(0);
    return this.problems;
  }

  private advance(): void {
    this.token = this.ahead;
    this.ahead = this.lexer.next();
  }

  private get written(): string {
    return this.text.slice(this.token.start, this.token.end);
  }

  /** Inside a line, a word before a colon is more likely a part of an unquoted URL or time. */
  private isKey(expected: boolean): boolean {
    const { type, startsLine } = this.token;
    if (this.ahead.type !== ':' || (this.ahead.startsLine && !expected)) return false;
    return type === 'string' || (type === 'word' && (expected || startsLine));
  }

  private readRoot(): void {
    const { token } = this;
    if (token.type === 'junk') return this.failStray();
    if (this.hasRoot) {
      const isValue = isOpener(token) && (!this.byIndent || token.indent === 0);
      if (!isValue) return this.loseTrack();
      const remedy =
        this.dialect === 'lines'
          ? 'give each value a line of its own'
          : 'put them in an array, or read the file as jsonl if it has one a line';
      if (this.problems.length === 0) this.fail(`there is more than one value; ${remedy}`);
      this.readValue();
    } else if (token.type === 'string' && this.isKey(true)) {
      this.openWithoutBrace(token.indent - 1);
    } else if (isOpener(token) || (isScalar(token) && !this.isStrayWord(true))) {
      this.readValue();
    } else {
      return this.failStray();
    }
    this.hasRoot = true;
  }

  private readInside(top: Frame): void {
    const { token, nesting } = this;
    if (isCloser(token)) return this.readCloser(top);
    if (token.type === ',') {
      if (nesting.fillValue()) this.failAtGap(MISSING_VALUE);
      if (top.expects === 'member') this.failStray();
      top.expects = 'member';
      nesting.end = token.end;
    } else if (!isScalar(token) && !isOpener(token)) {
      this.failStray();
    } else if (top.closer === '}' && top.expects !== 'value') {
      this.readEntry(top);
    } else if (this.isKey(false)) {
      this.readMisplacedKey(top);
    } else if (this.isStrayWord(top.closer === ']')) {
      this.failStray();
    } else if (top.expects === 'comma') {
      this.readWithoutComma(top);
    } else {
      this.readValue();
    }
  }

  /** Another item, or a part of the last one, as in `"say "hi" now"`. */
  private readWithoutComma(top: Frame): void {
    const { token } = this;
    if (token.type === 'word' && !isValueWord(this.written)) return this.failStray();
    const isGlued = token.type === 'word' && token.start === this.nesting.end;
    if (isGlued || (!token.startsLine && this.strayEnd > this.nesting.end)) top.muted = true;
    this.failAtGap(MISSING_COMMA);
    this.readValue();
  }

  private readCloser(top: Frame): void {
    const { token, nesting } = this;
    const indented = this.byIndent && token.startsLine && top.memberIndent !== undefined;
    if (this.byIndent && !indented && goesOnAfter(this.text, token, this.ahead, top))
      return this.failStray();
    if (indented && top.closer === ']' && token.type === ']' && token.indent > top.indent) {
      // The items so far belong to an inner array that was never opened.
      nesting.dropMembers();
      return this.loseTrack();
    }
    if (token.type !== top.closer) {
      this.fail(`expected '${top.closer}' to close the ${NAMES[top.closer]}, not '${token.type}'`);
      if (!indented) return this.loseTrack();
    }
    if (nesting.fillValue()) this.failAtGap(MISSING_VALUE);
    nesting.end = token.end;
    nesting.closeTo(nesting.frames.length - 1);
    // If it was closed too early after all, its other members would count as items.
    const isDoubtful = this.byIndent && !indented && top.memberIndent !== undefined;
    if (isDoubtful && nesting.top?.closer === ']') nesting.top.muted = true;
  }

  private readEntry(top: Frame): void {
    const { token, ahead } = this;
    const expected = top.expects === 'member';
    const valueFollows = !ahead.startsLine && (isScalar(ahead) || isOpener(ahead));
    const lacksColon =
      token.type === 'string' && expected && (valueFollows || ahead.type === 'end');
    if (this.isKey(expected) || lacksColon) {
      if (!expected) this.failAtGap(MISSING_COMMA);
      return this.readKey();
    }
    if (token.type === 'unclosed') this.fail(this.scalarFault(true));
    else if (expected) this.fail(`expected a key and a colon, not ${excerpt(this.written)}`);
    else this.failStray();
    if (!isOpener(token)) return;
    if (this.byIndent) this.loseTrack();
    else this.open(true);
  }

  private readKey(): void {
    this.addScalar('value');
    if (this.ahead.type === ':') {
      this.advance();
      this.nesting.end = this.token.end;
    } else if (this.ahead.type !== 'end') {
      this.failAtGap("a ':' is missing after the key");
    }
  }

  /** A key stands where a value should: the value is missing, or a bracket is. */
  private readMisplacedKey(top: Frame): void {
    const { startsLine, indent } = this.token;
    if (this.byIndent && startsLine && indent > (top.memberIndent ?? top.indent)) {
      this.openWithoutBrace(top.memberIndent ?? top.indent + 1);
    } else if (top.closer === ']') {
      this.fail("a key cannot stand in an array; a '{' or a ']' is missing before it");
      top.muted = true;
      if (this.byIndent) this.loseTrack();
    } else {
      this.nesting.fillValue();
      this.failAtGap(MISSING_VALUE);
      if (this.byIndent && !startsLine) this.loseTrack();
      else this.readKey();
    }
  }

  private openWithoutBrace(indent: number): void {
    const { token, nesting } = this;
    this.fail("a '{' is missing before this key");
    nesting.open('}', token.start, token.start, indent);
    if (token.indent > 0) nesting.top!.memberIndent = token.indent;
    this.readKey();
  }

  private readValue(): void {
    if (isOpener(this.token)) return this.open(false);
    this.addScalar('comma');
    const { top } = this.nesting;
    if (!top || this.token.type !== 'unclosed') return;
    // The string has swallowed its comma, and maybe items whose number is unknown.
    top.expects = 'member';
    if (top.closer === ']' && /,\s*\S/.test(this.written)) top.muted = true;
  }

  private open(skip: boolean): void {
    const { type, start, end, indent } = this.token;
    this.nesting.open(type === '{' ? '}' : ']', start, end, indent, skip);
  }

  private addScalar(next: Frame['expects']): void {
    const { type, start, end } = this.token;
    if (this.problems.length < MAX_ERRORS) this.fail(this.scalarFault(next === 'value'));
    let kind = type === 'word' ? WORD : UNCLOSED_STRING;
    if (type === 'string') kind = this.written.includes('\\') ? ESCAPED_STRING : STRING;
    this.nesting.add(kind, start, end, next);
  }

  private scalarFault(isKey: boolean): string | undefined {
    const { token, written } = this;
    const json5 = this.dialect === 'json5';
    if (token.type === 'string') return stringFault(written, json5);
    if (token.type === 'word') return (isKey ? nameFault : wordFault)(written, json5);
    return token.end === this.text.length
      ? 'the text ends inside a string: it is cut short, or a quote is missing'
      : 'the string is not closed on its line; add the missing quote, or write a line break as \\n';
  }

  /** A word that is no value, with the real value after it. */
  private isStrayWord(acrossLines: boolean): boolean {
    const { ahead } = this;
    if (ahead.startsLine && !acrossLines) return false;
    return (isScalar(ahead) || isOpener(ahead)) && this.isUnknownWord();
  }

  private isUnknownWord(): boolean {
    return this.token.type === 'word' && !STARTS_LIKE_VALUE.test(this.written);
  }

  /** Closes the collections that the indent of a new line shows to have ended. */
  private align(top: Frame): void {
    const { token, nesting } = this;
    if (token.type === ',' || token.type === ':' || token.type === 'junk') return;
    let depth = (isCloser(token) ? closerDepth : memberDepth)(nesting.frames, token);
    if (isCloser(token) && this.lost && nesting.frames[depth - 1]?.memberIndent === undefined) {
      depth = 0;
    }
    // It may be a mistyped closer, and must not count as an item.
    if (depth < nesting.frames.length && !this.isKey(false) && this.isUnknownWord()) depth = 0;
    if (depth > 0) {
      if (depth < nesting.frames.length && !this.lost) {
        this.failAtGap(`a '${top.closer}' is missing, judging by the indent of the next line`);
      }
      if (this.lost || depth < nesting.frames.length) nesting.resumeAt(depth);
      this.lost = false;
    } else if (!this.lost) {
      this.alignUnknown(top);
    }
  }

  /** A line at an indent that no open collection has used yet. */
  private alignUnknown(top: Frame): void {
    const { token } = this;
    if (isCloser(token)) return this.loseTrack();
    const isDeeper = token.indent > (top.memberIndent ?? top.indent);
    const lacksBrace = (top.expects === 'value' || top.closer === ']') && this.isKey(false);
    if (isDeeper && lacksBrace) return;
    if (top.memberIndent !== undefined) this.loseTrack();
    else if (isDeeper) top.memberIndent = token.indent;
  }

  private loseTrack(): void {
    const { top } = this.nesting;
    if (!top) this.fail(`unexpected ${excerpt(this.written)} after the end of the value`);
    else if (isCloser(this.token)) this.failStray();
    else this.fail('a bracket or a quote seems to be missing before this line');
    if (top?.closer === ']') top.muted = true;
    this.lost = true;
  }

  private failStray(): void {
    const { top } = this.nesting;
    // It may be all that is left of an item.
    if (this.byIndent && top?.closer === ']' && top.expects === 'member') top.muted = true;
    this.strayEnd = this.token.end;
    this.fail(strayFault(this.written));
  }

  /** Reports something missing after the last token that was taken. */
  private failAtGap(message: string): void {
    this.fail(message, { start: this.nesting.end, end: this.nesting.end });
  }

  private fail(message: string | undefined, { start, end }: Span = this.token): void {
    if (message === undefined || this.token.line === this.faultyLine) return;
    this.faultyLine = this.token.line;
    if (this.problems.length >= MAX_ERRORS) return;
    this.problems.push({ severity: 'error', message, start, end });
  }
}
