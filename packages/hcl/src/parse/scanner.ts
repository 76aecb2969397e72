import { codePointName, depthError } from '@pathspan/core';
import type { Limits, Problem } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { breakAfter, Char, codeAt, isLineBreak, nameEnd } from './characters.js';
import { Kind, Tape } from './tape.js';

/** Unwinds to the attribute or block that is being read. Made once: a stack trace is costly. */
export const SYNTAX_ERROR = /* @__PURE__ */ new Error('HCL syntax error');

/** Recovery may read this many times the text's length again, which keeps it linear. */
const REREADS = 16;
const MIN_REREAD_UNITS = 1 << 20;

/** The state of one pass over a text. */
export class Scanner {
  at = 0;
  readonly problems: Problem[] = [];
  /** Line breaks are blanks here, as between parentheses. */
  multiline = false;
  depth = 0;

  /** The cause of the `SYNTAX_ERROR` under way. */
  failure: Problem | undefined = undefined;
  /** The end of the last block, object or heredoc read whole. Recovery never resumes before it. */
  settled = 0;
  /** A brace was missing or spare. */
  unbalanced = false;
  /** Indentation, rather than braces alone, says where blocks and objects end. */
  byLayout = false;
  /** How many more UTF-16 units recovery may read a second time. */
  rereads: number;
  /** The indents measured so far, by offset: every member asks for its parent's. */
  indents: Map<number, number> | undefined = undefined;

  private noCommentEndFrom: number;
  private indented: boolean | undefined = undefined;

  constructor(
    readonly text: string,
    private readonly limits: Limits,
    readonly tape = new Tape(text),
  ) {
    this.rereads = text.length * REREADS + MIN_REREAD_UNITS;
    this.noCommentEndFrom = text.length;
  }

  /** Some line is indented, so a line that is not says something. */
  get isIndented(): boolean {
    return (this.indented ??= /[\r\n][ \t]/.test(this.text));
  }

  /** Skips blanks and comments, and gives the next character without taking it. */
  peek(): number {
    return this.skip(this.multiline);
  }

  skip(acrossLines: boolean): number {
    const { text } = this;
    let { at } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === Char.Space || code === Char.Tab || (acrossLines && isLineBreak(code))) {
        at++;
        continue;
      }
      const end = code === Char.Hash || code === Char.Slash ? this.commentEnd(at) : at;
      if (end === at) {
        this.at = at;
        return code;
      }
      at = end;
    }
    this.at = at;
    return Char.End;
  }

  /** The end of the comment at `start`, before its line break; `start` if there is none. */
  commentEnd(start: number): number {
    const { text } = this;
    const second = codeAt(text, start + 1);
    if (text.charCodeAt(start) === Char.Hash || second === Char.Slash) {
      return breakAfter(text, start);
    }
    if (second !== Char.Star || start >= this.noCommentEndFrom) return start;
    const end = text.indexOf('*/', start + 2);
    if (end >= 0) return end + 2;
    this.noCommentEndFrom = start;
    return start;
  }

  ahead(distance: number): number {
    return codeAt(this.text, this.at + distance);
  }

  /** Takes the next token if it is `symbol`. */
  take(symbol: string): boolean {
    if (this.peek() !== symbol.charCodeAt(0) || !this.text.startsWith(symbol, this.at))
      return false;
    this.at += symbol.length;
    return true;
  }

  /** Takes the next token if it is the identifier `word`. */
  takeWord(word: string): boolean {
    if (this.peek() !== word.charCodeAt(0)) return false;
    return nameEnd(this.text, this.at) === this.at + word.length && this.take(word);
  }

  /** Takes the next token if it is a `=` of its own. */
  takeEquals(): boolean {
    if (this.peek() !== Char.Equals) return false;
    const next = this.ahead(1);
    if (next === Char.Equals || next === Char.Greater) return false;
    this.at++;
    return true;
  }

  /** Takes and records the identifier at the current offset. */
  name(expected: string): number {
    const start = this.at;
    this.at = nameEnd(this.text, start);
    if (this.at === start) throw this.unexpected(expected);
    return this.tape.add(Kind.Name, start, this.at);
  }

  /** Goes one level deeper, and gives what `leave` needs. */
  enter(multiline: boolean): boolean {
    this.deepen();
    const outer = this.multiline;
    this.multiline = multiline;
    return outer;
  }

  leave(outer: boolean): void {
    this.depth--;
    this.multiline = outer;
  }

  deepen(): void {
    if (++this.depth > this.limits.maxDepth) throw depthError(this.limits, this.at);
  }

  /** Reports an error after which reading simply goes on. */
  report(message: string, start: number, end: number, code?: string): void {
    checkMemory();
    this.problems.push(this.problem(message, start, end, code));
  }

  /** Gives the error to throw where reading cannot go on. */
  fail(message: string, start: number, end: number): Error {
    checkMemory();
    this.failure = this.problem(message, start, end);
    return SYNTAX_ERROR;
  }

  unexpected(expected: string): Error {
    const { text, at } = this;
    if (text.startsWith('/*', at)) return this.fail('this comment has no closing `*/`', at, at + 2);
    if (at >= text.length || isLineBreak(text.charCodeAt(at))) {
      const what = at >= text.length ? 'file' : 'line';
      return this.fail(`expected ${expected}, but the ${what} ends`, at, at);
    }
    const point = text.codePointAt(at)!;
    const end = Math.max(nameEnd(text, at), at + (point > 0xffff ? 2 : 1));
    return this.fail(`expected ${expected}, but found ${describe(text.slice(at, end))}`, at, end);
  }

  private problem(message: string, start: number, end: number, code?: string): Problem {
    const problem: Problem = { severity: 'error', message, start, end };
    return code === undefined ? problem : { ...problem, code };
  }
}

function describe(token: string): string {
  if (token === "'" || token === '`') return `${token}; strings take double quotes`;
  if (!/^[\p{C}\p{Z}]/u.test(token)) return `\`${token.slice(0, 40)}\``;
  return codePointName(token.codePointAt(0)!);
}
