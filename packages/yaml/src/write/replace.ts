import {
  lineEnd,
  lineStart,
  newlineAt,
  nextLineStart,
  reindent,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from '@pathspan/core';
import type { Edit, EditSite, Node, Span, Value } from '@pathspan/core';
import { isGap, isIndicator } from '../parse/characters.js';
import { skipPrelude } from '../parse/split-documents.js';
import { blockHeader } from '../parse/tree/block-scalar.js';
import { habitsAt, quoteAt } from './habits.js';
import {
  colonEnd,
  columnOf,
  entryStart,
  flowMembers,
  isBlockScalar,
  isBracketed,
  isCollection,
  leadOf,
  memberStart,
} from './places.js';
import { spellValue } from './spell-value.js';
import type { Style } from './stringify.js';
import { refuseTemplated } from './template-lines.js';
import { typeOf, underTag } from './under-tag.js';

export function isInFlow({ text, trail }: EditSite): boolean {
  return trail.some(({ parent }) => isBracketed(text, parent));
}

/** A block scalar that ends at `offset` would take in no comment below it, and has its line break. */
export function admitsBlockScalar(text: string, offset: number, column: number): boolean {
  if (lineEnd(text, offset) === text.length) return false;
  for (
    let line = nextLineStart(text, offset);
    line < text.length;
    line = nextLineStart(text, line)
  ) {
    const first = skipBlanks(text, line);
    if (first - line > Math.max(column, 0)) return false;
    if (!isGap(text, first)) break;
  }
  return true;
}

/** The offset after the marker or the comments that stand before a root. */
function rootStart(text: string, node: Node): number {
  let line = lineStart(text, node.start);
  while (line > 0 && !isIndicator(text, line, '---') && !isIndicator(text, line, '...')) {
    line = lineStart(text, line - 1);
  }
  return isIndicator(text, line, '---') || isIndicator(text, line, '...')
    ? line + 3
    : skipPrelude(text, line);
}

/** The offset after the colon, dash or marker that leads to a site's node. */
function indicatorEnd(site: EditSite): number | undefined {
  const { text, node } = site;
  const link = site.trail.at(-1);
  if (!link) return Math.min(rootStart(text, node), node.start);
  if (link.entry) return colonEnd(text, link.entry.keyEnd, node);
  if (!isBracketed(text, link.parent)) return memberStart(text, link) + 1;
  // Only a tag or an anchor, right before it, can stand between an item and its comma.
  const isBare = /[,[]/.test(text.charAt(skipBlanksBack(text, node.start) - 1));
  return isBare ? node.start : flowMembers(text, link.parent)[link.key as number]!.start;
}

function styleFor(site: EditSite, value: Value, column: number): Style {
  const { text, node } = site;
  const parent = site.trail.at(-1)?.parent ?? node;
  const habits = habitsAt(site, isCollection(node) ? node : parent);
  const isFlow = isBracketed(text, node) && node.end - node.start > 2;
  const flow = isFlow || isInFlow(site);
  // The comment after a value on a line of its own stays after the new one.
  const isCommented = startsLine(text, node.start) && text[skipBlanks(text, node.end)] === '#';
  const blocks = !flow && !isCommented && admitsBlockScalar(text, node.end, column);
  if (node.kind !== 'scalar' || typeof value !== 'string' || typeof node.value !== 'string') {
    return { ...habits, flow, blocks };
  }
  const quote = quoteAt(text, node);
  return {
    ...habits,
    flow,
    blocks: blocks && !quote,
    quote: quote ?? habits.quote,
    quoteValues: !!quote,
  };
}

/** A new value in two parts: what goes on its indicator's line, and the indented lines below. */
interface Layout {
  readonly head: string;
  readonly below: string;
}

function layOut(site: EditSite, value: Value, column: number, hasLead: boolean): Layout {
  const { text, node } = site;
  const link = site.trail.at(-1);
  const style = styleFor(site, value, column);
  const written = spellValue(value, style);
  const newline = newlineAt(text, node.start);
  const lines = (block: string, indent: number): string =>
    block && reindent(`\n${block}`, ' '.repeat(Math.max(indent, 0)), newline);
  const [first = '', ...others] = written.split('\n');
  const isBlock =
    typeof value === 'object' && value !== null && !style.flow && !/^[[{]/.test(written);
  if (!isBlock) return { head: first, below: lines(others.join('\n'), column) };
  if (link && !link.entry && !hasLead)
    return { head: first, below: lines(others.join('\n'), column + 2) };
  const isLevel = link?.entry !== undefined && Array.isArray(value) && !style.indentLists;
  const keepsColumn = isCollection(node) && node.kind === typeOf(value) && !isBracketed(text, node);
  const indent = link ? column + (isLevel ? 0 : style.indent) : 0;
  return { head: '', below: lines(written, keepsColumn ? columnOf(text, node) : indent) };
}

/** Writes a layout over an old value that starts on the line of `after`, its indicator or lead. */
function overInline(
  text: string,
  node: Node,
  old: Span,
  after: number,
  { head, below }: Layout,
): Edit[] {
  const end = isBlockScalar(text, node)
    ? node.start + blockHeader(text, node.start).length
    : old.end;
  const start =
    head === '' || old.start === old.end
      ? Math.max(after, skipBlanksBack(text, old.start))
      : old.start;
  const before =
    head !== '' && start === after && start > 0 && !/[\s,[]/.test(text[start - 1]!) ? ' ' : '';
  const isSqueezed = old.start === old.end && text[old.end] === '#';
  // In `"a"# note`, only the quote keeps the comment out of the value.
  const gap = old.start < old.end && text[end] === '#' && !/["'\]}]$/.test(head) ? ' ' : '';
  const edits = [{ start, end: isSqueezed ? start : end, text: before + head + gap }];
  if (below === '' && end === old.end) return edits;
  return [...edits, { start: lineEnd(text, end), end: lineEnd(text, old.end), text: below }];
}

/** Writes a layout over an old value that starts on a line of its own. */
function overLines(
  text: string,
  node: Node,
  old: Span,
  after: number | undefined,
  { head, below }: Layout,
): Edit[] {
  const start = lineStart(text, old.start);
  const end = isCollection(node) && !isBracketed(text, node) ? lineEnd(text, old.end) : old.end;
  if (head === '') return [{ start, end, text: below.replace(/^\r?\n|^\r/, '') }];
  if (
    after === undefined ||
    (below === '' && end === old.end && !isCollection(node) && !isBlockScalar(text, node))
  ) {
    return [{ start: old.start, end: below ? lineEnd(text, end) : end, text: head + below }];
  }
  const breakBefore = start - (text.endsWith('\r\n', start) ? 2 : 1);
  const headLineEnd = lineEnd(text, after);
  if (below !== '' && breakBefore > headLineEnd) {
    // Comments stand between the indicator and the old value, and must not end up inside the new one.
    return [{ start: old.start, end: lineEnd(text, end), text: head + below }];
  }
  return [
    { start: after, end: after, text: ` ${head}` },
    { start: breakBefore, end: lineEnd(text, end), text: below },
  ];
}

/** Joins edits that touch, so that their order is beyond doubt. */
function joined(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || edit.start > last.end) result.push({ ...edit });
    else Object.assign(last, { end: Math.max(last.end, edit.end), text: last.text + edit.text });
  }
  return result;
}

/** The value of a key that has no colon: `? a`, or `{ a }`. */
function addValue(site: EditSite, value: Value, column: number): Edit[] {
  const { text, node } = site;
  const written = spellValue(value, { ...habitsAt(site, node), flow: true });
  if (isInFlow(site)) return [{ start: node.end, end: node.end, text: `: ${written}` }];
  const at = lineEnd(text, node.end);
  return [{ start: at, end: at, text: `${newlineAt(text, at)}${' '.repeat(column)}: ${written}` }];
}

/** Gives a node a new value. Its anchor stays, and its tag if that still fits. */
export function replace(site: EditSite, given: Value, keepsTag = false): Edit[] {
  const { text, node } = site;
  const link = site.trail.at(-1);
  const column = link && !isInFlow(site) ? columnOf(text, link.parent) : 0;
  const indicator = indicatorEnd(site);
  if (indicator === undefined) return addValue(site, given, column);
  const grows = node.start === node.end && typeOf(given) === 'mapping';
  if (!grows) refuseTemplated(site, indicator, link ? column : -1);

  const { tag, anchor } = leadOf(text, indicator, node);
  const tagged = tag && (keepsTag ? given : underTag(node, given));
  const kept = [anchor, tagged === undefined ? undefined : tag].filter(
    (span) => span !== undefined,
  );
  const layout = layOut(site, tagged === undefined ? given : tagged, column, kept.length > 0);
  const isKeyed = node.kind === 'mapping' && !isBracketed(text, node) && !isInFlow(site);
  // A collection whose last value is empty ends with the blanks after that value's indicator.
  const end = isCollection(node) ? skipBlanksBack(text, node.end) : node.end;
  const old = { start: isKeyed ? entryStart(text, node.start) : node.start, end };
  const after = Math.max(indicator, ...kept.map(({ end }) => end));

  const edits: Edit[] = [];
  if (tag && tagged === undefined) {
    if (tag.start >= after && skipBlanks(text, tag.end) === old.start) {
      if (old.end === old.start) old.end = tag.end;
      old.start = tag.start;
    } else {
      const start = startsLine(text, tag.start) ? tag.start : skipBlanksBack(text, tag.start);
      edits.push({
        start,
        end: start === tag.start ? skipBlanks(text, tag.end) : tag.end,
        text: '',
      });
    }
  }
  if (isInFlow(site) || !startsLine(text, old.start))
    edits.push(...overInline(text, node, old, after, layout));
  else
    edits.push(...overLines(text, node, old, link || kept.length > 0 ? after : undefined, layout));
  return joined(edits);
}
