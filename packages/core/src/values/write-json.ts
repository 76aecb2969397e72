import { unwritableError } from '../error.js';
import { checkMemory } from '../memory/check-memory.js';
import { TextBuilder } from '../memory/growth.js';
import type { PathKey } from '../path/steps.js';
import { floatText, holdsFloat, orderedKeys } from './notes.js';
import type { Value, ValueObject } from './value.js';

const PORTION = 1 << 16;

function keysToWrite(object: ValueObject, sortKeys = false): string[] {
  return sortKeys ? Object.keys(object).sort() : orderedKeys(object);
}

/** An object's entries in their written order, or sorted by their UTF-16 units if asked. */
export function orderedEntries(object: ValueObject, sortKeys = false): [string, Value][] {
  const keys = keysToWrite(object, sortKeys);
  checkMemory(80 * keys.length);
  return keys.map((key) => [key, object[key]!]);
}

export interface JsonOptions {
  /** Spaces a level; 0 or `undefined` writes one line without blanks. */
  readonly indent?: number | undefined;
  readonly sortKeys?: boolean | undefined;
  /** What to do with NaN and the infinities: refuse (the default), write as JSON5 does, or quote. */
  readonly nonFinite?: 'error' | 'literal' | 'string' | undefined;
  /** The number of the document, for errors. */
  readonly document?: number | undefined;
  /** A root that is a whole number is written as a float: `2.0`. */
  readonly float?: boolean | undefined;
}

/** JSON without a final line break. Unlike `JSON.stringify`, it loses no digit and no number. */
export function writeJson(root: Value, options: JsonOptions = {}): string {
  const { sortKeys, nonFinite = 'error', document } = options;
  const unit = ' '.repeat(options.indent ?? 0);
  const colon = unit ? ': ' : ':';
  const path: PathKey[] = [];

  const writeNumber = (value: number, isFloat: boolean): string => {
    if (isFloat && Number.isFinite(value)) return floatText(value);
    if (Object.is(value, -0)) return '-0';
    if (Number.isFinite(value) || nonFinite === 'literal') return String(value);
    if (nonFinite === 'string') return `"${value}"`;
    throw unwritableError(`JSON has no ${value}`, path, document);
  };
  const text = new TextBuilder();
  const writeString = (value: string): void => {
    // Escapes can make a string six times as long, so a long one is escaped in portions.
    if (value.length <= PORTION) return text.add(JSON.stringify(value));
    text.add('"');
    for (let start = 0, end: number; start < value.length; start = end) {
      end = start + PORTION + (value.codePointAt(start + PORTION - 1)! > 0xffff ? 1 : 0);
      text.add(JSON.stringify(value.slice(start, end)).slice(1, -1));
    }
    text.add('"');
  };
  const write = (value: Value, margin: string, isFloat: boolean): void => {
    if (typeof value === 'string') return writeString(value);
    if (typeof value === 'number') return text.add(writeNumber(value, isFloat));
    if (typeof value !== 'object' || value === null) return text.add(String(value));
    const keys = Array.isArray(value) ? undefined : keysToWrite(value, sortKeys);
    const { length } = keys ?? (value as Value[]);
    const inner = margin + unit;
    const comma = `,${inner}`;
    text.add(keys ? '{' : '[');
    for (let index = 0; index < length; index++) {
      const key = keys ? keys[index]! : index;
      const member = (value as Record<PathKey, Value>)[key]!;
      text.add(index === 0 ? inner : comma);
      if (typeof key === 'string') text.add(JSON.stringify(key) + colon);
      path.push(key);
      write(member, inner, typeof member === 'number' && holdsFloat(value, key));
      path.pop();
    }
    text.add((length > 0 ? margin : '') + (keys ? '}' : ']'));
  };
  write(root, unit ? '\n' : '', options.float === true);
  return text.finish();
}
