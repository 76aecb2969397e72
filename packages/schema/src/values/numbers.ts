import type { Value } from '@pathspan/core';

export type Numeric = number | bigint;

export function isNumeric(value: Value | undefined): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** The number as `digits × 10 ** exponent`, from the shortest decimal that stands for it. */
function decimal(number: Numeric): { digits: bigint; exponent: number } {
  const [mantissa = '', exponent = '0'] = String(number).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

function isFinite(number: Numeric): boolean {
  return typeof number === 'bigint' || Number.isFinite(number);
}

/** Decided in decimal arithmetic, in which 0.07 is a multiple of 0.01. */
export function isMultipleOf(number: Numeric, divisor: Numeric): boolean {
  if (Number.isSafeInteger(number) && Number.isSafeInteger(divisor)) {
    return Number(number) % Number(divisor) === 0;
  }
  if (!isFinite(number) || !isFinite(divisor)) return false;
  const [a, b] = [decimal(number), decimal(divisor)];
  const scale = 10n ** BigInt(Math.abs(a.exponent - b.exponent));
  const rest =
    a.exponent >= b.exponent ? (a.digits * scale) % b.digits : a.digits % (b.digits * scale);
  return rest === 0n;
}

/** The same text for equal numbers, whether they are held as `1e21` or as a bigint. */
export function numberText(number: Numeric): string {
  if (typeof number === 'bigint' || !Number.isInteger(number) || Math.abs(number) < 1e21) {
    return String(number);
  }
  const { digits, exponent } = decimal(number);
  return String(digits * 10n ** BigInt(exponent));
}
