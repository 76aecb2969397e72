import { integerValue } from '@pathspan/core';
import type { Value } from '@pathspan/core';

/** `either` is for a file with semicolons whose first rows do not show which mark it uses. */
export type DecimalMark = '.' | ',' | 'either';

const NUMBER = /^-?(0|[1-9]\d*)(?:([.,])(\d+))?([eE][-+]?\d+)?$/;
const BOOLEANS = new Map<string, boolean>([
  ['true', true],
  ['True', true],
  ['TRUE', true],
  ['false', false],
  ['False', false],
  ['FALSE', false],
]);

/** Longer digits are no quantity, and making a bigint of them takes more than linear time. */
const MAX_NUMBER_LENGTH = 1000;

/** `1.234` and `1,234` are a thousand and more in one country, and a fraction in the next. */
export function mayGroupThousands(text: string): boolean {
  return /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

export function decimalMarkIn(cells: readonly string[]): DecimalMark {
  const marks = new Set(cells.map((cell) => !mayGroupThousands(cell) && NUMBER.exec(cell)?.[2]));
  if (marks.has('.') === marks.has(',')) return 'either';
  return marks.has('.') ? '.' : ',';
}

function significantDigits(digits: string): string {
  return digits.replace(/^0+/, '').replace(/0+$/, '');
}

/** The value that a cell's text spells, or the text itself where a value would lose any of it. */
export function typedValue(text: string, decimal: DecimalMark): Value {
  if (text === '') return null;
  const match = text.length <= MAX_NUMBER_LENGTH ? NUMBER.exec(text) : null;
  if (match === null) return BOOLEANS.get(text) ?? text;
  const [, whole = '', mark, fraction = '', exponent] = match;
  if (mark === undefined && exponent === undefined) return integerValue(text);
  if (decimal === 'either' ? mayGroupThousands(text) : (mark ?? decimal) !== decimal) return text;

  const number = Number(mark === ',' ? text.replace(',', '.') : text);
  // A double keeps any 15 digits.
  if (exponent === undefined && text.length <= 15) return number;
  const kept = number.toExponential().replace(/e.*|\D/g, '');
  const isExact = significantDigits(kept) === significantDigits(whole + fraction);
  return isExact && Number.isFinite(number) ? number : text;
}
