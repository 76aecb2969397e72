// Faults in text that parses. They are looked for only when diagnostics are asked for.
import { duplicateKey } from '@pathspan/core';
import type { Problem } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { ROOT } from '../parse/body.js';
import { isLiteral } from '../parse/expression.js';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { isTemplate, keyText, labelText, unaryValue, unwrap } from './values.js';

/** The words that follow a word in the headers of one body; `null` where a header ends. */
type Headers = Map<string, Headers | null>;

export function checkTree(tape: Tape): Problem[] {
  const problems: Problem[] = [];
  // Children follow their parent, so stepping to `first` visits every record.
  for (let record = ROOT; record < tape.size; record = tape.first(record)) {
    checkMemory();
    const kind = tape.kind(record);
    if (kind === Kind.Body) checkBody(tape, record, problems);
    else if (kind === Kind.Object) checkObject(tape, record, problems);
  }
  return problems;
}

function problemAt(tape: Tape, record: number, message: string, code?: string): Problem {
  return { severity: 'error', message, code, start: tape.start(record), end: tape.end(record) };
}

function checkBody(tape: Tape, body: number, problems: Problem[]): void {
  const attributes = new Set<string>();
  const headers: Headers = new Map();
  const members = tape.children(body);
  for (const member of members) {
    if (tape.kind(member) !== Kind.Attribute) continue;
    checkMemory();
    const name = tape.first(member);
    const key = tape.source(name);
    if (attributes.has(key)) {
      const message = `duplicate attribute "${key}": HCL allows each only once`;
      problems.push(problemAt(tape, name, message, 'duplicate-key'));
    }
    attributes.add(key);
    checkValue(tape, tape.after(name), problems);
  }
  for (const member of members) {
    if (tape.kind(member) !== Kind.Block) continue;
    const type = tape.first(member);
    const key = tape.source(type);
    if (!addHeader(tape, member, headers)) {
      const message = `this "${key}" block has more or fewer labels than an earlier one`;
      problems.push(problemAt(tape, type, message, 'label-count'));
    } else if (attributes.has(key)) {
      const message = `"${key}" is both an attribute and a block: the attribute counts`;
      problems.push({ ...problemAt(tape, type, message, 'duplicate-key'), severity: 'warning' });
    }
  }
}

/** False if the header ends where an earlier one goes on, or the other way round. */
function addHeader(tape: Tape, block: number, headers: Headers): boolean {
  checkMemory();
  let level = headers;
  for (let word = tape.first(block); ; word = tape.after(word)) {
    const key = labelText(tape, word);
    let next = level.get(key);
    if (tape.kind(tape.after(word)) === Kind.Body) {
      if (!next) level.set(key, null);
      return !next;
    }
    if (next === null) return false;
    if (!next) level.set(key, (next = new Map()));
    level = next;
  }
}

function checkObject(tape: Tape, object: number, problems: Problem[]): void {
  const keys = new Set<string>();
  for (const item of tape.children(object)) {
    checkMemory();
    const record = tape.first(item);
    const key = keyText(tape, record);
    if (keys.has(key)) problems.push(duplicateKey(key, tape.start(record), tape.end(record)));
    keys.add(key);
  }
}

/** hcl2json works out a sign before a literal, and so refuses one that does not fit. */
function checkValue(tape: Tape, written: number, problems: Problem[]): void {
  const record = unwrap(tape, written);
  const kind = tape.kind(record);
  if (kind === Kind.Tuple || kind === Kind.Object) {
    for (const child of tape.children(record)) {
      checkValue(tape, kind === Kind.Tuple ? child : tape.after(tape.first(child)), problems);
    }
  } else if (kind === Kind.Unary) {
    const operand = tape.first(record);
    if (!isLiteral(tape, operand) || isTemplate(tape, operand)) return;
    if (unaryValue(tape, record) !== undefined) return;
    problems.push(problemAt(tape, record, '`-` takes a number, and `!` takes true or false'));
  }
}
