import { lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Mask } from '../piece.js';
import type { Action } from './actions.js';

/** A line of a template, without its break. A line break inside an action does not count. */
export interface TemplateLine extends Span {
  /** Its first character that is no blank. */
  readonly first: number;
  /** Its first character that is neither a blank nor part of an action; `end` if there is none. */
  readonly literal: number;
  /** The start of the next line. */
  readonly next: number;
  readonly actions: readonly Action[];
}

/** A template with letters in place of its actions. */
export function fillActions(text: string, actions: readonly Action[]): string {
  const mask = new Mask({ text, offset: 0, masked: true });
  for (const { start, end } of actions) {
    checkMemory();
    mask.put(start, 'x'.repeat(end - start));
  }
  return mask.result().text;
}

/** `filled` is the template with letters in place of its actions. Blank lines are left out. */
export function templateLines(filled: string, actions: readonly Action[]): TemplateLine[] {
  const lines: TemplateLine[] = [];
  let index = 0;
  for (let start = 0; start < filled.length;) {
    checkMemory();
    const first = skipBlanks(filled, start);
    const end = lineEnd(filled, first);
    const next = nextLineStart(filled, end);
    const from = index;
    let literal = first;
    for (let action = actions[index]; action && action.start < end; action = actions[++index]) {
      if (action.start === literal) literal = skipBlanks(filled, action.end);
    }
    if (first < end)
      lines.push({ start, end, first, literal, next, actions: actions.slice(from, index) });
    start = next;
  }
  return lines;
}

/** The column at which a line of actions puts its output: its own, unless `indent` or `nindent` says. */
export function outputColumn(text: string, line: TemplateLine): number {
  const stated = /\bn?indent[ (](\d+)/.exec(text.slice(line.first, line.end));
  const own = line.first - line.start;
  if (!stated) return own;
  return Number(stated[1]) + (stated[0].startsWith('n') || text[line.first + 2] === '-' ? 0 : own);
}

/**
 * The index after the last line of a block scalar whose body starts at `lines[from]` and whose key
 * or dash stands at `column`, and the indent of that body. Lines of actions may have any indent:
 * they belong to it if its text goes on below, if they print or are indented into it, or if they
 * close a block that it opened.
 */
export function blockScalarLines(
  text: string,
  lines: readonly TemplateLine[],
  from: number,
  column: number,
): { readonly to: number; readonly indent: number } {
  let to = from;
  let indent = Infinity;
  let printedIndent = Infinity;
  for (let index = from; index < lines.length; index++) {
    const line = lines[index]!;
    const own = line.first - line.start;
    const isLiteral = line.literal < line.end;
    const leads = line.literal > line.first && line.actions[0]!.role !== 'output';
    if (isLiteral && !(leads && own <= column && outputColumn(text, line) > column)) {
      if (own <= column || (own < indent && indent < Infinity && text[line.first] === '#')) break;
      indent = Math.min(indent, own);
      to = index + 1;
    } else if (line.actions.some(({ role }) => role === 'output')) {
      if (outputColumn(text, line) <= column && to > from) continue;
      if (own > column) printedIndent = Math.min(printedIndent, own);
      to = index + 1;
    } else {
      const { opener } = line.actions.at(-1)!;
      const isOwnBlock =
        opener && opener.start >= lines[from]!.start && opener.start < lines[to - 1]!.end;
      if (opener ? isOwnBlock : own > column) to = index + 1;
    }
  }
  if (indent === Infinity) indent = printedIndent === Infinity ? column + 1 : printedIndent;
  return { to, indent };
}
