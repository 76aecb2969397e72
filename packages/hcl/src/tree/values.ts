// The plain values and keys that hcl2json makes of expressions.
import { integerValue } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { escapeSigils } from '../parse/escapes.js';
import { isKeyword, isLiteral } from '../parse/expression.js';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { pieceText, templateParts } from './template-parts.js';

/** Beyond it a number keeps its exponent, so that a short text never makes a huge string. */
const MAX_WRITTEN_OUT_EXPONENT = 1000;

/** A string that is one interpolation and nothing else stands for that expression. */
export function unwrap(tape: Tape, record: number): number {
  let inner = record;
  while (tape.kind(inner) === Kind.Quoted && tape.first(inner) < tape.after(inner)) {
    const part = tape.first(inner);
    if (tape.start(part) > tape.start(inner) + 1 || tape.end(part) < tape.end(inner) - 1) break;
    inner = tape.first(part);
  }
  return inner;
}

export function isTemplate(tape: Tape, record: number): boolean {
  const kind = tape.kind(record);
  return kind === Kind.PlainString || kind === Kind.Quoted || kind === Kind.Heredoc;
}

/** The value of an unwrapped expression that is no object or tuple. */
export function scalarValue(tape: Tape, record: number): Value {
  if (isTemplate(tape, record)) {
    return isLiteral(tape, record) ? literalText(tape, record) : templateText(tape, record);
  }
  const kind = tape.kind(record);
  const source = sourceOf(tape, record);
  if (kind === Kind.Number) return numberValue(source);
  if (kind === Kind.Name && isKeyword(tape, record)) {
    return source === 'null' ? null : source === 'true';
  }
  return (kind === Kind.Unary ? unaryValue(tape, record) : undefined) ?? `\${${source}}`;
}

/** The value of `-` before a number or `!` before a boolean. */
export function unaryValue(tape: Tape, record: number): Value | undefined {
  const operand = tape.first(record);
  const source = tape.source(operand);
  if (tape.text[tape.start(record)] === '-') {
    return tape.kind(operand) === Kind.Number ? numberValue(`-${source}`) : undefined;
  }
  return source === 'true' || source === 'false' ? source === 'false' : undefined;
}

/** An attribute's name or an object's key. One that is computed reads as a template. */
export function keyText(tape: Tape, record: number): string {
  const kind = tape.kind(record);
  if (kind === Kind.Name) return tape.source(record);
  return kind === Kind.Traversal ? sourceOf(tape, record) : embeddedText(tape, record);
}

/** A block's type or label. */
export function labelText(tape: Tape, record: number): string {
  const kind = tape.kind(record);
  if (kind === Kind.Name) return tape.source(record);
  if (kind === Kind.PlainString) return plainText(tape, record);
  return templateParts(tape, record)
    .map((part) => (typeof part === 'number' ? tape.source(part) : pieceText(part)))
    .join('');
}

function numberValue(source: string): number | bigint {
  return /^-?\d+$/.test(source) ? integerValue(source) : Number(source);
}

function sourceOf(tape: Tape, record: number): string {
  return tape.source(record).replace(/\r\n?/g, '\n');
}

function plainText(tape: Tape, record: number): string {
  return tape.text.slice(tape.start(record) + 1, tape.end(record) - 1);
}

/** HCL keeps strings in Unicode's composed form. */
function literalText(tape: Tape, record: number): string {
  return tape.kind(record) === Kind.PlainString
    ? plainText(tape, record)
    : labelText(tape, record).normalize();
}

/** A template in one spelling: no strip markers, no blanks in braces, `$${` for a literal `${`. */
function templateText(tape: Tape, record: number): string {
  if (tape.kind(record) === Kind.PlainString) return plainText(tape, record);
  let result = '';
  let literal = '';
  let hasPendingElse = false;
  const add = (text: string): void => {
    if (text === '') return;
    result += hasPendingElse ? `%{else}${text}` : text;
    hasPendingElse = false;
  };
  for (const part of templateParts(tape, record)) {
    if (typeof part !== 'number') {
      literal += pieceText(part);
      continue;
    }
    add(escapeSigils(literal.normalize()));
    literal = '';
    // An `else` with nothing after it is left out.
    const kind = tape.kind(part);
    if (kind === Kind.Else || kind === Kind.EndIf) hasPendingElse = kind === Kind.Else;
    if (kind !== Kind.Else) add(sequenceText(tape, part));
  }
  add(escapeSigils(literal.normalize()));
  return result;
}

function sequenceText(tape: Tape, record: number): string {
  switch (tape.kind(record)) {
    case Kind.Interpolation:
      return embeddedText(tape, tape.first(record));
    case Kind.If:
      return `%{if ${sourceOf(tape, tape.first(record))}}`;
    case Kind.For: {
      const names = tape.children(record).map((child) => sourceOf(tape, child));
      const collection = names.pop();
      return `%{for ${names.join(', ')} in ${collection}}`;
    }
    case Kind.EndFor:
      return '%{endfor}';
    default:
      return '%{endif}';
  }
}

/** An expression as a part of a template: literals are written out, conditions become directives. */
function embeddedText(tape: Tape, record: number): string {
  if (isTemplate(tape, record)) return templateText(tape, record);
  const kind = tape.kind(record);
  if (kind === Kind.Conditional) return conditionalText(tape, record);
  const source = sourceOf(tape, record);
  if (kind === Kind.Number) return decimalText(source);
  return isLiteral(tape, record) ? source : `\${${source}}`;
}

function conditionalText(tape: Tape, record: number): string {
  const children = tape.children(record);
  let text = embeddedText(tape, children.pop()!);
  while (children.length > 0) {
    const result = embeddedText(tape, children.pop()!);
    const otherwise = text === '' ? '' : `%{else}${text}`;
    text = `%{if ${sourceOf(tape, children.pop()!)}}${result}${otherwise}%{endif}`;
  }
  return text;
}

/** A number without an exponent or spare zeros. */
function decimalText(source: string): string {
  const [mantissa = '', exponent = '0'] = source.split(/e/i);
  if (Math.abs(Number(exponent)) > MAX_WRITTEN_OUT_EXPONENT) return source;
  const [whole = '', fraction = ''] = mantissa.split('.');
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, '0');
  const split = Math.max(point, 1);
  let end = digits.length;
  while (end > split && digits[end - 1] === '0') end--;
  const integer = digits.slice(0, split).replace(/^0+(?=\d)/, '');
  return end > split ? `${integer}.${digits.slice(split, end)}` : integer;
}
