import { depthError } from '@pathspan/core';
import type { Limits, Problem } from '@pathspan/core';
import { checkMemory, checkMemoryForMember, mayBeReordered } from '@pathspan/core/adapter';
import { optionName } from '../check-options.js';
import { quoted, warning } from './problems.js';
import type { Scanner } from './scanner.js';

/** The keys of a table's cells. No two columns share one, so no cell hides another. */
export class Columns {
  /** The named columns, then those that longer rows have added. */
  readonly keys: string[] = [];
  /** With `nested`: the keys that lead to a column's cell, for the columns that have several. */
  readonly routes = new Map<number, readonly string[]>();
  /** A key, or a part of a nested one, is a number, which an object would list out of order. */
  readonly hasNumericKeys: boolean;
  private readonly taken: Set<string>;
  private readonly suffixes = new Map<string, number>();

  private constructor(names: readonly string[]) {
    checkMemory(40 * names.length);
    this.taken = new Set(names);
    this.hasNumericKeys = names.some((name) => name.split('.').some(mayBeReordered));
  }

  static named(names: readonly string[]): Columns {
    const columns = new Columns(names);
    for (const name of names) columns.keys.push(name);
    return columns;
  }

  /** Takes the names from the row that `scanner` holds. */
  static fromHeader(scanner: Scanner, report: (problem: Problem) => void): Columns {
    const names = scanner.cellTexts();
    const columns = new Columns(names);
    const seen = new Set<string>();
    for (const [index, name] of names.entries()) {
      const span = scanner.cellSpan(index);
      const isPlain = scanner.forms[index] === 'plain';
      let key = name;
      if (name === '' || (isPlain && name.trim() === '')) {
        if (isPlain || seen.has(name)) key = columns.freeKey(`column${index + 1}`);
        const message = `column ${index + 1} has no name, and gets the key ${quoted(key)}; if this row is not the header, set ${optionName('skipRows')}, ${optionName('header')} or ${optionName('columns')}`;
        report(warning('empty-header', span, message));
      } else if (seen.has(name)) {
        key = columns.freeKey(name);
        const message = `the name ${quoted(name)} is repeated, so column ${index + 1} gets the key ${quoted(key)}; if this row is not the header, set ${optionName('header')} or ${optionName('columns')}`;
        report(warning('duplicate-header', span, message));
      } else if (isPlain && /^[ \t]|[ \t]$/.test(name)) {
        const message = `the blanks around the name ${quoted(name)} are part of its key; ${optionName('trim')} drops them`;
        report(warning('padded-header', span, message));
      }
      checkMemoryForMember(seen.size);
      seen.add(key);
      columns.keys.push(key);
    }
    return columns;
  }

  /** Makes sure that a row of `count` cells has a key for each. */
  widen(count: number): void {
    while (this.keys.length < count) this.keys.push(this.freeKey(`column${this.keys.length + 1}`));
  }

  routeOf(index: number): readonly string[] {
    return this.routes.get(index) ?? [this.keys[index]!];
  }

  /** Splits keys at their dots. Returns the columns that stay flat, since their parent is a cell. */
  nest(limits: Limits): number[] {
    const cells = new Set(this.keys);
    const flat: number[] = [];
    for (const [index, key] of this.keys.entries()) {
      checkMemoryForMember(this.routes.size);
      const route = key.split('.');
      if (route.length === 1 || route.includes('')) continue;
      // The list of rows is the first level.
      if (route.length + 1 > limits.maxDepth) throw depthError(limits);
      let dot = key.indexOf('.');
      while (dot >= 0 && !cells.has(key.slice(0, dot))) dot = key.indexOf('.', dot + 1);
      if (dot >= 0) flat.push(index);
      else this.routes.set(index, route);
      this.taken.add(route[0]!);
    }
    return flat;
  }

  private freeKey(name: string): string {
    let key = name;
    let suffix = this.suffixes.get(name) ?? 1;
    while (this.taken.has(key)) key = `${name}_${++suffix}`;
    if (suffix > 1) this.suffixes.set(name, suffix);
    checkMemoryForMember(this.taken.size);
    this.taken.add(key);
    return key;
  }
}
