// Lists whose order or length the text may decide only in part.
import { lazy } from './budget.js';
import type { Budget } from './budget.js';
import { plainOf } from './plain.js';
import { partOf, scalar, textOf, unknown } from './value.js';
import type { Item, Items, Lazy, List, ObjectValue, Scalar, Value } from './value.js';

export function inOrder(values: readonly Lazy[]): Items {
  const items = values.map((value, index) => ({ value, first: index, last: index }));
  return { items, minLength: items.length, maxLength: items.length };
}

export function anyNumberOf(value: Lazy): Items {
  const items = [{ value, first: 0, last: Infinity, isRepeated: true }];
  return { items, minLength: 0, maxLength: Infinity };
}

export function joined(parts: readonly Items[]): Items {
  const items: Item[] = [];
  let [minLength, maxLength] = [0, 0];
  for (const part of parts) {
    for (const item of part.items) {
      items.push({ ...item, first: item.first + minLength, last: item.last + maxLength });
    }
    minLength += part.minLength;
    maxLength += part.maxLength;
  }
  return { items, minLength, maxLength };
}

/** The same positions with other values. */
export function mapped(
  { items, minLength, maxLength }: Items,
  change: (item: Item) => Value,
): Items {
  return {
    items: items.map((item) => ({ ...item, value: lazy(() => change(item)) })),
    minLength,
    maxLength,
  };
}

export function lengthOf({ minLength, maxLength }: Items): number | undefined {
  return minLength === maxLength ? minLength : undefined;
}

/** The items that may stand at an index. */
export function itemsAt({ items }: Items, index: number): Item[] {
  const item = items[index];
  if (item?.first === index && item.last === index) return [item];
  return items.filter(({ first, last }) => first <= index && index <= last);
}

/** Terraform compares strings by their bytes in UTF-8, which is the order of their code points. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Terraform drops a set's duplicates and sorts it. The order is worked out only for scalars. */
export function toSet(list: List, budget: Budget): List {
  if (list.isSet) return list;
  budget.spend(list.items.length);
  const distinct = new Map<unknown, Item>();
  let isKnown = true;
  for (const item of list.items) {
    const value = item.value();
    const plain = item.isRepeated ? undefined : plainOf(value, budget);
    const identity = plain === undefined ? item : (textOf(value) ?? JSON.stringify(plain));
    isKnown &&= plain !== undefined;
    if (!distinct.has(identity)) distinct.set(identity, item);
  }
  const kept = [...distinct.values()];
  const values = kept.map(({ value }) => value());
  if (isKnown && values.every((value): value is Scalar => textOf(value) !== undefined)) {
    const areNumbers = values.every(({ value }) => typeof value === 'number');
    values.sort(({ value: a }, { value: b }) =>
      areNumbers ? Number(a) - Number(b) : compareText(String(a), String(b)),
    );
    return { ...list, ...inOrder(values.map((value) => () => value)), isSet: true, isTyped: false };
  }
  const maxLength = list.maxLength === Infinity ? Infinity : kept.length;
  const minLength = isKnown ? kept.length : Math.min(list.minLength, 1);
  const items = kept.map((item) => ({ ...item, first: 0, last: maxLength - 1 }));
  return { ...list, items, minLength, maxLength, isSet: true, isTyped: false };
}

/** One turn of a `for` expression, a `for_each` or a dynamic block. */
export interface Turn extends Item {
  readonly key: Lazy;
}

export interface Turns extends Items {
  readonly items: readonly Turn[];
}

/** The keys and values of a collection in Terraform's order; `undefined` if it is none. */
export function turnsOf(collection: Value): Turns | undefined {
  if (collection.kind === 'object') return memberTurns(collection);
  if (collection.kind !== 'list') return undefined;
  const items = collection.items.map((item): Turn => {
    const value = lazy(() => partOf(collection, item.value()));
    const index = (): Value => {
      const { place } = value();
      const outside = place.outside ?? 'the index of the item at';
      const origin = { place: { ...place, outside }, trail: [], reads: () => [] };
      return item.first === item.last ? scalar(item.first, origin) : unknown(origin);
    };
    return { ...item, value, key: collection.isSet ? value : index };
  });
  return { items, minLength: collection.minLength, maxLength: collection.maxLength };
}

function memberTurns(object: ObjectValue): Turns {
  const { members, isOpen } = object;
  const items = [...members.keys()].sort(compareText).map((name, index): Turn => {
    const { key, value } = members.get(name)!;
    const last = isOpen ? Infinity : index;
    return {
      key: () => partOf(object, key()),
      value: () => partOf(object, value()),
      first: index,
      last,
    };
  });
  if (!isOpen) return { items, minLength: items.length, maxLength: items.length };
  const other = (): Value => unknown(object);
  items.push({ key: other, value: other, first: 0, last: Infinity, isRepeated: true });
  return { items, minLength: members.size, maxLength: Infinity };
}
