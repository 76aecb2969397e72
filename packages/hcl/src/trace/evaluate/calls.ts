// Calls, and the functions that hand on what they are given, with its origin.
import { within } from '../place.js';
import type { Place } from '../place.js';
import type { Call, Expression } from '../syntax/expression.js';
import { elementOf } from './access.js';
import { lazy } from './budget.js';
import type { Budget } from './budget.js';
import { compute } from './computing-functions.js';
import { computedBy, evaluate, evaluatePart } from './evaluate.js';
import { anyNumberOf, joined, lengthOf, mapped, toSet } from './lists.js';
import { ObjectBuilder } from './objects.js';
import type { Scope } from './scope.js';
import {
  failure,
  isNull,
  isUndecided,
  numberOf,
  originOf,
  partOf,
  scalar,
  succeeds,
  textOf,
  unknown,
} from './value.js';
import type { Lazy, Origin, Value } from './value.js';

type Passing = (operands: readonly Value[], origin: Origin, budget: Budget) => Value;

/** Functions of one argument, whose result is written wherever that argument is. */
const CONVERSIONS = new Map<string, (value: Value, budget: Budget) => Value | undefined>([
  ['tomap', (value) => (value.kind === 'object' ? value : undefined)],
  [
    'tolist',
    (value) => (value.kind === 'list' ? { ...value, isSet: false, isTyped: true } : undefined),
  ],
  ['toset', (value, budget) => (value.kind === 'list' ? toSet(value, budget) : undefined)],
]);
const ENCODERS = new Set(['jsonencode', 'yamlencode']);
/** An item that `concat` copies stays in memory, so it costs more than a step that only takes time. */
const STEPS_PER_COPY = 16;

const PASSING = new Map<string, Passing>([
  ['merge', merge],
  ['concat', concat],
  ['lookup', lookup],
  ['coalesce', coalesce],
  ['element', element],
]);

export function evaluateCall(call: Call, scope: Scope, place: Place): Value {
  const { budget } = scope;
  const name = call.name.replace(/^core::/, '');
  const origin = computedBy(call, scope, place);
  if ((name === 'try' || name === 'can') && !call.spreads) {
    const attempts = call.operands.map((operand) => lazy(() => attempt(operand, scope, place)));
    if (name === 'try') return firstThatSucceeds(attempts, origin);
    const result = attempts[0]?.().succeeds;
    return result === undefined ? unknown(origin) : scalar(result, origin);
  }
  const convert = CONVERSIONS.get(name);
  const isTransparent = convert !== undefined || ENCODERS.has(name);
  const written = call.operands.map((operand) =>
    lazy(() => evaluate(operand, scope, isTransparent ? place : within(place, operand))),
  );
  const operands = call.spreads ? spread(written) : written;
  if (!operands) return unknown(origin);

  const values = operands.map((operand) => operand());
  const [first] = values;
  if (values.some(({ kind }) => kind === 'failure')) return failure(origin);
  if (!first || !isTransparent) {
    return PASSING.get(name)?.(values, origin, budget) ?? compute(name, values, origin, budget);
  }
  if (!convert) return { ...originOf(first), kind: 'encoded', inner: first };
  if (first.kind === 'unknown') return unknown(first);
  return isNull(first) ? first : (convert(first, budget) ?? failure(origin));
}

/** The arguments with the last one's items in its place, if the text decides them. */
function spread(operands: readonly Lazy[]): Lazy[] | undefined {
  const list = operands.at(-1)!();
  if (list.kind !== 'list' || list.items.some(({ first, last }) => first !== last))
    return undefined;
  return [
    ...operands.slice(0, -1),
    ...list.items.map(
      ({ value }) =>
        () =>
          partOf(list, value()),
    ),
  ];
}

interface Attempt {
  readonly value: Value;
  /** `undefined` if the text does not decide it. */
  readonly succeeds: boolean | undefined;
}

function attempt(operand: Expression, scope: Scope, place: Place): Attempt {
  const evaluated: Value[] = [];
  const value = evaluatePart(operand, { ...scope, evaluated }, place);
  const results = new Set<boolean | undefined>();
  // Looking into a collection evaluates its members, which join the list.
  for (const part of evaluated) results.add(succeeds(part, scope.budget));
  return {
    value,
    succeeds: results.has(false) ? false : results.has(undefined) ? undefined : true,
  };
}

function firstThatSucceeds(attempts: readonly (() => Attempt)[], origin: Origin): Value {
  for (const next of attempts) {
    const { value, succeeds } = next();
    // A single reference that may fail is still the answer if no other value is left to choose.
    const isLast = next === attempts.at(-1) && value.kind === 'unknown';
    if (succeeds ?? isLast) return value;
    if (succeeds === undefined) return unknown(origin);
  }
  return failure(origin);
}

function merge(operands: readonly Value[], origin: Origin, budget: Budget): Value {
  const object = new ObjectBuilder(origin);
  for (const operand of operands) {
    if (operand.kind === 'object') {
      budget.spend(operand.members.size);
      object.addAll(operand);
    } else if (operand.kind === 'unknown') object.addUnknown(operand.possibleKeys?.());
    else if (!isNull(operand)) return failure(origin);
  }
  return object.build();
}

function concat(operands: readonly Value[], origin: Origin, budget: Budget): Value {
  const isList = (value: Value): boolean =>
    value.kind === 'list' ? !value.isSet : value.kind === 'unknown';
  if (!operands.every(isList)) return failure(origin);
  const parts = operands.map((operand) => {
    if (operand.kind !== 'list') return anyNumberOf(() => unknown(origin));
    budget.spend(operand.items.length * STEPS_PER_COPY);
    return mapped(operand, ({ value }) => partOf(operand, value()));
  });
  const isTyped = operands.every((operand) => operand.kind === 'list' && operand.isTyped);
  return { ...origin, kind: 'list', ...joined(parts), isTyped };
}

function lookup([map, key, fallback]: readonly Value[], origin: Origin): Value {
  if (!map || !key) return failure(origin);
  if (!fallback) return elementOf(map, key, origin);
  if (map.kind !== 'object') return map.kind === 'unknown' ? unknown(origin) : failure(origin);
  const name = textOf(key);
  if (name === undefined) return unknown(origin, key.doubt);
  if (map.members.has(name)) return elementOf(map, key, origin);
  return map.isOpen ? unknown(origin) : fallback;
}

function coalesce(operands: readonly Value[], origin: Origin): Value {
  const given = operands.filter((operand) => !isNull(operand) && textOf(operand) !== '');
  const [first] = given;
  if (!first) return failure(origin);
  if (!isUndecided(first)) return first;
  return given.length === 1 ? unknown(first) : unknown(origin);
}

function element([list, key]: readonly Value[], origin: Origin): Value {
  if (!list || !key) return failure(origin);
  if (list.kind !== 'list') return list.kind === 'unknown' ? unknown(list) : failure(origin);
  const index = numberOf(key);
  if (index === undefined || index < 0) return unknown(origin, key.doubt);
  const length = lengthOf(list);
  if (length === 0) return failure(origin);
  if (length === undefined && index >= list.minLength) return unknown(origin);
  return elementOf(list, scalar(index % (length ?? Infinity), origin), origin);
}
