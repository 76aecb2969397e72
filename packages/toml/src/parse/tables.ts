import { depthError, type Limits, type Node, type Problem, type Span } from '@pathspan/core';
import { checkMemory, checkMemoryForMember } from '@pathspan/core/adapter';
import { SMALL_TABLE, Table, TableArray, type Key, type Pair, type TableEntry } from './nodes.js';

/** The table that pairs go into after a header. */
export interface Section {
  /** The tables that start with this header, outermost first; the last takes the pairs. */
  readonly tables: readonly Table[];
  /** How many collections stand around its pairs' values. */
  readonly depth: number;
}

const MOST_SHARED_NAMES = 8192;

function entryOf({ name, start, end }: Key, value: Node): TableEntry {
  return { key: name, keyStart: start, keyEnd: end, value };
}

/** Applies TOML's rules on what headers and dotted keys may define, and what they may extend. */
export class Tables {
  private readonly indexes = new Map<Table, Map<string, TableEntry>>();
  /** One string for each key that recurs, as the keys of a lock file do. */
  private readonly names = new Map<string, string>();
  private readonly limits: Limits;
  private readonly report: (problem: Problem) => void;

  constructor(limits: Limits, report: (problem: Problem) => void) {
    this.limits = limits;
    this.report = report;
  }

  sharedName(name: string): string {
    const known = this.names.get(name);
    if (known === undefined && this.names.size < MOST_SHARED_NAMES) this.names.set(name, name);
    return known ?? name;
  }

  checkDepth(depth: number, offset: number): void {
    if (depth > this.limits.maxDepth) throw depthError(this.limits, offset);
  }

  /** `undefined` if the header leads through a value that is no table. */
  openSection(
    root: Table,
    keys: readonly Key[],
    isArray: boolean,
    span: Span,
  ): Section | undefined {
    const tables: Table[] = [];
    let table = root;
    let depth = 1;
    for (const key of keys) {
      const isLast = key === keys.at(-1);
      let entry = this.find(table, key);
      if (!entry) {
        const value = isLast && isArray ? new TableArray() : new Table('implicit', span);
        entry = this.add(table, entryOf(key, value));
        if (!isLast) tables.push(value as Table);
      }
      const { value } = entry;
      if (value instanceof TableArray && (isArray || !isLast)) {
        if (isLast) value.items.push(new Table('header', span));
        table = value.items.at(-1)!;
        depth++;
      } else if (value instanceof Table && value.form !== 'inline' && !(isLast && isArray)) {
        if (isLast) this.define(value, entry, key, span);
        table = value;
      } else {
        this.conflict(key);
        return undefined;
      }
      this.checkDepth(++depth, key.start);
    }
    return { tables: [...tables, table], depth };
  }

  /** A pair that breaks the rules is reported, and still located: the last one counts. */
  addPair(holder: Table, pair: Pair): void {
    holder.listPair(pair);
    const { keys } = pair;
    let table = holder;
    for (const [index, key] of keys.entries()) {
      const found = this.find(table, key)?.value;
      const next = keys[index + 1];
      const goesOn = next && found instanceof Table;
      if (found && !(goesOn && (found.form === 'dotted' || found.form === 'implicit'))) {
        this.conflict(key);
      }
      if (!next) return void this.add(table, pair);
      const inner = goesOn ? found : new Table('dotted', { start: next.start, end: pair.end });
      if (!goesOn) this.add(table, entryOf(key, inner));
      if (inner.form === 'implicit') inner.form = 'dotted';
      inner.listPair(pair);
      table = inner;
    }
  }

  /** A table that headers have only passed through moves to its own header. */
  private define(table: Table, entry: TableEntry, key: Key, span: Span): void {
    if (table.form !== 'implicit') return this.conflict(key);
    table.form = 'header';
    table.start = span.start;
    table.end = span.end;
    entry.keyStart = key.start;
    entry.keyEnd = key.end;
  }

  private find(table: Table, { name }: Key): TableEntry | undefined {
    const { entries } = table;
    if (entries.length < SMALL_TABLE) return entries.findLast(({ key }) => key === name);
    return this.indexes.get(table)!.get(name);
  }

  private add(table: Table, entry: TableEntry): TableEntry {
    const { entries } = table;
    checkMemoryForMember(entries.length);
    // A long list grows by half in one step.
    if ((entries.length & 0xfff) === 0xfff) checkMemory(12 * entries.length);
    if (entries.length === 0) table.entries = [entry];
    else if (entries.push(entry) > SMALL_TABLE) this.indexes.get(table)!.set(entry.key, entry);
    else if (entries.length === SMALL_TABLE) {
      this.indexes.set(table, new Map(entries.map((known) => [known.key, known])));
    }
    return entry;
  }

  private conflict({ name, start, end }: Key): void {
    const message = `${JSON.stringify(name)} is already defined; TOML allows one definition of a key`;
    this.report({ severity: 'error', code: 'duplicate-key', message, start, end });
  }
}
