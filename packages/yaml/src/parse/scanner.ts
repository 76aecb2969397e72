import { lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import { endsLine, isBreak, isGap, isIndicator } from './characters.js';
import { quotedEnd } from './line-head.js';
import { blockHeader } from './tree/block-scalar.js';

/** A `marker` is `---` or `...`, and a `mark` is a byte-order mark that starts no scalar. */
export type Token =
  | 'end'
  | 'marker'
  | 'mark'
  | 'directive'
  | 'comment'
  | 'dash'
  | 'question'
  | 'colon'
  | 'comma'
  | 'open'
  | 'close'
  | 'anchor'
  | 'tag'
  | 'alias'
  | 'quoted'
  | 'plain'
  | 'block';

/** One of `,[]{}`. */
function isFlowIndicator(code: number): boolean {
  return code === 44 || code === 91 || code === 93 || code === 123 || code === 125;
}

/** Whether a new node starts after this token, in block context. */
export function leadsNode(token: Token): boolean {
  return token === 'colon' || token === 'dash' || token === 'question' || token === 'marker';
}

/** Files that were joined may have a byte-order mark before a comment, a dash or an empty line. */
function isLoneMark(text: string, at: number): boolean {
  if (text.charCodeAt(at) !== 0xfeff) return false;
  return endsLine(text, skipBlanks(text, at + 1)) || isIndicator(text, at + 1, '-');
}

function isDelimited(token: Token): boolean {
  return token === 'quoted' || token === 'close' || token === 'alias';
}

/**
 * Finds the tokens of one document, in constant memory and without judging it. It tells where a large
 * document may be cut and what to mask in a nonstandard one; js-yaml then parses the result. Where
 * YAML 1.2 has an error and libyaml has none, it follows libyaml.
 */
export class Scanner {
  /** The span of the current token. */
  start = 0;
  end = 0;
  /** The start of the line on which the current token starts. */
  line = 0;
  /** Only blanks stand before the current token on its line. */
  isFirst = true;
  /** The start of the last node in block context, with its tag and anchor. At a colon, it is the key. */
  nodeStart = -1;
  /** The brackets that would close the open flow collections, the innermost last. */
  readonly closers: string[] = [];
  /** The token is indented enough to be a block scalar's first text, but less than its empty lines. */
  endsEmptyBlock = false;
  private afterEmptyBlock = -1;
  private readonly text: string;
  /** The columns of the open block collections. */
  private readonly columns: number[] = [];
  /** Anchors with a colon in their names, which YAML 1.2 allows. */
  private readonly colonAnchors = new Set<string>();
  private previous: Token = 'marker';

  constructor(text: string) {
    this.text = text;
  }

  /** The column of the innermost open block collection, or -1. */
  get indent(): number {
    return this.columns.length === 0 ? -1 : this.columns[this.columns.length - 1]!;
  }

  next(): Token {
    const { text } = this;
    let at = this.end;
    this.isFirst = at === this.line;
    for (let code = text.charCodeAt(at); ; code = text.charCodeAt(++at)) {
      if (isBreak(code)) {
        this.line = at + 1;
        this.isFirst = true;
      } else if (code !== 32 && code !== 9) break;
    }
    this.start = at;
    this.end = at + 1;
    if (at >= text.length) return 'end';
    this.endsEmptyBlock = at === this.afterEmptyBlock;
    if (text[at] === '#') return this.upTo(lineEnd(text, at), 'comment');
    if (at === this.line && isLoneMark(text, at)) return this.upTo(++this.line, 'mark');
    if (this.closers.length > 0) return (this.previous = this.read(at, true));

    if (this.isFirst) {
      while (this.indent > at - this.line) this.columns.pop();
      this.nodeStart = -1;
    }
    const token = this.read(at, false);
    if (token === 'marker') this.columns.length = 0;
    if (token === 'dash' || token === 'question' || token === 'colon') {
      const column = (token === 'colon' && this.nodeStart !== -1 ? this.nodeStart : at) - this.line;
      if (column > this.indent) this.columns.push(column);
    } else if (this.nodeStart === -1 || leadsNode(this.previous)) {
      this.nodeStart = at;
    }
    return (this.previous = token);
  }

  private upTo(end: number, token: Token): Token {
    this.end = end;
    return token;
  }

  private read(at: number, inFlow: boolean): Token {
    const { text } = this;
    const char = text[at]!;
    switch (char) {
      case '[':
      case '{':
        this.closers.push(char === '[' ? ']' : '}');
        return 'open';
      case ']':
      case '}':
        this.closers.pop();
        return 'close';
      case ',':
        return 'comma';
      case '"':
      case "'": {
        const end = quotedEnd(text, at, false);
        return this.upTo(end === -1 ? text.length : end, 'quoted');
      }
      case '!':
      case '&':
      case '*':
        return this.readName(at, inFlow);
      case '|':
      case '>':
        if (!inFlow) return this.upTo(this.blockEnd(at), 'block');
        break;
      case '%':
        if (at === this.line) return this.upTo(lineEnd(text, at), 'directive');
        break;
      case ':':
        // `{"a":1}` needs no blank after its colon.
        if (this.endsPlain(at, inFlow) || (inFlow && isDelimited(this.previous))) return 'colon';
        break;
      case '?':
      case '-':
        if (isGap(text, at + 1) && (char === '?' || !inFlow))
          return char === '?' ? 'question' : 'dash';
    }
    if (at === this.line && this.isMarker(at)) return this.upTo(at + 3, 'marker');
    return this.upTo(this.plainEnd(at, inFlow), 'plain');
  }

  private isMarker(at: number): boolean {
    const { text } = this;
    return (text.startsWith('---', at) || text.startsWith('...', at)) && isGap(text, at + 3);
  }

  /** Whether the colon at `at` is an indicator, and so no part of a plain scalar. */
  private endsPlain(at: number, inFlow: boolean): boolean {
    return isGap(this.text, at + 1) || (inFlow && isFlowIndicator(this.text.charCodeAt(at + 1)));
  }

  /** Reads a tag, an anchor or an alias. */
  private readName(at: number, inFlow: boolean): Token {
    const { text } = this;
    const isTag = text[at] === '!';
    const stopsAtIndicator = !isTag || (inFlow && text[at + 1] !== '<');
    let end = at + 1;
    while (!isGap(text, end) && !(stopsAtIndicator && isFlowIndicator(text.charCodeAt(end)))) {
      if (text[end++] === '>' && isTag && text[at + 1] === '<') break;
    }
    if (isTag) return this.upTo(end, 'tag');
    const name = text.slice(at + 1, end);
    const colon = name.indexOf(':');
    if (text[at] === '&') {
      if (colon !== -1) this.colonAnchors.add(name);
      return this.upTo(end, 'anchor');
    }
    // In `*name: 1`, the colon ends the alias unless an anchor has it too.
    const isKey =
      colon > 0 && (inFlow || colon === name.length - 1) && !this.colonAnchors.has(name);
    return this.upTo(isKey ? at + 1 + colon : end, 'alias');
  }

  private plainEnd(start: number, inFlow: boolean): number {
    const { text } = this;
    let end = start + 1;
    for (let at = end; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9) continue;
      if (isBreak(code)) {
        const line = at + 1;
        while (text.charCodeAt(at + 1) === 32) at++;
        if (isBreak(text.charCodeAt(skipBlanks(text, at + 1)))) continue;
        if ((!inFlow && at + 1 - line <= this.indent) || this.isMarker(line)) break;
        continue;
      }
      if (code === 58 ? this.endsPlain(at, inFlow) : code === 35 && at > end) break;
      if (inFlow && isFlowIndicator(code)) break;
      end = at + 1;
    }
    return end;
  }

  /** The end of the last line of the block scalar whose header stands at `start`. */
  private blockEnd(start: number): number {
    const { text } = this;
    const stated = /\d/.exec(blockHeader(text, start));
    let indent = stated ? this.indent + Number(stated[0]) : -1;
    let end = lineEnd(text, start);
    let widest = 0;
    for (let line = nextLineStart(text, end); line < text.length;) {
      let first = line;
      while (text.charCodeAt(first) === 32) first++;
      widest = Math.max(widest, first - line);
      if (!isBreak(text.charCodeAt(first))) {
        if (indent === -1) {
          indent = Math.max(widest, this.indent + 1);
          if (first - line > Math.max(this.indent, 0)) this.afterEmptyBlock = first;
        }
        if (first - line < indent || this.isMarker(line)) break;
        first = end = lineEnd(text, first);
      }
      line = nextLineStart(text, first);
    }
    return end;
  }
}
