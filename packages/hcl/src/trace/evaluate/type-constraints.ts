import { within } from '../place.js';
import type { Place } from '../place.js';
import type { Expression, ObjectItem } from '../syntax/expression.js';
import { lazy } from './budget.js';
import { evaluate } from './evaluate.js';
import { mapped, toSet } from './lists.js';
import type { Scope } from './scope.js';
import {
  booleanOf,
  isNull,
  numberOf,
  originOf,
  scalar,
  textOf,
  unknown,
  withTrail,
  writtenAt,
} from './value.js';
import type { Member, ObjectValue, Value } from './value.js';

const TO_PRIMITIVE = new Map<string, (value: Value) => string | number | boolean | undefined>([
  ['string', textOf],
  ['number', numberOf],
  ['bool', booleanOf],
]);

/** Whether Terraform takes the text of a `-var` for this type as it is, rather than as an expression. */
export function isPrimitiveType(type: Expression): boolean {
  return type.kind === 'name' && TO_PRIMITIVE.has(type.name);
}

/**
 * Gives a value the type of its variable, which is written at `place`. The origins stay. An object
 * loses the attributes that the type lacks, and gains the defaults of `optional(…)`.
 */
export function convert(value: Value, type: Expression, scope: Scope, place: Place): Value {
  if (type.kind === 'group') return convert(value, type.inner, scope, place);
  if (type.kind === 'name' && value.kind === 'scalar' && !isNull(value) && isPrimitiveType(type)) {
    const converted = TO_PRIMITIVE.get(type.name)!(value);
    return converted === undefined ? value : { ...value, value: converted };
  }
  const [inner] = type.kind === 'call' ? type.operands : [];
  if (type.kind !== 'call' || !inner) return value;

  if (value.kind === 'list') {
    scope.budget.spend(value.items.length);
    const items = mapped(value, (item) => {
      const own = type.name === 'tuple' && inner.kind === 'tuple' ? inner.items[item.first] : inner;
      return own ? convert(item.value(), own, scope, place) : item.value();
    });
    const list = { ...value, ...items, isSet: false, isTyped: type.name === 'list' };
    return type.name === 'set' ? toSet(list, scope.budget) : list;
  }
  // The type may add keys to whichever object this turns out to be.
  if (value.kind === 'unknown') return { ...value, possibleKeys: undefined };
  if (value.kind !== 'object') return value;
  if (type.name === 'object' && inner.kind === 'object')
    return toObject(value, inner.items, scope, place);
  scope.budget.spend(value.members.size);
  const members = new Map<string, Member>();
  for (const [name, member] of value.members) {
    members.set(name, {
      key: member.key,
      value: lazy(() => convert(member.value(), inner, scope, place)),
    });
  }
  return { ...value, members };
}

function toObject(
  object: ObjectValue,
  attributes: readonly ObjectItem[],
  scope: Scope,
  place: Place,
): Value {
  const members = new Map<string, Member>();
  for (const { key, value: written } of attributes) {
    const name = key.kind === 'literal' ? String(key.value) : '';
    const isOptional = written.kind === 'call' && written.name === 'optional';
    const [type = written, fallback] = isOptional ? written.operands : [];
    const own = within(place, fallback ?? written, key);
    const member = object.members.get(name);
    const given = (): Value => {
      const value =
        member?.value() ??
        (object.isOpen ? unknown({ ...originOf(object), trail: [] }) : undefined);
      if (value && !(fallback && isNull(value))) return value;
      const result = fallback ? evaluate(fallback, scope, own) : scalar(null, writtenAt(own));
      const role = object.place.outside ?? (value ? 'given as null by' : 'left out by');
      return withTrail(result, [{ place: value?.place ?? object.place, role }]);
    };
    members.set(name, {
      key: member?.key ?? (() => scalar(name, writtenAt(own))),
      value: lazy(() => convert(given(), type, scope, place)),
    });
  }
  return { ...object, members, isOpen: false };
}
