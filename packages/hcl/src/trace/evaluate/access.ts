// References, and the attributes and indexes that follow a value.
import type { Place } from '../place.js';
import { referenceWords, SPLAT_ITEM } from '../syntax/expression.js';
import type { Expression } from '../syntax/expression.js';
import { Abandoned } from './budget.js';
import { computedBy, evaluatePart } from './evaluate.js';
import { itemsAt } from './lists.js';
import { boundValue } from './scope.js';
import type { Scope } from './scope.js';
import { failure, named, numberOf, partOf, textOf, unknown, withTrail } from './value.js';
import type { Origin, Value } from './value.js';

/** The roots whose next word names a value that the text gives. */
const NAMED_ROOTS = new Set(['var', 'local', 'module']);

/** `collection[key]`. `origin` is that expression, for a result that the text does not decide. */
export function elementOf(collection: Value, key: Value, origin: Origin): Value {
  if (collection.kind === 'failure' || key.kind === 'failure') return failure(origin);
  if (collection.kind === 'unknown') return unknown(collection);
  if (collection.kind === 'scalar' || collection.kind === 'encoded') return failure(origin);
  const name = textOf(key);
  if (name === undefined) return unknown(origin, key.doubt);
  if (collection.kind === 'object') {
    const member = collection.members.get(name);
    if (member) return partOf(collection, member.value());
    return collection.isOpen ? unknown(collection) : failure(origin);
  }
  const index = numberOf(key);
  const [item, other] = index === undefined || collection.isSet ? [] : itemsAt(collection, index);
  if (!item) return failure(origin);
  return other || item.isRepeated || index! >= collection.minLength
    ? unknown(collection)
    : partOf(collection, item.value());
}

/** A reference as a trail names it: `var.a.b`, `each.value`, `local.list.0`. */
export function referenceName(expression: Expression): string {
  return referenceWords(expression)
    .map((word, at) => (/^\d+$/.test(word) ? `[${word}]` : at > 0 ? `.${word}` : word))
    .join('');
}

export function evaluateAccess(expression: Expression, scope: Scope, place: Place): Value {
  const { target, keys } =
    expression.kind === 'access' ? expression : { target: expression, keys: [] };
  const origin = computedBy(expression, scope, place);
  const select = (value: Value, from: number): Value =>
    keys
      .slice(from)
      .reduce((outer, key) => elementOf(outer, evaluatePart(key, scope, place), origin), value);
  if (target.kind !== 'name') return select(evaluatePart(target, scope, place), 0);

  const bound = boundValue(scope, target.name);
  if (target.name === SPLAT_ITEM) return select(bound!(), 0);
  const [root, name] = referenceWords(expression);
  try {
    const isNamed = !bound && name !== undefined && NAMED_ROOTS.has(root!);
    const start = isNamed ? scope.namespace?.valueOf(root!, name) : bound && named(bound());
    if (!start) return unknown(origin);
    const from = isNamed ? 1 : 0;
    // The instance that a reference names must exist, unless `try` or `can` surrounds the reference.
    const instance =
      start.kind === 'unknown' && keys[from] && !scope.evaluated
        ? start.instance?.(evaluatePart(keys[from], scope, place))
        : undefined;
    const value = instance ? select(instance, from + 1) : select(start, from);
    if (value.place === place && value.trail.length === 0) return value;
    return withTrail(value, [
      { place, span: expression, role: `read as ${referenceName(expression)} by` },
    ]);
  } catch (error) {
    if (error instanceof Abandoned) {
      error.names.push(referenceName(expression));
      error.place = place;
    }
    throw error;
  }
}
