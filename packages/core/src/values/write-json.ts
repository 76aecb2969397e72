import { unwritableError } from '../error.js';
import type { PathKey } from '../path/steps.js';
import type { Value, ValueObject } from './value.js';

/** An object's entries, sorted by their UTF-16 units if asked. */
export function orderedEntries(object: ValueObject, sortKeys = false): [string, Value][] {
  const entries = Object.entries(object);
  return sortKeys ? entries.sort(([a], [b]) => (a < b ? -1 : 1)) : entries;
}

export interface JsonOptions {
  /** Spaces a level; 0 or `undefined` writes one line without blanks. */
  readonly indent?: number | undefined;
  readonly sortKeys?: boolean | undefined;
  /** What to do with NaN and the infinities: refuse (the default), write as JSON5 does, or quote. */
  readonly nonFinite?: 'error' | 'literal' | 'string' | undefined;
  /** The number of the document, for errors. */
  readonly document?: number | undefined;
}

/** JSON without a final line break. Unlike `JSON.stringify`, it loses no digit and no number. */
export function writeJson(root: Value, options: JsonOptions = {}): string {
  const { sortKeys, nonFinite = 'error', document } = options;
  const unit = ' '.repeat(options.indent ?? 0);
  const colon = unit ? ': ' : ':';
  const path: PathKey[] = [];

  const writeNumber = (value: number): string => {
    if (Object.is(value, -0)) return '-0';
    if (Number.isFinite(value) || nonFinite === 'literal') return String(value);
    if (nonFinite === 'string') return `"${value}"`;
    throw unwritableError(`JSON has no ${value}`, path, document);
  };
  const write = (value: Value, margin: string): string => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number') return writeNumber(value);
    if (typeof value !== 'object' || value === null) return String(value);
    const inner = margin + unit;
    const child = (key: PathKey, member: Value): string => {
      path.push(key);
      const text = write(member, inner);
      path.pop();
      return text;
    };
    const isList = Array.isArray(value);
    const members = isList
      ? value.map((item, index) => child(index, item))
      : orderedEntries(value, sortKeys).map(
          ([key, member]) => JSON.stringify(key) + colon + child(key, member),
        );
    const body = members.length === 0 ? '' : inner + members.join(`,${inner}`) + margin;
    return isList ? `[${body}]` : `{${body}}`;
  };
  return write(root, unit ? '\n' : '');
}
