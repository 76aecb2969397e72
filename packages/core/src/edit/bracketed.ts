import type { CollectionNode, Span } from '../tree/nodes.js';
import type { Edit } from './editor.js';
import {
  indentAt,
  lineEnd,
  lineStart,
  newlineAt,
  reindent,
  skipBlanks,
  skipBlanksBack,
  startsLine,
  wholeLines,
} from './layout.js';

/** A collection between brackets whose members are parted by commas. The span has both brackets. */
export interface Bracketed extends Span {
  /** Each member from its key, or whatever else leads it, to the end of its value. */
  readonly members: readonly Span[];
  /** A sticky expression that matches one comment. */
  readonly comment: RegExp;
  /** A line break parts members too, as in an HCL object. */
  readonly commasOptional?: boolean;
}

/** The members of a collection in which nothing leads a key or an item. */
export function memberSpans(node: CollectionNode): readonly Span[] {
  if (node.kind === 'sequence') return node.items;
  return node.entries.map(({ keyStart, value }) => ({ start: keyStart, end: value.end }));
}

/** Skips blanks and comments, and line breaks if `acrossLines`. */
function skipTrivia(text: string, list: Bracketed, from: number, acrossLines: boolean): number {
  for (let at = skipBlanks(text, from); ; at = skipBlanks(text, at)) {
    list.comment.lastIndex = at;
    if (acrossLines && (text[at] === '\n' || text[at] === '\r')) at++;
    else if (list.comment.test(text) && list.comment.lastIndex > at) at = list.comment.lastIndex;
    else return at;
  }
}

function commaAfter(text: string, list: Bracketed, member: Span | undefined): number | undefined {
  if (!member) return undefined;
  const at = skipTrivia(text, list, member.end, true);
  return text[at] === ',' ? at : undefined;
}

/** The end of the line, if only blanks and comments stand between `offset` and it. */
function quietLineEnd(text: string, list: Bracketed, offset: number): number | undefined {
  const at = skipTrivia(text, list, offset, false);
  return at === text.length || text[at] === '\n' || text[at] === '\r' ? at : undefined;
}

/** Whether `appendMember` will give a new member a line of its own, where it may take several. */
export function hasMemberLines(text: string, list: Bracketed): boolean {
  const last = list.members.at(-1);
  if (last) return startsLine(text, last.start);
  return startsLine(text, list.end - 1);
}

/**
 * Adds `member` after the last one, laid out like it, trailing comma included. `member` has LF line
 * breaks and no indent of its own; `indentUnit` is one level, for a collection that is empty.
 */
export function appendMember(
  text: string,
  list: Bracketed,
  member: string,
  indentUnit = '  ',
): Edit[] {
  const insert = (at: number, added: string): Edit => ({ start: at, end: at, text: added });
  const close = list.end - 1;
  const last = list.members.at(-1);
  const newline = newlineAt(text, last?.start ?? list.start);
  if (!last) {
    if (!startsLine(text, close)) {
      return [insert(list.start + 1, reindent(member, indentAt(text, list.start), newline))];
    }
    const indent = indentAt(text, close) + indentUnit;
    return [insert(lineStart(text, close), indent + reindent(member, indent, newline) + newline)];
  }

  const indent = indentAt(text, last.start);
  const body = reindent(member, indent, newline);
  const comma = commaAfter(text, list, last);
  const previous = list.members.at(-2);
  const previousComma = commaAfter(text, list, previous);
  if (!startsLine(text, last.start)) {
    const tight = previousComma !== undefined && previousComma + 1 === last.start;
    return [insert(last.end, (tight ? ',' : ', ') + body)];
  }

  const afterLast = comma === undefined ? last.end : comma + 1;
  const at = quietLineEnd(text, list, afterLast) ?? afterLast;
  const line = newline + indent + body;
  if (comma !== undefined) return [insert(at, `${line},`)];
  if (list.commasOptional && previousComma === undefined) return [insert(at, line)];
  return at === last.end ? [insert(at, `,${line}`)] : [insert(last.end, ','), insert(at, line)];
}

/** Adds `member` before the one at `index`, and above the comment lines that lead to that one. */
export function prependMember(
  text: string,
  list: Bracketed,
  index: number,
  member: string,
): Edit[] {
  const { start } = list.members[index]!;
  const indent = member.includes('\n') || startsLine(text, start) ? indentAt(text, start) : '';
  if (!startsLine(text, start)) {
    const body = member.includes('\n') ? reindent(member, indent, newlineAt(text, start)) : member;
    const isTight = text[(list.members[1]?.start ?? 0) - 1] === ',';
    return [{ start, end: start, text: body + (isTight ? ',' : ', ') }];
  }
  const opening = commaAfter(text, list, list.members[index - 1]) ?? list.start;
  const at = quietLineEnd(text, list, opening + 1) ?? opening + 1;
  return [{ start: at, end: at, text: reindent(`\n${member},`, indent, newlineAt(text, start)) }];
}

/** Removes a member with its comma and, if it has them to itself, its lines. */
export function removeMember(text: string, list: Bracketed, index: number): Edit[] {
  const cut = (start: number, end: number): Edit => ({ start, end, text: '' });
  const member = list.members[index]!;
  const previous = list.members[index - 1];
  const isLast = index === list.members.length - 1;
  const ownComma = commaAfter(text, list, member);
  // Without a comma of its own, the last member leaves the one before it dangling.
  const comma = ownComma ?? (isLast ? commaAfter(text, list, previous) : undefined);
  const touches = ownComma === skipBlanks(text, member.end);
  const end = touches ? ownComma + 1 : member.end;

  const edits: Edit[] = [];
  const quietEnd = quietLineEnd(text, list, end);
  if (!startsLine(text, member.start)) {
    const trails = quietEnd !== undefined || (isLast && previous !== undefined);
    const alone = list.members.length === 1 && skipBlanks(text, end) === list.end - 1;
    const start = trails || alone ? skipBlanksBack(text, member.start) : member.start;
    edits.push(cut(start, trails ? end : skipBlanks(text, end)));
  } else if (quietEnd === undefined) {
    edits.push(cut(member.start, skipBlanks(text, end)));
  } else {
    const lines = wholeLines(text, { start: member.start, end: lineEnd(text, quietEnd) });
    edits.push(cut(lines.start, lines.end));
  }
  if (comma !== undefined && !touches) edits.push(cut(comma, comma + 1));
  return edits.sort((a, b) => a.start - b.start);
}
