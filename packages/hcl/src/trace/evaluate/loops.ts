// `for` expressions and splats.
import type { Place } from '../place.js';
import { SPLAT_ITEM } from '../syntax/expression.js';
import type { Expression, Loop } from '../syntax/expression.js';
import { lazy } from './budget.js';
import { computedBy, evaluatePart } from './evaluate.js';
import { anyNumberOf, inOrder, joined, mapped, turnsOf } from './lists.js';
import type { Turn, Turns } from './lists.js';
import { bind } from './scope.js';
import type { Scope } from './scope.js';
import { booleanOf, failure, isNull, scalar, originOf, textOf, unknown } from './value.js';
import type { Item, Items, Lazy, Member, Origin, Value } from './value.js';

/** A turn that the loop's condition does not rule out. */
interface KeptTurn extends Item {
  /** The text decides that the turn takes place, once. */
  readonly isCertain: boolean;
  readonly evaluate: (part: Expression) => Value;
}

export function evaluateLoop(loop: Loop, scope: Scope, place: Place): Value {
  const origin = computedBy(loop, scope, place);
  const collection = evaluatePart(loop.collection, scope, place);
  if (collection.kind === 'unknown') return unknown(origin);
  const isSplat = loop.valueName === SPLAT_ITEM && collection.kind !== 'failure';
  const turns = turnsOf(isSplat ? asList(collection) : collection);
  if (!turns) return failure(origin);

  scope.budget.spend(turns.items.length);
  const kept: KeptTurn[] = [];
  for (const turn of turns.items) {
    const inner = scopeOf(loop, turn, scope);
    const evaluate = (part: Expression): Value => evaluatePart(part, inner, place);
    const condition = loop.condition && evaluate(loop.condition);
    if (condition?.kind === 'failure') return failure(origin);
    const holds = condition ? booleanOf(condition) : true;
    if (holds === false) continue;
    const value = lazy(() => evaluate(loop.value));
    kept.push({ ...turn, value, evaluate, isCertain: holds === true && !turn.isRepeated });
  }
  if (loop.key) return objectOf(loop.key, loop.groups === true, kept, origin);
  const isTyped = isSplat && collection.kind === 'list' && (collection.isTyped || collection.isSet);
  return { ...origin, kind: 'list', ...itemsOf(kept, turns, origin), isTyped };
}

/** A splat takes a single value as a list of one, and null as an empty list. */
function asList(value: Value): Value {
  if (value.kind === 'list') return value;
  return {
    place: value.place,
    trail: [],
    kind: 'list',
    ...inOrder(isNull(value) ? [] : [() => value]),
  };
}

function scopeOf({ keyName, valueName }: Loop, { key, value }: Turn, scope: Scope): Scope {
  return bind(bind(scope, keyName, key), valueName, value);
}

function itemsOf(kept: readonly KeptTurn[], turns: Turns, origin: Origin): Items {
  const undecided = (): Value => unknown(origin);
  if (
    kept.length === turns.items.length &&
    kept.every((turn) => turn.isCertain || turn.isRepeated)
  ) {
    return mapped({ ...turns, items: kept }, (turn) =>
      turn.isRepeated ? undecided() : turn.value(),
    );
  }
  if (kept.length > 1 && kept.some(({ first, last }) => first !== last)) {
    const isExact = kept.every(({ isCertain }) => isCertain) && turns.minLength === turns.maxLength;
    if (!isExact) return anyNumberOf(undecided);
    const items = kept.map(({ value }) => ({ value, first: 0, last: kept.length - 1 }));
    return { items, minLength: kept.length, maxLength: kept.length };
  }
  return joined(
    kept.map(({ isCertain, value }) => (isCertain ? inOrder([value]) : anyNumberOf(undecided))),
  );
}

function objectOf(
  keyPart: Expression,
  groups: boolean,
  kept: readonly KeptTurn[],
  origin: Origin,
): Value {
  const found = new Map<string, { key: Value; values: Lazy[] }>();
  let isOpen = false;
  for (const { isCertain, evaluate, value } of kept) {
    const key = isCertain ? evaluate(keyPart) : undefined;
    if (key?.kind === 'failure') return failure(origin);
    const name = key && textOf(key);
    if (name === undefined) isOpen = true;
    else if (found.has(name)) found.get(name)!.values.push(value);
    else found.set(name, { key: scalar(name, originOf(key!)), values: [value] });
  }
  if (groups && (isOpen || kept.some(({ first, last }) => first !== last))) return unknown(origin);

  const members = new Map<string, Member>();
  for (const [name, { key, values }] of found) {
    if (!groups && values.length > 1) return failure(origin);
    const value = groups
      ? (): Value => ({ ...origin, kind: 'list', ...inOrder(values) })
      : values[0]!;
    members.set(name, { key: () => key, value });
  }
  return { ...origin, kind: 'object', members, isOpen };
}
