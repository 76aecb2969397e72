// Edits of values: objects, tuples, and the arguments of `merge` and `concat`.
import {
  appendMember,
  editError,
  hasMemberLines,
  indentAt,
  lineStart,
  removeMember,
  setKey,
  startsLine,
} from '@pathspan/core';
import type {
  Bracketed,
  Edit,
  EditSite,
  Link,
  Node,
  Span,
  Value,
  ValueObject,
} from '@pathspan/core';
import { prependMember } from '@pathspan/core/adapter';
import { isName } from '../parse/characters.js';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { ObjectNode, TupleNode } from '../tree/expressions.js';
import type { Expression } from '../tree/expressions.js';
import { Combination, ConcatNode } from '../tree/inner.js';
import type { MergeNode } from '../tree/inner.js';
import { refillHeredoc } from './heredoc.js';
import { alignedMember, COMMENT, isOneLine, linesAfter, rewrite, spanOf } from './lines.js';
import { keyReadBack, writeKey, writeValue } from './values.js';

export function replaceExpression(
  { text, trail }: EditSite,
  node: Expression & Node,
  value: Value,
  unit: string,
): Edit[] {
  if (typeof value === 'string' && text[node.start] === '<') {
    const isHeredoc = node.tape.kind(node.record) === Kind.Heredoc;
    const refilled = isHeredoc ? refillHeredoc(node.tape, node.record, value) : undefined;
    if (refilled) return [refilled];
  }
  const isFilled = node.kind !== 'scalar' && node.tape.children(node.record).length > 0;
  const tall = isFilled && !isOneLine(text, node);
  const hasRoom = isFilled ? tall : startsLine(text, trail.at(-1)?.entry?.keyStart ?? node.start);
  return [rewrite(text, node, writeValue(value, { unit: hasRoom ? unit : undefined, tall }))];
}

/** Kept for each collection, since many edits may concern its members. */
const lists = new WeakMap<Tape, Map<number, Bracketed>>();

function bracketed(tape: Tape, record: number): Bracketed {
  const known = lists.get(tape) ?? new Map<number, Bracketed>();
  lists.set(tape, known);
  if (!known.has(record)) known.set(record, findBrackets(tape, record));
  return known.get(record)!;
}

function findBrackets(tape: Tape, record: number): Bracketed {
  const kind = tape.kind(record);
  const members = tape.children(record).map((child) => spanOf(tape, child));
  const start = kind === Kind.Call ? tape.text.indexOf('(', members.shift()!.end) : undefined;
  return {
    start: start ?? tape.start(record),
    end: tape.end(record),
    members,
    comment: COMMENT,
    commasOptional: kind === Kind.Object,
  };
}

/** Nothing may follow the last line of a heredoc, not even a comma. */
function mayEndInHeredoc(text: string, { start, end }: Span): boolean {
  const written = text.slice(start, end);
  return written.includes('<<') && isName(written.slice(lineStart(written, written.length)).trim());
}

function append(text: string, list: Bracketed, member: string, unit: string): Edit[] {
  const last = list.members.at(-1);
  if (!last || !mayEndInHeredoc(text, last)) return appendMember(text, list, member, unit);
  const line = list.commasOptional ? member : `, ${member}`;
  return [linesAfter(text, last.end, indentAt(text, last.start), line)];
}

export function insertItem(tape: Tape, record: number, value: Value, unit: string): Edit[] {
  const list = bracketed(tape, record);
  const last = list.members.at(-1);
  const followsInline = last && /[[{]/.test(tape.text[last.start]!) && isOneLine(tape.text, last);
  const hasRoom = hasMemberLines(tape.text, list) && !followsInline;
  return append(tape.text, list, writeValue(value, { unit: hasRoom ? unit : undefined }), unit);
}

export function insertItemBefore(
  node: TupleNode,
  index: number,
  value: Value,
  unit: string,
): Edit[] {
  const { text } = node.tape;
  const list = bracketed(node.tape, node.record);
  const next = list.members[index]!;
  const isInline = !startsLine(text, next.start) || isOneLine(text, next);
  return prependMember(text, list, index, writeValue(value, { unit: isInline ? undefined : unit }));
}

export function insertEntry(node: ObjectNode, key: string, value: Value, unit: string): Edit[] {
  const { tape, record } = node;
  const { text } = tape;
  if (keyReadBack(key) !== key) {
    throw editError(
      `HCL reads this key as ${JSON.stringify(keyReadBack(key))}; name it so`,
      node.start,
    );
  }
  const list = bracketed(tape, record);
  const isQuoted = ({ start }: Span): boolean => text[start] === '"';
  const quoted = list.members.length > 0 && list.members.every(isQuoted);
  const written = writeValue(value, { unit: hasMemberLines(text, list) ? unit : undefined });
  const member = alignedMember(tape, tape.children(record), writeKey(key, quoted), written);
  return append(text, list, list.end - list.start === 2 ? ` ${member} ` : member, unit);
}

/** A key goes into the last argument, or into a new one: only there does nothing override it. */
export function insertMerged(node: MergeNode, key: string, value: Value, unit: string): Edit[] {
  const last = node.parts.at(-1);
  if (last instanceof ObjectNode) return insertEntry(last, key, value, unit);
  if (node.tape.kind(node.record) === Kind.SpreadCall) {
    throw editError('no argument can follow one that ends in `...`', node.start);
  }
  const argument: ValueObject = {};
  setKey(argument, key, value);
  return insertItem(node.tape, node.record, argument, unit);
}

export function insertConcatenated(node: ConcatNode, value: Value, unit: string): Edit[] {
  const last = node.parts.at(-1);
  if (node.firstUnknown >= 0 || !last) {
    throw editError(
      'the text does not show which item of this `concat` has that index',
      node.start,
    );
  }
  if (last instanceof ConcatNode) return insertConcatenated(last, value, unit);
  return insertItem(node.tape, (last as TupleNode).record, value, unit);
}

export function removeFromExpression({ parent, entry, node }: Link): Edit[] {
  const start = entry?.keyStart ?? node.start;
  let owner: Node | undefined = parent;
  while (owner instanceof Combination) {
    owner = owner.parts.find((part) => part && part.start <= start && start < part.end);
  }
  if (!(owner instanceof ObjectNode || owner instanceof TupleNode)) {
    throw editError('this is not written as a member of an object or tuple', start);
  }
  const list = bracketed(owner.tape, owner.record);
  const index = list.members.findIndex((member) => member.start === start);
  return removeMember(owner.tape.text, list, index);
}
