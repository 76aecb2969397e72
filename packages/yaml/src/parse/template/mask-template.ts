import { skipBlanks } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { endsLine, isIndicator } from '../characters.js';
import { findColon, isBlockHeader, quotedEnd, readHead } from '../line-head.js';
import type { LineHead } from '../line-head.js';
import { Mask } from '../piece.js';
import type { Piece } from '../piece.js';
import { blockHeader } from '../tree/block-scalar.js';
import type { BlockBody } from '../tree/block-scalar.js';
import type { Action } from './actions.js';
import { blockScalarLines, fillActions, templateLines } from './lines.js';
import type { TemplateLine } from './lines.js';

/** All offsets count from the start of the piece. */
export interface MaskedTemplate {
  readonly piece: Piece;
  /** The actions that are hidden from the parser, and so are part of no value. */
  readonly dropped: readonly Span[];
  /** The block scalars that the mask leaves empty, by the offsets of their headers. */
  readonly bodies: ReadonlyMap<number, BlockBody>;
}

/**
 * Makes YAML of a template, with every offset unchanged. An action inside a key or a value becomes
 * letters. Any other becomes line breaks, which unlike blanks leave the indentation of the rest alone.
 */
export function maskTemplate(piece: Piece, actions: readonly Action[]): MaskedTemplate {
  const filled = { ...piece, text: fillActions(piece.text, actions), masked: true };
  return new Masker(piece.text, filled, actions).run();
}

class Masker {
  private readonly source: string;
  /** The source with letters for all actions. */
  private readonly text: string;
  private readonly lines: readonly TemplateLine[];
  private readonly mask: Mask;
  private readonly dropped: Span[] = [];
  private readonly bodies = new Map<number, BlockBody>();
  /** The next line to mask. */
  private index = 0;
  /** The column of the last key or dash. */
  private column = -1;
  /** Whether the last line of YAML left its value to the lines below, as `labels:` does. */
  private awaitsValue = true;

  constructor(source: string, filled: Piece, actions: readonly Action[]) {
    this.source = source;
    this.text = filled.text;
    this.lines = templateLines(filled.text, actions);
    this.mask = new Mask(filled);
  }

  run(): MaskedTemplate {
    while (this.index < this.lines.length) {
      checkMemory();
      const line = this.lines[this.index++]!;
      if (!endsLine(this.text, line.literal)) this.maskLine(line);
      else if (line.literal > line.first) this.drop(line.first, line.end);
    }
    return { piece: this.mask.result(), dropped: this.dropped, bodies: this.bodies };
  }

  /** Hides a span; what follows it on its line goes on at `indent`. */
  private drop(start: number, end: number, indent = 0): void {
    const spaces = Math.min(indent, end - start - 1);
    this.mask.put(start, '\n'.repeat(end - start - spaces) + ' '.repeat(spaces));
    this.dropped.push({ start, end });
  }

  private maskLine(line: TemplateLine): void {
    const { text } = this;
    let content = line.first;
    while (isIndicator(text, content, '-')) content = skipBlanks(text, content + 1);
    const indent = content - line.start;
    const afterLogic = this.skipLeadingLogic(line, content);
    if (afterLogic > content)
      this.drop(content > line.first ? content : line.start, afterLogic, indent);
    const first = afterLogic > content ? afterLogic : line.first;
    const head = this.headOf(line, first);
    if (head.owner !== -1) this.column = head.owner - line.start - (afterLogic - content);
    const startsValue = head.owner !== -1 || this.awaitsValue;
    this.awaitsValue = head.isOpen || isIndicator(text, first, '---');
    if (startsValue && isBlockHeader(text, head.value))
      return this.maskBlockScalar(line, head.value);
    if (startsValue && this.skipQuotedLines(line, head.value)) return;
    if (text[head.value] === '[' || text[head.value] === '{')
      return this.maskFlowLogic(line, head.value);

    const tail = this.findTail(line, first, head);
    if (tail < line.end) this.drop(tail, line.end);
  }

  /**
   * Passes over a quoted scalar of several lines, in which actions are just text. Only a line of
   * actions that is indented too little for YAML, such as `{{- end }}` in column 0, is hidden.
   */
  private skipQuotedLines(line: TemplateLine, value: number): boolean {
    const { text, lines } = this;
    const end = text[value] === '"' || text[value] === "'" ? quotedEnd(text, value, false) : -1;
    if (end <= line.end || !endsLine(text, skipBlanks(text, end))) return false;
    for (let next = lines[this.index]; next && next.start < end; next = lines[++this.index]) {
      const isShallow = next.first - next.start <= this.column;
      if (isShallow && next.literal === next.end)
        this.mask.put(next.first, '\n'.repeat(next.end - next.first));
    }
    return true;
  }

  /** Hides the logic in and after a flow collection, as in `[a{{ if x }}, b{{ end }}]`. */
  private maskFlowLogic({ actions }: TemplateLine, value: number): void {
    const { source } = this;
    for (const { start, end, role } of actions) {
      // In `[a{{ if x }}b{{ end }}c]` the logic is inside one word.
      const isInside = /\w/.test(source.charAt(start - 1)) && /\w/.test(source.charAt(end));
      if (start < value || role === 'output' || isInside) continue;
      // `[{{ if x }}"a"{{ else }}"b"{{ end }}]` needs a comma in place of the `else`.
      const partsMembers = role === 'else' && /["'\]]/.test(source.charAt(start - 1));
      this.mask.put(start, (partsMembers ? ',' : '').padEnd(end - start));
      this.dropped.push({ start, end });
    }
  }

  /** Passes the logic before an entry, as in `{{ if a }}b: 1{{ end }}`, unless it is in the key. */
  private skipLeadingLogic(line: TemplateLine, content: number): number {
    const colon = findColon(this.text, content);
    let first = content;
    for (const { start, end, role, closer } of line.actions) {
      // In `{{ if a }}b{{ end }}: 1` the block closes before the colon, so it is part of the key.
      if (start !== first || role === 'output' || (closer && closer.end <= colon)) break;
      const next = skipBlanks(this.text, end);
      const leadsMember =
        readHead(this.text, next).owner !== -1 || this.text.startsWith('---', next);
      // In `- {{ if a }}b{{ end }}` the block is the whole value.
      if (closer && closer.end <= line.end && !leadsMember) break;
      first = next;
    }
    return first;
  }

  /** Also knows `key:{{ toYaml . | nindent 2 }}`, where the action brings the gap after the colon. */
  private headOf(line: TemplateLine, first: number): LineHead {
    const head = readHead(this.text, first);
    const action = line.actions.find(({ start }) => this.text[start - 1] === ':');
    if (head.colon !== -1 || !action || action.start < head.value || action.end < line.end)
      return head;
    const isInline = action.role === 'output' && !this.startsNewLine(action);
    if (isInline && head.owner !== -1) return head;
    return { owner: head.value, colon: action.start - 1, value: action.start, isOpen: false };
  }

  private startsNewLine({ start, end }: Action): boolean {
    return /\bnindent\b/.test(this.source.slice(start, end));
  }

  /**
   * Where the actions start that follow a line's value without being part of it: at `{{ end }}` in
   * `a: 1 {{ end }}`. It is the end of the line if there are none.
   */
  private findTail(line: TemplateLine, first: number, head: LineHead): number {
    const { text } = this;
    // Of `{{ if a }}b: 1{{ else }}b: 2{{ end }}` only the first branch can be kept.
    const otherwise = line.actions.find(
      ({ role, start, opener }) =>
        role === 'else' &&
        start > first &&
        opener &&
        opener.start >= line.first &&
        opener.start < first,
    );
    let tail = otherwise?.start ?? line.end;
    let trailing = tail;
    for (const action of line.actions.toReversed()) {
      if (action.start >= tail) continue;
      const after = skipBlanks(text, action.end);
      if (
        action.start < head.value ||
        (after !== trailing && !(trailing === line.end && text[after] === '#'))
      )
        break;
      const isInValue = action.role === 'output' || (action.opener && action.opener.start >= first);
      if (trailing === tail && !isInValue) tail = action.start;
      trailing = action.start;
    }
    // In `labels: {{ include "x" . }}` above indented keys, those keys are the value.
    const isWholeValue = trailing === head.value && head.owner !== -1;
    return isWholeValue && (head.value === head.colon + 1 || this.hasChildren(head))
      ? trailing
      : tail;
  }

  /** Whether the next line of YAML is a member of the value that this head leads to. */
  private hasChildren(head: LineHead): boolean {
    const { text, lines } = this;
    let index = this.index;
    while (lines[index] && endsLine(text, lines[index]!.literal)) index++;
    const next = lines[index];
    if (!next) return false;
    const indent = next.first - next.start;
    if (indent > this.column) return readHead(text, next.first).owner !== -1;
    return indent === this.column && head.colon !== -1 && isIndicator(text, next.first, '-');
  }

  private maskBlockScalar(line: TemplateLine, header: number): void {
    const { text, lines } = this;
    const from = this.index;
    const { to, indent } = blockScalarLines(this.source, lines, from, Math.max(this.column, 0));
    this.index = to;
    const headerEnd = header + blockHeader(text, header).length;
    const inline = line.actions.find(({ start }) => start === skipBlanks(text, headerEnd));
    const prints =
      inline && line.actions.some(({ role, start }) => role === 'output' && start > header);
    if (inline && !prints) this.drop(inline.start, line.end);
    const start = prints ? inline.start : line.next;
    const end = to > from ? lines[to - 1]!.next : line.next;
    // Even a body without actions must not take in the masked lines below it.
    this.bodies.set(header, { start, end, indent });
    if (end > start) this.mask.put(start, '\n'.repeat(end - start));
  }
}
