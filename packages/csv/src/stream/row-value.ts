import { setKey } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { checkMemoryForMember, isWholeFloat, noteFloat, noteOrder } from '@pathspan/core/adapter';
import type { Columns } from '../parse/columns.js';
import type { TableReader } from '../parse/table-reader.js';

/** The object that takes the last key of a nested column's route. It is made if it is missing. */
function parentOf(record: ValueObject, route: readonly string[]): ValueObject {
  let parent = record;
  for (const key of route.slice(0, -1)) {
    if (!Object.hasOwn(parent, key)) setKey<Value>(parent, key, {});
    parent = parent[key] as ValueObject;
  }
  return parent;
}

function noteColumnOrder(record: ValueObject, columns: Columns, count: number): void {
  if (columns.routes.size === 0) return noteOrder(record, columns.keys);
  const orders = new Map<ValueObject, string[]>();
  for (let index = 0; index < count; index++) {
    let object = record;
    for (const key of columns.routeOf(index)) {
      if (!orders.has(object)) orders.set(object, []);
      orders.get(object)!.push(key);
      object = object[key] as ValueObject;
    }
  }
  for (const [object, keys] of orders) noteOrder(object, keys);
}

/** The plain value of the row that the table's scanner holds. */
export function rowValue(table: TableReader, typed: boolean): ValueObject | Value[] {
  const { columns, scanner } = table;
  const list: Value[] = [];
  const record: ValueObject = {};
  for (let index = 0; index < scanner.count; index++) {
    checkMemoryForMember(index);
    const value = table.cellValue(index);
    const isFloat =
      typed && Number.isInteger(value) && isWholeFloat(value, scanner.cellText(index));
    if (columns) {
      const route = columns.routes.size > 0 ? columns.routes.get(index) : undefined;
      const parent = route ? parentOf(record, route) : record;
      const key = route ? route.at(-1)! : columns.keys[index]!;
      setKey(parent, key, value);
      if (isFloat) noteFloat(parent, key, value);
    } else {
      list.push(value);
      if (isFloat) noteFloat(list, index, value);
    }
  }
  if (columns?.hasNumericKeys) noteColumnOrder(record, columns, scanner.count);
  return columns ? record : list;
}
