import type { Review, WrittenString } from '@pathspan/core/adapter';
import type { Primitive } from '../parse/tree/schema.js';

export type Quote = '"' | "'";

/** What YAML 1.1 or 1.2 reads as a null, a boolean, a merge or a default value. */
const WORD = /^(?:|~|null|true|false|y|n|yes|no|on|off|<<|=|[-+]?\.(?:inf|nan))$/i;
/** Wider than either version's numbers, since parsers differ on underscores, signs and prefixes. */
const NUMBER = /^[-+]?(?:0[xob][\da-f_]+|[\d._][\d_:]*(?:\.[\d_]*)?(?:e[-+]?\d+)?)$/i;
const DATE = /^\d{4}-\d\d?-\d\d?(?:$|[Tt \t])/;
/** Not printable, or a line break in YAML 1.1. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\v-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\p{Surrogate}]/gu;

/** Written plain, some parser would take it for something other than a string. */
export function isAmbiguous(text: string): boolean {
  return WORD.test(text) || NUMBER.test(text) || DATE.test(text);
}

/** What YAML 1.1 reads as a boolean or a timestamp, while YAML 1.2 reads a string. */
const OLDER_TYPES = [
  /^(?:[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/,
  /^\d{4}-\d\d-\d\d(?:[Tt ]\d\d?:\d\d:\d\d(?:\.\d+)?(?: ?(?:Z|[-+]\d\d?(?::?\d\d)?))?)?$/,
];

/** A typed `no` in place of a plain `yes` stays plain, so that it keeps its type for every reader. */
export function keepPlain({ value, replaced, unquoted }: WrittenString): Review | undefined {
  if (!unquoted || replaced === undefined) return undefined;
  const isAlike = OLDER_TYPES.some((type) => type.test(value) && type.test(replaced.written));
  return isAlike ? { spelling: value } : undefined;
}

export function needsEscapes(text: string): boolean {
  return text.search(UNPRINTABLE) !== -1;
}

/** Lines that `|` or `|-` holds without an indent in its header, and whatever lines follow it. */
export function suitsBlock(text: string): boolean {
  const lines = text.endsWith('\n') ? text.slice(0, -1) : text;
  const lastLine = lines.slice(lines.lastIndexOf('\n') + 1);
  return text.includes('\n') && /^\S/.test(text) && /\S/.test(lastLine) && !needsEscapes(text);
}

/** On one line. Single quotes give way to double ones where escapes are needed. */
export function quoted(text: string, quote: Quote): string {
  if (quote === "'" && !needsEscapes(text) && !/[\n\t]/.test(text)) {
    return `'${text.replaceAll("'", "''")}'`;
  }
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(UNPRINTABLE, escape);
}

export function literal(value: Exclude<Primitive, string>): string {
  if (typeof value !== 'number') return String(value);
  if (Number.isNaN(value)) return '.nan';
  if (!Number.isFinite(value)) return value < 0 ? '-.inf' : '.inf';
  if (Object.is(value, -0)) return '-0.0';
  // YAML 1.1 wants a point before an exponent. Without either, a large double would be an integer.
  const text =
    Number.isInteger(value) && !Number.isSafeInteger(value) ? value.toExponential() : String(value);
  return text.replace(/^(-?\d)e/, '$1.0e');
}
