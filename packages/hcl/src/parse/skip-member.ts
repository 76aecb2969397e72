import { nextLineStart, startsLine } from '@pathspan/core';
import { breakAfter, isLineBreak } from './characters.js';
import { indentOf, startsMember, startsTopLevelBlock } from './layout.js';
import type { Scanner } from './scanner.js';
import { closingMarkerEnd } from './template.js';

/** Also the start of a heredoc with spaces or quotes that HCL does not allow. */
const LOOSE_HEREDOC = /<<[-~]?[ \t]*["']?([A-Za-z_][\w-]*)["']?/y;

export interface BrokenMember {
  readonly start: number;
  readonly inObject: boolean;
  /** The indent of the line that opened its parent; -1 at the top of the file. */
  readonly parentIndent: number;
}

export interface Skipped {
  /** The end of the member's last token. */
  readonly end: number;
  /** Where reading goes on. */
  readonly resume: number;
  /** The offset of the innermost bracket that it left open. */
  readonly unclosed: number | undefined;
}

/**
 * Finds the end of a member that cannot be parsed, from brackets and indentation. In doubt it skips
 * too much: an entry that is lost is better than one under a wrong parent.
 */
export function skipMember(scanner: Scanner, member: BrokenMember, from: number): Skipped {
  const { text } = scanner;
  const indent = indentOf(scanner, member.start);
  const sharesLine = !startsLine(text, member.start);
  /** The offsets of the open brackets; `braces` counts those that are `{`. */
  const open: number[] = [];
  let braces = 0;
  let hasDeeperLines = false;
  let isNewLine = false;
  let end = from;
  let at = from;

  const endsAtLine = (): boolean => {
    const own = indentOf(scanner, at);
    if (text[at] === '}') {
      if (braces > 0) return own < indent && own < indentOf(scanner, open.at(-1)!);
      // In line with the member and after deeper lines, it closes a `{` that was left out.
      const isOwn = own === indent && own > member.parentIndent;
      return !(isOwn && (hasDeeperLines || open.length > 0));
    }
    if (own > indent && !(sharesLine && open.length === 0)) {
      hasDeeperLines = true;
      return false;
    }
    if (braces > 0 && !scanner.isIndented) return startsTopLevelBlock(text, at);
    return startsMember(text, at, member.inObject && (braces === 0 || own > member.parentIndent));
  };

  while (at < text.length) {
    const character = text[at]!;
    const commentEnd = character === '#' || character === '/' ? scanner.commentEnd(at) : at;
    if (commentEnd > at || ' \t\r\n'.includes(character)) {
      isNewLine ||= isLineBreak(text.charCodeAt(at));
      at = Math.max(commentEnd, at + 1);
      continue;
    }
    if (at >= scanner.settled && at > member.start) {
      if (isNewLine ? endsAtLine() : character === '}' && braces === 0 && sharesLine) break;
      if (character === ',' && member.inObject && open.length === 0 && sharesLine) {
        return { end, resume: at + 1, unclosed: undefined };
      }
    }
    isNewLine = false;
    if ('([{'.includes(character)) {
      open.push(at);
      if (character === '{') braces++;
    } else if (character === '}') {
      while (open.length > 0 && text[open.pop()!] !== '{');
      braces = Math.max(0, braces - 1);
    } else if (')]'.includes(character) && text[open.at(-1) ?? -1] !== '{') {
      open.pop();
    }
    end = at = tokenEnd(scanner, at);
  }
  return { end, resume: at, unclosed: open.at(-1) };
}

function tokenEnd(scanner: Scanner, start: number): number {
  const { text } = scanner;
  if (text[start] === '"') return stringEnd(text, start);
  if (text[start] !== '<') return start + 1;
  LOOSE_HEREDOC.lastIndex = start;
  const marker = LOOSE_HEREDOC.exec(text)?.[1];
  return marker === undefined ? start + 1 : heredocEnd(scanner, start, marker);
}

/** After the closing quote, or at the end of the line. */
function stringEnd(text: string, start: number): number {
  let depth = 0;
  let at = start + 1;
  for (; at < text.length && !isLineBreak(text.charCodeAt(at)); at++) {
    const character = text[at];
    if (character === '"' && depth === 0) return at + 1;
    if (character === '\\' && (text[at + 1] === '"' || text[at + 1] === '\\')) at++;
    else if (character === '{' && (depth > 0 || '$%'.includes(text[at - 1]!))) depth++;
    else if (character === '}' && depth > 0) depth--;
  }
  return at;
}

/** After the closing marker, unless that belongs to a later heredoc; otherwise after the `<<`. */
function heredocEnd(scanner: Scanner, start: number, marker: string): number {
  const { text } = scanner;
  for (let at = start; at < text.length && scanner.rereads > 0;) {
    const next = nextLineStart(text, at);
    scanner.rereads -= next - at;
    at = next;
    const end = closingMarkerEnd(text, at, marker);
    if (end >= 0) return end;
    const line = text.slice(at, breakAfter(text, at)).trimEnd();
    if (line.endsWith(marker) && line.includes('<<')) break;
  }
  return start + 2;
}
