// Values as HCL text, with LF line breaks and no indent of their own.
import { editError, isValueObject, setKey } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { isName } from '../parse/characters.js';
import { escapeSigils, unescapeSigils } from '../parse/escapes.js';

/** A list of scalars up to this length stays on one line. */
const INLINE_WIDTH = 60;
const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '"': '\\"',
  '\\': '\\\\',
};

export interface Style {
  /** One level of indent; `undefined` keeps the value on one line. */
  readonly unit: string | undefined;
  /** Even a short list gets a line for each item. */
  readonly tall?: boolean;
}

export function writeValue(value: Value, style: Style): string {
  if (typeof value === 'string') return writeString(value);
  if (Array.isArray(value)) return writeList(value, style);
  if (isValueObject(value)) return writeObject(value, style);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw editError(`HCL has no way to write ${value}`);
  }
  return Object.is(value, -0) ? '-0' : String(value);
}

export function writeString(text: string): string {
  if (/\p{Cs}/u.test(text)) throw editError('HCL cannot hold half of a surrogate pair');
  const escaped = escapeSigils(text).replace(
    /["\\\p{Cc}\u2028\u2029]/gu,
    (found) => ESCAPES[found] ?? `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `"${escaped}"`;
}

/** A bare `for` would start a `for` expression. */
export function writeKey(key: string, quoted = false): string {
  return !quoted && isName(key) && key !== 'for' ? key : writeString(keyContent(key));
}

/** Paths spell a literal `${` in a key as `$${`, so a key may arrive with or without that escape. */
function keyContent(key: string): string {
  const content = unescapeSigils(key);
  return escapeSigils(content) === key ? content : key;
}

export function keyReadBack(key: string): string {
  return isName(key) ? key : escapeSigils(keyContent(key).normalize());
}

/** HCL composes Unicode in strings, and keys keep the escape of `${`. */
export function readBack(value: Value): Value {
  if (typeof value === 'string') return value.normalize();
  if (Array.isArray(value)) return value.map(readBack);
  if (!isValueObject(value)) return value;
  const object: ValueObject = {};
  for (const [key, member] of Object.entries(value)) {
    if (Object.hasOwn(object, keyReadBack(key))) {
      throw editError(`two keys would both read as ${JSON.stringify(keyReadBack(key))} in HCL`);
    }
    setKey(object, keyReadBack(key), readBack(member));
  }
  return object;
}

export function indented(lines: readonly string[], unit: string): string {
  return lines.join('\n').replace(/(?<=^|\n)(?=[^\n])/g, unit);
}

/** Lines of `key = value`, with the signs of neighbouring one-line values aligned. */
export function alignedLines(pairs: readonly (readonly [string, string])[]): string[] {
  const lines: string[] = [];
  for (let start = 0; start < pairs.length;) {
    let end = start;
    while (end < pairs.length && !pairs[end]![1].includes('\n')) end++;
    const run = pairs.slice(start, Math.max(end, start + 1));
    const width = run.reduce((widest, [key]) => Math.max(widest, key.length), 0);
    for (const [key, value] of run) lines.push(`${key.padEnd(width)} = ${value}`);
    start += run.length;
  }
  return lines;
}

function writeList(list: readonly Value[], { unit, tall }: Style): string {
  const items = list.map((item) => writeValue(item, { unit }));
  const inline = `[${items.join(', ')}]`;
  if (unit === undefined || items.length === 0) return inline;
  const isFlat = list.every((item) => typeof item !== 'object' || item === null);
  if (isFlat && !tall && inline.length <= INLINE_WIDTH) return inline;
  const lines = items.map((item) => `${item},`);
  return `[\n${indented(lines, unit)}\n]`;
}

function writeObject(object: ValueObject, { unit }: Style): string {
  const pairs = Object.entries(object).map(
    ([key, value]) => [writeKey(key), writeValue(value, { unit })] as const,
  );
  if (pairs.length === 0) return '{}';
  if (unit === undefined) return `{ ${pairs.map((pair) => pair.join(' = ')).join(', ')} }`;
  return `{\n${indented(alignedLines(pairs), unit)}\n}`;
}
