import { skipBlanks } from '@pathspan/core';
import { indentOf } from './layout.js';
import type { Scanner } from './scanner.js';
import { skipMember } from './skip-member.js';
import { Kind } from './tape.js';
import type { Tape } from './tape.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Reports the error in the member `record`, keeps what was read of it, and moves past it. */
export function recover(scanner: Scanner, record: number, parent: number, opener: number): void {
  const { tape, text, problems } = scanner;
  const start = tape.start(record);
  const member = {
    start,
    inObject: tape.kind(parent) === Kind.Object,
    parentIndent: opener < 0 ? -1 : indentOf(scanner, opener),
  };
  scanner.rereads -= scanner.at - start;
  const from = scanner.rereads > 0 ? start : scanner.at;
  const { end, resume, unclosed } = skipMember(scanner, member, from);

  // The parser may have run on into the following members, which will be read again.
  while (problems.length > 0 && problems.at(-1)!.start >= resume) problems.pop();
  const failure = scanner.failure!;
  if (unclosed !== undefined && failure.start >= end) {
    const bracket = text[unclosed]!;
    const message = `this \`${bracket}\` has no closing \`${CLOSERS[bracket]}\``;
    scanner.report(message, unclosed, unclosed + 1);
  } else {
    problems.push(failure);
  }
  salvage(tape, record, end);
  scanner.at = resume;
}

function isWhole(tape: Tape, record: number, end: number): boolean {
  return !tape.isOpen(record) && tape.end(record) <= end;
}

/** Closes a member at `end`, or drops it if not even its key or header was read. */
function salvage(tape: Tape, record: number, end: number): void {
  if (isWhole(tape, record, end)) {
    tape.size = tape.after(record);
    return;
  }
  const key = tape.first(record);
  const hasKey = tape.kind(record) === Kind.Attribute && key < tape.size && isWhole(tape, key, end);
  if (!hasKey || (tape.after(key) === tape.size && !hasSeparator(tape, key))) {
    tape.size = record;
    return;
  }
  const value = tape.after(key);
  if (value < tape.size && tape.start(value) < end) {
    salvageValue(tape, value, end);
  } else {
    tape.size = value;
    const start = skipBlanks(tape.text, skipBlanks(tape.text, tape.end(key)) + 1);
    tape.add(Kind.Broken, Math.min(start, end), end);
  }
  tape.close(record, end);
}

function hasSeparator(tape: Tape, key: number): boolean {
  const next = tape.text[skipBlanks(tape.text, tape.end(key))];
  return next === '=' || next === ':';
}

/** A collection or call keeps the parts that were read whole; anything else is `Broken`. */
function salvageValue(tape: Tape, record: number, end: number): void {
  const kind = tape.kind(record);
  const isCall = kind === Kind.Call;
  if (!isCall && kind !== Kind.Object && kind !== Kind.Tuple && kind !== Kind.Parentheses) {
    tape.close(tape.reopen(record, Kind.Broken), end);
    return;
  }
  const stop = tape.isOpen(record) ? tape.size : tape.after(record);
  let child = tape.first(record);
  while (child < stop && isWhole(tape, child, end)) child = tape.after(child);
  if (child < stop && tape.start(child) < end && kind !== Kind.Object) {
    salvageValue(tape, child, end);
  } else {
    tape.size = child;
  }
  // More arguments may have been meant, and they could override those before them.
  if (isCall) tape.add(Kind.Broken, end, end);
  tape.close(record, end);
}
