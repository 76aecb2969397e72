import { integerValue, type Node, type Span } from '@pathspan/core';
import type { AST } from 'toml-eslint-parser';
import { checkMemory } from '@pathspan/core/adapter';
import { canonicalDate } from './dates.js';
import { DottedPair, Pair, Table, TomlString, type InlineArray, type Key } from './nodes.js';
import type { Statement } from './read-statement.js';
import type { Tables } from './tables.js';

/** Makes nodes of the library's tree of one statement. */
export class Composer {
  private readonly text: string;
  private readonly statement: Statement;
  private readonly tables: Tables;

  constructor(text: string, statement: Statement, tables: Tables) {
    this.text = text;
    this.statement = statement;
    this.tables = tables;
  }

  span({ range }: AST.TOMLNode): Span {
    const { start: base, end: limit, longStrings } = this.statement;
    const start = Math.min(base + range[0], limit);
    const end = Math.min(base + range[1], limit);
    return { start, end: Math.max(end, longStrings.get(start)?.end ?? 0) };
  }

  keys({ keys }: AST.TOMLKey): Key[] {
    return keys.map((key) => {
      const span = this.span(key);
      const name = key.type === 'TOMLBare' ? key.name : this.string(span, key.value);
      return { name: this.tables.sharedName(name), start: span.start, end: span.end };
    });
  }

  /** `depth` counts the collections around the pair. */
  pair(syntax: AST.TOMLKeyValue, depth: number): Pair {
    const keys = this.keys(syntax.key);
    const { start } = keys[0]!;
    const valueDepth = depth + keys.length - 1;
    this.tables.checkDepth(valueDepth, start);
    const value = this.value(syntax.value, valueDepth);
    return keys.length > 1 ? new DottedPair(keys, value) : new Pair(keys[0]!, value);
  }

  /** Adds a portion's items to `array` and to the last arrays in it, `open` arrays in all. */
  extend(array: InlineArray, syntax: AST.TOMLArray, open: number, depth: number): void {
    for (const element of syntax.elements) {
      if (open > 1 && element === syntax.elements[0]) {
        const inner = array.items.at(-1) as InlineArray;
        this.extend(inner, element as AST.TOMLArray, open - 1, depth + 1);
      } else array.items.push(this.value(element, depth + 1));
    }
    array.end = this.span(syntax).end;
  }

  private string({ start }: Span, parsed: string): string {
    return this.statement.longStrings.get(start)?.value ?? parsed;
  }

  private value(syntax: AST.TOMLContentNode, depth: number): Node {
    checkMemory();
    const span = this.span(syntax);
    if (syntax.type === 'TOMLValue') return this.scalar(syntax, span);
    this.tables.checkDepth(depth + 1, span.start);
    if (syntax.type === 'TOMLArray') {
      const items = syntax.elements.map((element) => this.value(element, depth + 1));
      return { kind: 'sequence', start: span.start, end: span.end, items };
    }
    const table = new Table('inline', span);
    for (const pair of syntax.body) this.tables.addPair(table, this.pair(pair, depth + 1));
    table.trim();
    return table;
  }

  private scalar(syntax: AST.TOMLValue, span: Span): Node {
    const { start, end } = span;
    // A stand-in for a value that could not be read.
    if (start === end) return { kind: 'scalar', start, end, value: null };
    switch (syntax.kind) {
      case 'string':
        return new TomlString(this.text, span, this.string(span, syntax.value));
      case 'integer':
        return { kind: 'scalar', start, end, value: integerValue(String(syntax.bigint)) };
      case 'float':
      case 'boolean':
        return { kind: 'scalar', start, end, value: syntax.value };
      default: {
        const tag = { name: syntax.kind, start, end };
        return { kind: 'scalar', start, end, value: canonicalDate(syntax.datetime), tag };
      }
    }
  }
}
