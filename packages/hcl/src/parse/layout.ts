// What indentation says about a text whose syntax is broken.
import { lineStart, nextLineStart, skipBlanks, startsLine } from '@pathspan/core';
import type { Scanner } from './scanner.js';

const TAB_WIDTH = 4;
/** Enough of a line to tell what it starts. */
const LOOKAHEAD = 400;
const NAME = String.raw`[\p{ID_Start}_][\p{ID_Continue}-]*`;
const ATTRIBUTE = new RegExp(String.raw`^(?:${NAME}|"[^"\r\n]*")[ \t]*=(?![=>])`, 'u');
const HEADER = new RegExp(String.raw`^${NAME}(?:[ \t]*"[^"\r\n]*"|[ \t]+${NAME})*[ \t]*\{`, 'u');
const ITEM = /^(?:"[^"\r\n]*"|\([^)\r\n]*\)|[\w.-]+)[ \t]*(?::|=(?![=>]))/;
const TOP_LEVEL = /^(?:(?:resource|data|module|variable|output|provider)[ \t]+"|locals[ \t]*\{)/;

/** The width of the blanks that start the line of `offset`. */
export function indentOf(scanner: Scanner, offset: number): number {
  const { text } = scanner;
  const indents = (scanner.indents ??= new Map<number, number>());
  const known = indents.get(offset);
  if (known !== undefined) return known;
  const isAffordable = scanner.rereads > 0 || startsLine(text, offset);
  const start = isAffordable ? lineStart(text, offset) : offset;
  let width = 0;
  let at = start;
  for (; text[at] === ' ' || text[at] === '\t'; at++) width += text[at] === ' ' ? 1 : TAB_WIDTH;
  scanner.rereads -= Math.max(at, offset) - start;
  indents.set(offset, width);
  return width;
}

/** An attribute or a block seems to start at `offset`; with `inObject`, also an object's item. */
export function startsMember(text: string, offset: number, inObject: boolean): boolean {
  const start = text.slice(offset, offset + LOOKAHEAD);
  return ATTRIBUTE.test(start) || HEADER.test(start) || (inObject && ITEM.test(start));
}

/** A block that Terraform allows only at the top of a file starts at `offset`. */
export function startsTopLevelBlock(text: string, offset: number): boolean {
  return TOP_LEVEL.test(text.slice(offset, offset + LOOKAHEAD));
}

/** The current token stands too far left to belong to what the line of `opener` opened. */
export function hasOutdented(scanner: Scanner, opener: number): boolean {
  const { text, at } = scanner;
  if (!startsLine(text, at)) return false;
  const step = indentOf(scanner, at) - indentOf(scanner, opener);
  if (step !== 0 || text[at] === '}') return step < 0;
  return scanner.isIndented || startsTopLevelBlock(text, at);
}

/** The current `}` stands too far right to close `opener`, and what follows still belongs inside. */
export function isSpareBrace(scanner: Scanner, opener: number): boolean {
  const { text, at } = scanner;
  const indent = indentOf(scanner, opener);
  if (scanner.rereads <= 0 || indentOf(scanner, at) <= indent) return false;
  let next = at;
  do next = skipBlanks(text, nextLineStart(text, next));
  while (next < text.length && '\r\n#/'.includes(text[next]!));
  scanner.rereads -= next - at;
  const step = indentOf(scanner, next) - indent;
  return next < text.length && (step > 0 || (step === 0 && text[next] === '}'));
}
