import {
  isValueObject,
  orderedEntries,
  unwritableError,
  type PathKey,
  type Value,
  type ValueObject,
} from '@pathspan/core';
import { checkMemory, floatText, holdsFloat, joinChecked } from '@pathspan/core/adapter';

export interface Style {
  /** With the blanks around it. */
  readonly equals: string;
  /** Strings take single quotes where they can. */
  readonly literal: boolean;
  readonly sortKeys?: boolean | undefined;
  /** One level of an array that is too long for a line; `undefined` keeps every array on one. */
  readonly indent?: string | undefined;
}

/** The way to a value, for errors. Headers are its keys. */
type Path = readonly PathKey[];

const LINE_WIDTH = 80;
const LONE_SURROGATE = /\p{Surrogate}/u;
/** No single quote and no control character. */
const FITS_LITERAL = /^[ -&(-~\x80-\uffff]*$/;

/** All is spelled so that TOML 1.0 reads it too. */
export function spellString(value: string, literal: boolean, path: Path): string {
  checkMemory(2 * value.length);
  if (LONE_SURROGATE.test(value)) throw unwritableError('TOML cannot hold half a character', path);
  if (literal && FITS_LITERAL.test(value)) return `'${value}'`;
  return JSON.stringify(value).replaceAll('\x7f', '\\u007f');
}

/** A string between triple quotes, with LF line breaks. */
export function spellLines(value: string, literal: boolean, path: Path): string {
  const lines = value.split('\n').map((line) => spellString(line, literal, path));
  if (lines.every((line) => line.startsWith("'"))) return `'''\n${value}'''`;
  const escaped = value.split('\n').map((line) => spellString(line, false, path).slice(1, -1));
  // Only a quote before another, or before the closing ones, needs its backslash.
  const body = escaped.join('\n').replace(/\\"(?!\\"|$)|(\\.)/g, (_, kept?: string) => kept ?? '"');
  return `"""\n${body}"""`;
}

export function spellKey(key: string, path: Path): string {
  return /^[\w-]+$/.test(key) ? key : spellString(key, false, path);
}

function spellNumber(value: number, float: boolean): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0.0';
  // Written as an integer, it would claim digits that it does not have.
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return float ? floatText(value) : String(value);
}

/** A value on one line. `float` writes a whole number as `2.0`. */
export function spellValue(value: Value, style: Style, path: Path, float = false): string {
  checkMemory();
  if (value === null) throw unwritableError('TOML has no null', path);
  if (typeof value === 'string') return spellString(value, style.literal, path);
  if (typeof value === 'number') return spellNumber(value, float);
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) {
    throw unwritableError(`${value} does not fit the 64 bits of a TOML integer`, path);
  }
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${joinChecked(spellItems(value, style, path), ', ')}]`;
  const pairs = orderedEntries(value, style.sortKeys).map(
    ([key, member]) =>
      spellKey(key, path) +
      style.equals +
      spellValue(member, style, [...path, key], holdsFloat(value, key)),
  );
  return pairs.length === 0 ? '{}' : `{ ${joinChecked(pairs, ', ')} }`;
}

export function spellItems(items: readonly Value[], style: Style, path: Path): string[] {
  checkMemory(8 * items.length);
  return items.map((item, index) =>
    spellValue(item, style, [...path, index], holdsFloat(items, index)),
  );
}

/** An array with each item on a line of its own. */
export function spreadItems(items: readonly string[], indent: string): string {
  if (items.length === 0) return '[\n]';
  return `[\n${indent}${joinChecked(items, `,\n${indent}`)},\n]`;
}

/** `path` leads to the table. */
export function spellPair(
  key: string,
  value: Value,
  style: Style,
  path: Path,
  float = false,
): string {
  const lead = spellKey(key, path) + style.equals;
  const line = lead + spellValue(value, style, [...path, key], float);
  if (style.indent === undefined || line.length <= LINE_WIDTH || !Array.isArray(value)) return line;
  return lead + spreadItems(spellItems(value, style, [...path, key]), style.indent);
}

/** Whether a value can be written under headers. */
export function fitsHeaders(value: Value): value is ValueObject | ValueObject[] {
  if (Array.isArray(value)) return value.length > 0 && value.every(isValueObject);
  return isValueObject(value);
}

/** A table's own pairs, one a line, and a block of lines for each table below it. */
export function spellBody(
  table: ValueObject,
  style: Style,
  path: Path,
): { pairs: string[]; blocks: string[] } {
  checkMemory();
  const entries = orderedEntries(table, style.sortKeys);
  return {
    pairs: entries.flatMap(([key, value]) =>
      fitsHeaders(value) ? [] : spellPair(key, value, style, path, holdsFloat(table, key)),
    ),
    blocks: entries.flatMap(([key, value]) =>
      fitsHeaders(value) ? spellTables(value, style, [...path, key]) : [],
    ),
  };
}

export function spellHeader(path: Path): string {
  const keys = path.filter((key) => typeof key === 'string').map((key) => spellKey(key, path));
  return typeof path.at(-1) === 'number' ? `[[${keys.join('.')}]]` : `[${keys.join('.')}]`;
}

/** The blocks that define the table, or the array of tables, at `path`. */
export function spellTables(
  value: ValueObject | ValueObject[],
  style: Style,
  path: Path,
): string[] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => spellTables(item, style, [...path, index]));
  }
  const { pairs, blocks } = spellBody(value, style, path);
  const isImplied = pairs.length === 0 && blocks.length > 0 && typeof path.at(-1) === 'string';
  return isImplied ? blocks : [joinChecked([spellHeader(path), ...pairs], '\n'), ...blocks];
}

/** A whole document, without the last line break. */
export function spellRoot(value: Value, style: Style): string {
  if (!isValueObject(value)) throw unwritableError('the root of a TOML document must be a table');
  const { pairs, blocks } = spellBody(value, style, []);
  return joinChecked(
    [joinChecked(pairs, '\n'), ...blocks].filter((block) => block !== ''),
    '\n\n',
  );
}
