// Compares what is written with what a plan holds. No planned value leaves these functions.
import { isValueObject } from '@pathspan/core';
import type { Value as Planned } from '@pathspan/core';
import type { Budget } from '../evaluate/budget.js';
import { itemsAt } from '../evaluate/lists.js';
import { isUndecided } from '../evaluate/value.js';
import type { List, ObjectValue, Value } from '../evaluate/value.js';
import type { Primitive } from '../syntax/expression.js';

/** A plan leaves out what is not known before the apply, which reads as `undefined`. */
export function plannedMember(planned: Planned | undefined, key: string): Planned | undefined {
  return planned !== undefined && isValueObject(planned) && Object.hasOwn(planned, key)
    ? planned[key]
    : undefined;
}

/** The document in a planned string, if it is JSON. */
export function decoded(planned: Planned | undefined): Planned | undefined {
  try {
    return typeof planned === 'string' ? (JSON.parse(planned) as Planned) : undefined;
  } catch {
    return undefined;
  }
}

/** Terraform converts between strings, numbers and booleans wherever a type asks for it. */
function isSameScalar(written: Primitive, planned: Planned): boolean {
  if (written === null || typeof planned === 'object') return written === planned;
  if (String(written) === String(planned)) return true;
  const areStrings = typeof written === 'string' && typeof planned === 'string';
  if (areStrings) return written.normalize() === planned.normalize();
  const isNumeric = (value: unknown): boolean => typeof value !== 'boolean' && value !== '';
  return isNumeric(written) && isNumeric(planned) && Number(written) === Number(planned);
}

/** Providers store a JSON document with their own blanks and order of keys. */
function isSameDocument(written: Primitive, planned: Planned): boolean {
  if (typeof written !== 'string' || !/^\s*[[{]/.test(written)) return false;
  const sorted = (_: string, value: Planned): Planned =>
    isValueObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const [a, b] = [decoded(written), decoded(planned)];
  return a !== undefined && JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}

/** Whether a variable's value is the planned one, in all of its parts. */
export function isPlannedValue(
  value: Value,
  planned: Planned | undefined,
  budget: Budget,
): boolean {
  if (planned === undefined) return false;
  if (value.kind === 'scalar') return isSameScalar(value.value, planned);
  return budget.nest(() => {
    if (value.kind === 'object') {
      if (!isValueObject(planned) || Object.keys(planned).length !== value.members.size)
        return false;
      return [...value.members].every(([key, member]) =>
        isPlannedValue(member.value(), plannedMember(planned, key), budget),
      );
    }
    if (value.kind !== 'list' || !Array.isArray(planned) || planned.length !== value.items.length)
      return false;
    return planned.every((item, index) =>
      itemsAt(value, index).some((written) => isPlannedValue(written.value(), item, budget)),
    );
  });
}

/**
 * Whether nothing that the text decides contradicts the plan. A provider may add attributes, fill
 * in those that are null, and reorder a list.
 */
export function fits(value: Value, planned: Planned | undefined, budget: Budget): boolean {
  if (planned === undefined || isUndecided(value)) return true;
  if (value.kind === 'scalar') {
    return (
      value.value === null ||
      isSameScalar(value.value, planned) ||
      isSameDocument(value.value, planned)
    );
  }
  return budget.nest(() => {
    if (value.kind === 'encoded') return fits(value.inner, decoded(planned), budget);
    return value.kind === 'object'
      ? objectFits(value, planned, budget)
      : listFits(value, planned, budget);
  });
}

/** How many more of an object's attributes fit the plan than contradict it. */
export function agreement(value: Value, planned: Planned | undefined, budget: Budget): number {
  if (value.kind !== 'object') return 0;
  let score = 0;
  for (const [key, member] of value.members) {
    const own = plannedMember(planned, key);
    if (own === undefined || isUndecided(member.value())) continue;
    score += fits(member.value(), own, budget) ? 1 : -1;
  }
  return score;
}

function objectFits(object: ObjectValue, planned: Planned, budget: Budget): boolean {
  // In the JSON syntax, a single block may be written without a list around it.
  if (Array.isArray(planned)) return planned.length === 1 && fits(object, planned[0], budget);
  if (!isValueObject(planned)) return planned === null && object.members.size === 0;
  for (const [key, member] of object.members) {
    const own = plannedMember(planned, key);
    if (own !== undefined && !fits(member.value(), own, budget)) return false;
  }
  return true;
}

function listFits(list: List, planned: Planned, budget: Budget): boolean {
  const { items } = list;
  // A block of which there can be only one, such as `timeouts`, is planned as an object.
  if (list.staticBlocks && isValueObject(planned))
    return items.some(({ value }) => fits(value(), planned, budget));
  if (!Array.isArray(planned)) return planned === null && list.minLength === 0;
  const pairs = (written: number, index: number): boolean => {
    budget.spend(1);
    return (
      written < items.length &&
      index < planned.length &&
      fits(items[written]!.value(), planned[index], budget)
    );
  };
  const isEachPlanned = items.every(
    ({ isRepeated }, at) =>
      isRepeated || pairs(at, at) || planned.some((_, index) => pairs(at, index)),
  );
  return (
    isEachPlanned &&
    (items.length === 0
      ? planned.length === 0 || list.staticBlocks !== undefined
      : planned.every((_, at) => pairs(at, at) || items.some((_, written) => pairs(written, at))))
  );
}
