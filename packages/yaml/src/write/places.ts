import { lineEnd, lineStart, nextLineStart, skipBlanks, skipBlanksBack } from '@pathspan/core';
import type { CollectionNode, Link, Node, Span } from '@pathspan/core';
import { isGap, isIndicator, skipTrivia } from '../parse/characters.js';
import { blockHeader } from '../parse/tree/block-scalar.js';

// Nodes leave out the indicators, tags and anchors around them. An edit finds those in the text.

export function isCollection(node: Node): node is CollectionNode {
  return node.kind === 'mapping' || node.kind === 'sequence';
}

export function isBracketed(text: string, node: Node): boolean {
  if (node.kind === 'sequence') return text[node.start] === '[';
  if (node.kind !== 'mapping' || text[node.start] !== '{') return false;
  return node.entries[0]?.keyStart !== node.start;
}

export function isBlockScalar(text: string, node: Node): boolean {
  return node.kind === 'scalar' && node.end > node.start && '|>'.includes(text[node.start]!);
}

export function columnAt(text: string, offset: number): number {
  const start = lineStart(text, offset);
  // A byte-order mark before a document takes no column.
  return offset - start - (offset > start && text[start] === '\ufeff' ? 1 : 0);
}

/** Where a block mapping's entry starts: with its `?`, or its key's tag and anchor. */
export function entryStart(text: string, keyStart: number): number {
  let start = keyStart;
  for (;;) {
    const end = skipBlanksBack(text, start);
    let word = end;
    while (word > 0 && !isGap(text, word - 1)) word--;
    if (word === end || end === start) return start;
    if (isIndicator(text, word, '?')) return word;
    if (text[word] !== '&' && text[word] !== '!') return start;
    start = word;
  }
}

/** The column of a block collection's keys or dashes. */
export function columnOf(text: string, node: CollectionNode): number {
  const start = node.kind === 'mapping' ? entryStart(text, node.start) : node.start;
  // A template's logic before the first member prints nothing.
  const logic = text.slice(lineStart(text, start), start).indexOf('{');
  return logic === -1 ? columnAt(text, start) : logic;
}

/** Where a member of a block collection starts: its dash, or its key. */
export function memberStart(text: string, { parent, entry, node }: Link): number {
  if (entry) return entryStart(text, entry.keyStart);
  const column = columnOf(text, parent);
  for (
    let line = lineStart(text, node.start);
    line > parent.start;
    line = lineStart(text, line - 1)
  ) {
    if (skipBlanks(text, line) === line + column && text[line + column] === '-')
      return line + column;
  }
  return parent.start;
}

/** The offset after an entry's colon; `undefined` for a key that has none. */
export function colonEnd(text: string, keyEnd: number, value: Node): number | undefined {
  const at = skipTrivia(text, keyEnd);
  return text[at] === ':' && at < value.start ? at + 1 : undefined;
}

/** The tag and anchor of a node. */
export interface Lead {
  readonly tag: Span | undefined;
  readonly anchor: Span | undefined;
}

/** Looks from `offset`, after the node's indicator. What stands before a first key is the key's. */
export function leadOf(text: string, offset: number, node: Node): Lead {
  const isKeyed = node.kind === 'mapping' && !isBracketed(text, node);
  const limit = isKeyed ? entryStart(text, node.start) : node.start;
  let tag: Span | undefined;
  let anchor: Span | undefined;
  for (let at = skipTrivia(text, offset); at < limit && '!&'.includes(text[at]!);) {
    const span = { start: at, end: at };
    while (span.end < limit && !isGap(text, span.end)) span.end++;
    if (text[at] === '!') tag = span;
    else anchor = span;
    at = skipTrivia(text, span.end);
  }
  return { tag, anchor };
}

/** The members of a flow collection, each with all that leads it. */
export function flowMembers(text: string, node: CollectionNode): Span[] {
  const values = node.kind === 'mapping' ? node.entries.map(({ value }) => value) : node.items;
  let at = node.start + 1;
  return values.map(({ end }) => {
    let start = skipTrivia(text, at);
    if (text[start] === ',') start = skipTrivia(text, start + 1);
    at = Math.max(start, skipBlanksBack(text, end));
    return { start, end: at };
  });
}

export function lastChild(node: Node): Node | undefined {
  if (node.kind === 'mapping') return node.entries.at(-1)?.value;
  return node.kind === 'sequence' ? node.items.at(-1) : undefined;
}

/** The end of a node's last line. The empty lines after a `|+` scalar are part of it. */
export function lastLineEnd(text: string, node: Node): number {
  let last = node;
  for (let child = lastChild(last); child; child = lastChild(last)) last = child;
  let end = lineEnd(text, node.end);
  if (!isBlockScalar(text, last) || !blockHeader(text, last.start).includes('+')) return end;
  for (let line = nextLineStart(text, end); line < text.length; line = nextLineStart(text, line)) {
    if (!isGap(text, skipBlanks(text, line))) break;
    end = lineEnd(text, line);
  }
  return end;
}
