import type {
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  Span,
  TextMap,
} from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { stringContent } from './strings.js';

export interface Key extends Span {
  readonly name: string;
}

/**
 * A `key = value`, from the first part of its key on. It is also the entry of the key's last part,
 * so that a large file needs only one object for each line.
 */
export class Pair implements Span, TableEntry {
  readonly key: string;
  keyStart: number;
  keyEnd: number;
  readonly value: Node;

  constructor({ name, start, end }: Key, value: Node) {
    this.key = name;
    this.keyStart = start;
    this.keyEnd = end;
    this.value = value;
  }

  get keys(): readonly Key[] {
    return [{ name: this.key, start: this.keyStart, end: this.keyEnd }];
  }

  get start(): number {
    return this.keyStart;
  }

  get end(): number {
    return this.value.end;
  }

  get pair(): Pair {
    return this;
  }
}

/** A pair whose key has several parts: `a.b = 1`. */
export class DottedPair extends Pair {
  private readonly parts: readonly Key[];

  constructor(parts: readonly Key[], value: Node) {
    super(parts.at(-1)!, value);
    this.parts = parts;
  }

  override get keys(): readonly Key[] {
    return this.parts;
  }

  override get start(): number {
    return this.parts[0]!.start;
  }
}

export interface TableEntry extends Entry {
  keyStart: number;
  keyEnd: number;
  /** The pair whose key ends here; `undefined` for what headers and dots define. */
  readonly pair?: Pair;
}

/** How a table came to be: `implicit` is `a` in `[a.b]`, and `dotted` is `a` in `a.b = 1`. */
export type Form = 'root' | 'header' | 'implicit' | 'dotted' | 'inline';

/** A table with fewer entries is searched without an index. */
export const SMALL_TABLE = 16;

export class Table implements MappingNode {
  readonly kind = 'mapping';
  entries: TableEntry[] = [];
  form: Form;
  start: number;
  end: number;
  extent: Span | undefined = undefined;
  /** Kept only once a dotted pair makes the pairs differ from the entries. */
  private listedPairs: Pair[] | undefined = undefined;

  constructor(form: Form, { start, end }: Span) {
    this.form = form;
    this.start = start;
    this.end = end;
  }

  /** The pairs that are written in it or, if it is dotted, through it. */
  get pairs(): readonly Pair[] {
    return (this.listedPairs ??= this.entries.flatMap(({ pair }) => pair ?? []));
  }

  /** Call it before the pair's entries are added. */
  listPair(pair: Pair): void {
    if (pair instanceof DottedPair || this.listedPairs) (this.pairs as Pair[]).push(pair);
  }

  /** Frees the room for more entries, which in a small table is most of its list. */
  trim(): void {
    if (this.entries.length < SMALL_TABLE) this.entries = this.entries.slice();
  }
}

/** The tables of repeated `[[headers]]`. */
export class TableArray implements SequenceNode {
  readonly kind = 'sequence';
  readonly items: Table[] = [];
  extent: Span | undefined = undefined;

  get start(): number {
    return this.items[0]!.start;
  }

  get end(): number {
    return this.items[0]!.end;
  }
}

/** An array in brackets. A long one grows as its portions are read. */
export interface InlineArray extends SequenceNode {
  readonly items: Node[];
  end: number;
}

export class TomlString implements ScalarNode {
  readonly start: number;
  readonly end: number;
  private readonly text: string;
  /** `undefined` where the value is the text between the quotes, which spares a copy of it. */
  private readonly decoded: string | undefined;

  constructor(text: string, { start, end }: Span, value: string | undefined) {
    this.text = text;
    this.start = start;
    this.end = end;
    const isVerbatim = value?.length === end - start - 2 && text.startsWith(value, start + 1);
    this.decoded = isVerbatim ? undefined : value;
  }

  get kind(): 'scalar' {
    return 'scalar';
  }

  get value(): string {
    return this.decoded ?? this.text.slice(this.start + 1, this.end - 1);
  }

  content(): TextMap | undefined {
    return stringContent(this.text, this);
  }
}

/** Whether a node is written after an `=` or in an array, rather than by headers or dotted keys. */
export function isInline(node: Node): boolean {
  return node instanceof Table ? node.form === 'inline' : !(node instanceof TableArray);
}

/** Gives every collection that is spread over the file its extent, and returns the node's. */
export function measure(node: Node): Span {
  let { start, end } = node;
  const include = (span: Span): void => {
    start = Math.min(start, span.start);
    end = Math.max(end, span.end);
  };
  if (node.kind === 'sequence') for (const item of node.items) include(measure(item));
  if (node.kind === 'mapping') {
    for (const entry of node.entries as readonly TableEntry[]) {
      const { pair } = entry;
      include({ start: entry.keyStart, end: entry.keyEnd });
      // Only a pair that the library has read can hold tables, and others build their value late.
      include(!pair || pair instanceof Pair ? measure(entry.value) : pair);
    }
  }
  const isSpread = start < node.start || end > node.end;
  if (isSpread && (node instanceof Table || node instanceof TableArray)) {
    checkMemory();
    node.extent = { start, end };
  }
  return node.extent ?? node;
}
