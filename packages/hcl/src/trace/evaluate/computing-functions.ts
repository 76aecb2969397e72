// Functions that make a new value. A trace ends at their call, but conditions, keys and the
// matching of a plan's blocks need their results. Any function that is not here gives an unknown.
import type { Budget } from './budget.js';
import { compareText, inOrder } from './lists.js';
import { equals, sizeOf } from './operators.js';
import { fromPlain, isPlainList, plainOf } from './plain.js';
import type { Plain } from './plain.js';
import { booleanOf, failure, isNull, numberOf, textOf, unknown } from './value.js';
import type { Origin, Value } from './value.js';

/** `undefined` means that the result is not worked out. */
type Computing = (operands: readonly Value[], budget: Budget) => Plain | undefined;

const ASCII = /^[ -~]*$/;
/** Terraform refuses a longer `range`. */
const MAX_RANGE = 1024;

/** Outside ASCII, Terraform and JavaScript differ on letter case, blanks and length. */
function onTexts(work: (...texts: string[]) => Plain | undefined): Computing {
  return (operands) => {
    const texts = operands.map(textOf);
    const areKnown = texts.every((text): text is string => text !== undefined && ASCII.test(text));
    return areKnown && texts.length === work.length ? work(...texts) : undefined;
  };
}

function onNumbers(work: (numbers: number[]) => Plain | undefined): Computing {
  return (operands) => {
    const numbers = operands.map(numberOf);
    return numbers.length > 0 && numbers.every((number) => number !== undefined)
      ? work(numbers)
      : undefined;
  };
}

function onList(work: (items: readonly Plain[]) => Plain | undefined): Computing {
  return ([list], budget) => {
    const items = list && plainOf(list, budget);
    return isPlainList(items) ? work(items) : undefined;
  };
}

function sortedKeys(value: Value | undefined): string[] | undefined {
  return value?.kind === 'object' && !value.isOpen
    ? [...value.members.keys()].sort(compareText)
    : undefined;
}

function flatten(items: readonly Plain[]): Plain[] {
  return items.flatMap((item) => (isPlainList(item) ? flatten(item) : [item]));
}

const areStrings = (items: readonly Plain[]): items is readonly string[] =>
  items.every((item) => typeof item === 'string');
const areBooleans = (items: readonly Plain[]): boolean =>
  items.every((item) => typeof item === 'boolean');

const FUNCTIONS = new Map<string, Computing>(
  Object.entries<Computing>({
    lower: onTexts((text) => text.toLowerCase()),
    upper: onTexts((text) => text.toUpperCase()),
    trimspace: onTexts((text) => text.trim()),
    startswith: onTexts((text, start) => text.startsWith(start)),
    endswith: onTexts((text, end) => text.endsWith(end)),
    strcontains: onTexts((text, part) => text.includes(part)),
    split: onTexts((separator, text) => text.split(separator)),
    min: onNumbers((numbers) => numbers.reduce((a, b) => Math.min(a, b))),
    max: onNumbers((numbers) => numbers.reduce((a, b) => Math.max(a, b))),
    range: onNumbers((numbers) => {
      const [start, end] = numbers.length === 1 ? [0, numbers[0]!] : [numbers[0]!, numbers[1]!];
      if (
        numbers.length > 2 ||
        end < start ||
        end - start > MAX_RANGE ||
        !numbers.every(Number.isInteger)
      )
        return undefined;
      return Array.from({ length: end - start }, (_, index) => start + index);
    }),
    flatten: onList(flatten),
    compact: onList((items) => {
      const kept = items.filter((item) => item !== null && item !== '');
      return areStrings(kept) ? kept : undefined;
    }),
    distinct: onList((items) => (areStrings(items) ? [...new Set(items)] : undefined)),
    sort: onList((items) => (areStrings(items) ? [...items].sort(compareText) : undefined)),
    alltrue: onList((items) => (areBooleans(items) ? !items.includes(false) : undefined)),
    anytrue: onList((items) => (areBooleans(items) ? items.includes(true) : undefined)),
    tostring: ([value]) => value && (isNull(value) ? null : textOf(value)),
    tonumber: ([value]) => value && (isNull(value) ? null : numberOf(value)),
    tobool: ([value]) => value && (isNull(value) ? null : booleanOf(value)),
    length: (operands, budget) =>
      (operands[0] && sizeOf(operands[0])) ?? onTexts((text) => text.length)(operands, budget),
    slice: ([list, ...bounds], budget) => {
      const [items, [start, end]] = [list && plainOf(list, budget), bounds.map(numberOf)];
      if (!isPlainList(items) || start === undefined || end === undefined) return undefined;
      return start >= 0 && start <= end && end <= items.length
        ? items.slice(start, end)
        : undefined;
    },
    keys: ([map]) => sortedKeys(map),
    values: ([map], budget) => {
      const plain = map && (plainOf(map, budget) as Readonly<Record<string, Plain>> | undefined);
      return plain && sortedKeys(map)?.map((key) => plain[key]!);
    },
    join: ([separator, list, more], budget) => {
      const [glue, items] = [separator && textOf(separator), list && plainOf(list, budget)];
      if (more || glue === undefined || !isPlainList(items) || !areStrings(items)) return undefined;
      budget.spend(items.reduce((length, item) => length + item.length + glue.length, 0));
      return items.join(glue);
    },
    contains: ([list, wanted], budget) => {
      if (list?.kind !== 'list' || !wanted) return undefined;
      budget.spend(list.items.length);
      const results = list.items.map(({ value, isRepeated }) =>
        isRepeated ? undefined : equals(value(), wanted),
      );
      return results.includes(true) || (results.includes(undefined) ? undefined : false);
    },
  }),
);

/** These fail on null, which modules make use of in `try(length(var.x), 0)`. */
const REFUSING_NULL = new Set(['length', 'keys', 'values', 'lower', 'upper', 'flatten', 'compact']);

export function compute(
  name: string,
  operands: readonly Value[],
  origin: Origin,
  budget: Budget,
): Value {
  if (REFUSING_NULL.has(name) && operands.some(isNull)) return failure(origin);
  const result = FUNCTIONS.get(name)?.(operands, budget);
  if (result !== undefined) return fromPlain(result, origin);
  return (name === 'slice' ? unknownSlice(operands, origin, budget) : undefined) ?? unknown(origin);
}

/** `slice(data.aws_availability_zones.all.names, 0, 3)` has a known length, on which counts depend. */
function unknownSlice(
  operands: readonly Value[],
  origin: Origin,
  budget: Budget,
): Value | undefined {
  const [start, end] = operands.slice(1).map(numberOf);
  if (start === undefined || end === undefined || end <= start) return undefined;
  budget.spend(end - start);
  return {
    ...origin,
    kind: 'list',
    ...inOrder(Array.from({ length: end - start }, () => () => unknown(origin))),
  };
}
