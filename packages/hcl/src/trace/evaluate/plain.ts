// Values without their origins, for the functions that compute new ones.
import type { Primitive } from '../syntax/expression.js';
import type { Budget } from './budget.js';
import { scalar } from './value.js';
import type { Member, Origin, Value } from './value.js';

export type Plain = Primitive | readonly Plain[] | { readonly [key: string]: Plain };

/** `undefined` unless the text decides all of the value. An object's keys come sorted. */
export function plainOf(value: Value, budget: Budget): Plain | undefined {
  if (value.kind === 'scalar') return value.value;
  return budget.nest(() => {
    if (value.kind === 'list') {
      if (value.items.some(({ first, last }) => first !== last)) return undefined;
      const items = value.items.map((item) => plainOf(item.value(), budget));
      budget.spend(items.length);
      return items.every((item) => item !== undefined) ? items : undefined;
    }
    if (value.kind !== 'object' || value.isOpen) return undefined;
    const entries: [string, Plain][] = [];
    budget.spend(value.members.size);
    for (const key of [...value.members.keys()].sort()) {
      const member = plainOf(value.members.get(key)!.value(), budget);
      if (member === undefined) return undefined;
      entries.push([key, member]);
    }
    return Object.fromEntries(entries);
  });
}

export function isPlainList(plain: Plain | undefined): plain is readonly Plain[] {
  return Array.isArray(plain);
}

/** A value whose every part has the same origin. */
export function fromPlain(plain: Plain, origin: Origin): Value {
  if (plain === null || typeof plain !== 'object') return scalar(plain, origin);
  if (isPlainList(plain)) {
    const items = plain.map((item, index) => ({
      value: () => fromPlain(item, origin),
      first: index,
      last: index,
    }));
    return { ...origin, kind: 'list', items, minLength: items.length, maxLength: items.length };
  }
  const members = Object.entries(plain).map(([key, member]): [string, Member] => [
    key,
    { key: () => scalar(key, origin), value: () => fromPlain(member, origin) },
  ]);
  return { ...origin, kind: 'object', members: new Map(members), isOpen: false };
}
