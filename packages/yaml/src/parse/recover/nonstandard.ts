import { lineEnd } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { isGap } from '../characters.js';
import { Mask } from '../piece.js';
import type { Piece } from '../piece.js';
import { leadsNode, Scanner } from '../scanner.js';
import type { Token } from '../scanner.js';
import { blockHeader } from '../tree/block-scalar.js';
import type { Tape } from '../tree/tape.js';

const HABITS = {
  dash: 'a "-" of its own between brackets should be in quotes',
  colon: 'a value between brackets that ends with a colon should be in quotes',
  comment: 'a comment should have a blank before its "#"',
  alias: 'an alias that is a key should have a blank before its colon',
  header: "a block scalar's header should stand on the line of its key or dash",
  escape: `"'" needs no backslash in double quotes`,
  tag: 'a tag should not hold a comma, a bracket or a further "!"',
  blanks:
    'the empty lines of a block scalar should be indented no further than the comment below them',
  mark: 'a byte-order mark should not stand inside a document',
  handle: 'a %TAG directive should be repeated for each document that uses its handle',
} as const;
type Habit = keyof typeof HABITS;

interface Repair {
  readonly habit: Habit;
  /** What the warning points at. */
  readonly span: Span;
  /** The mask, and its offset if that is not the span's. */
  readonly text: string;
  readonly at?: number;
}

function blank(habit: Habit, start: number, end: number): Repair {
  return { habit, span: { start, end }, text: ' '.repeat(end - start) };
}

/** Finds what YAML 1.2 forbids and libyaml, PyYAML or kubectl accepts, token by token. */
class Repairs {
  private readonly text: string;
  private readonly scanner: Scanner;
  private readonly handles: ReadonlyMap<string, string> | undefined;
  /** The handles that the document's own directives name. */
  private readonly declared = new Set<string | undefined>();
  private readonly found: Repair[] = [];
  /** The last token that was no comment, and its end. */
  private previous: Token = 'marker';
  private previousEnd = 0;
  private beforePrevious: Token = 'marker';

  constructor(text: string, handles: ReadonlyMap<string, string> | undefined) {
    this.text = text;
    this.scanner = new Scanner(text);
    this.handles = handles;
  }

  all(): Repair[] {
    const { scanner, found } = this;
    /** After a bracket that is never closed, the scanner's idea of the text is not to be trusted. */
    let trusted = 0;
    for (let token = scanner.next(); token !== 'end'; token = scanner.next()) {
      checkMemory();
      this.check(token);
      if (scanner.closers.length === 0) trusted = found.length;
      if (token === 'comment' || token === 'mark') continue;
      this.beforePrevious = this.previous;
      this.previous = token;
      this.previousEnd = scanner.end;
    }
    return found.slice(0, trusted);
  }

  private check(token: Token): void {
    const { text, found } = this;
    const { start, end } = this.scanner;
    const span = { start, end };
    if (token === 'comment' && !this.scanner.isFirst && !isGap(text, start - 1)) {
      found.push(blank('comment', start, end));
    } else if (token === 'comment' && this.scanner.endsEmptyBlock) {
      // At the margin, js-yaml too takes it for a comment.
      found.push({ habit: 'blanks', span, text: '#', at: this.scanner.line });
    } else if (token === 'plain' && text[start] === '-' && end === start + 1) {
      if (/[,\]}]/.test(text.charAt(end))) found.push({ habit: 'dash', span, text: 'x' });
    } else if (token === 'alias' && text[end] === ':') {
      found.push({ habit: 'alias', span, text: `"${'x'.repeat(end - start - 2)}"` });
    } else if (token === 'colon' && this.endsFlowValue(start)) {
      found.push({ habit: 'colon', span, text: 'x' });
    } else if (token === 'quoted' && text[start] === '"') {
      for (const { index, 0: escape } of text.slice(start, end).matchAll(/\\./g)) {
        const at = start + index;
        if (escape === "\\'")
          found.push({ habit: 'escape', span: { start: at, end: at + 2 }, text: 'xx' });
      }
    } else if (token === 'directive') {
      this.declared.add(text.slice(start, end).split(/\s+/)[1]);
    } else if (token === 'tag') {
      this.checkTag(span);
    } else if (token === 'mark') {
      // A line break would join a block scalar above it, which a comment ends.
      if (text[end] !== '-') found.push({ habit: 'mark', span, text: '#' });
      else if (this.previous !== 'block') found.push({ habit: 'mark', span, text: '\n' });
    } else if (token === 'block') {
      this.checkHeader(start);
    }
  }

  /** Whether the colon at `at` ends a plain value, as in `{drive: C:}`. */
  private endsFlowValue(at: number): boolean {
    const { previous, previousEnd, beforePrevious } = this;
    const isAfterValue = previous === 'plain' && previousEnd === at && beforePrevious === 'colon';
    return isAfterValue && this.scanner.closers.length > 0 && !isGap(this.text, at + 1);
  }

  private checkTag(span: Span): void {
    const tag = this.text.slice(span.start, span.end);
    if (tag.startsWith('!<')) return;
    const handle = /^!(?:[\w-]*!)?/.exec(tag)![0];
    const suffix = tag.slice(handle.length).replace(/[,[\]!]/g, 'x');
    if (this.handles?.has(handle) && !this.declared.has(handle)) {
      this.found.push({ habit: 'handle', span, text: '!'.padEnd(handle.length, 'x') + suffix });
    } else if (handle + suffix !== tag) {
      this.found.push({ habit: 'tag', span, text: handle + suffix });
    }
  }

  private checkHeader(start: number): void {
    const { text, scanner, previous, previousEnd } = this;
    const end = start + blockHeader(text, start).length;
    const awaitsValue = leadsNode(previous) || previous === 'tag' || previous === 'anchor';
    if (
      awaitsValue &&
      scanner.isFirst &&
      (this.found.at(-1)?.span.start ?? 0) < previousEnd &&
      start - scanner.line === scanner.indent
    ) {
      // Blanks in place of the line breaks and comments before it bring the header up to its key.
      this.found.push({
        ...blank('header', previousEnd, start),
        at: previousEnd,
        span: { start, end },
      });
    }
    if (text[end] === '#') this.found.push(blank('comment', end, lineEnd(text, end)));
  }
}

/** Masks nonstandard syntax that common tools accept. The first use of each kind gets a warning. */
export function maskNonstandard(tape: Tape, piece: Piece): Piece {
  const mask = new Mask(piece);
  const warned = new Set<Habit>();
  for (const { habit, span, text, at = span.start } of new Repairs(
    piece.text,
    tape.namedHandles,
  ).all()) {
    mask.put(at, text);
    const [start, end] = [piece.offset + span.start, piece.offset + span.end];
    if (habit === 'alias') tape.hiddenAliases.add(start);
    // A stream with one %TAG directive at its top may have thousands of documents.
    if (warned.has(habit) || (habit === 'handle' && tape.lendsHandles)) continue;
    warned.add(habit);
    tape.lendsHandles ||= habit === 'handle';
    const message = `${HABITS[habit]}; strict YAML parsers refuse it as it stands`;
    tape.problems.push({ severity: 'warning', code: 'nonstandard-syntax', message, start, end });
  }
  return mask.result();
}
