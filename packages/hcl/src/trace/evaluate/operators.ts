import { lengthOf } from './lists.js';
import {
  booleanOf,
  failure,
  isNull,
  isUndecided,
  numberOf,
  scalar,
  textOf,
  unknown,
} from './value.js';
import type { Origin, Value } from './value.js';

const ON_NUMBERS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

export function operate(operator: string, operands: readonly Value[], origin: Origin): Value {
  const failed = operands.findIndex(({ kind }) => kind === 'failure');
  // Whether `false && failure` fails depends on the version of Terraform.
  if (failed === 1 && (operator === '&&' || operator === '||')) return unknown(origin);
  if (failed >= 0) return failure(origin);
  const result = resultOf(operator, operands);
  if (result !== undefined) return scalar(result, origin);
  return unknown(origin);
}

function resultOf(operator: string, operands: readonly Value[]): number | boolean | undefined {
  if (operator === '==' || operator === '!=') {
    const isEqual = equals(operands[0]!, operands[1]!);
    return isEqual === undefined ? undefined : isEqual === (operator === '==');
  }
  if (operator === '!' || operator === '&&' || operator === '||') {
    const truths = operands.map(booleanOf);
    if (operator === '!') return truths[0] === undefined ? undefined : !truths[0];
    const decisive = operator === '||';
    if (truths.includes(decisive)) return decisive;
    return truths.includes(undefined) ? undefined : !decisive;
  }
  const [a, b] = operands.length === 1 ? [0, numberOf(operands[0]!)] : operands.map(numberOf);
  if (a === undefined || b === undefined) return undefined;
  const result = ON_NUMBERS[operator]!(a, b);
  // Terraform's fractions have far more digits, so only whole numbers come out the same.
  return typeof result === 'boolean' || [a, b, result].every(Number.isSafeInteger)
    ? result
    : undefined;
}

/**
 * Terraform's equality compares types too, and it converts types in more places than are followed
 * here. So values that differ at most in their type, such as `1` and `"1"`, are left undecided.
 */
export function equals(a: Value, b: Value): boolean | undefined {
  if (isUndecided(a) || isUndecided(b)) return undefined;
  if (isNull(a) || isNull(b)) return isNull(a) && isNull(b);
  if (a.kind === 'encoded' || b.kind === 'encoded') return undefined;
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    const [first, second] = [textOf(a), textOf(b)];
    if (first === undefined || second === undefined) return undefined;
    if (first !== second) return false;
    return a.value === b.value ? true : undefined;
  }
  if (a.kind !== b.kind) return false;
  const [first, second] = [sizeOf(a), sizeOf(b)];
  return first !== undefined && second !== undefined && first !== second ? false : undefined;
}

/** How many items or members a collection has, if the text decides that. */
export function sizeOf(value: Value): number | undefined {
  if (value.kind === 'list') return lengthOf(value);
  return value.kind === 'object' && !value.isOpen ? value.members.size : undefined;
}
