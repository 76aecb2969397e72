import type {
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  Span,
  TextMap,
} from '@pathspan/core';
import { stringContent } from './strings.js';

export interface Key extends Span {
  readonly name: string;
}

/** A `key = value`, from the first part of its key on. */
export interface Pair extends Span {
  readonly keys: readonly Key[];
  readonly value: Node;
}

export interface TableEntry extends Entry {
  keyStart: number;
  keyEnd: number;
  /** The pair whose key ends here; `undefined` for what headers and dots define. */
  readonly pair?: Pair;
}

/** How a table came to be: `implicit` is `a` in `[a.b]`, and `dotted` is `a` in `a.b = 1`. */
export type Form = 'root' | 'header' | 'implicit' | 'dotted' | 'inline';

export class Table implements MappingNode {
  readonly kind = 'mapping';
  readonly entries: TableEntry[] = [];
  /** The pairs that are written in it or, if it is dotted, through it. */
  readonly pairs: Pair[] = [];
  form: Form;
  start: number;
  end: number;
  extent: Span | undefined = undefined;

  constructor(form: Form, { start, end }: Span) {
    this.form = form;
    this.start = start;
    this.end = end;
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
  readonly kind = 'scalar';
  readonly start: number;
  readonly end: number;
  readonly value: string;
  private readonly text: string;

  constructor(text: string, { start, end }: Span, value: string) {
    this.text = text;
    this.start = start;
    this.end = end;
    this.value = value;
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
    for (const { keyStart, keyEnd, value } of node.entries) {
      include({ start: keyStart, end: keyEnd });
      include(measure(value));
    }
  }
  const isSpread = start < node.start || end > node.end;
  if (isSpread && (node instanceof Table || node instanceof TableArray)) {
    node.extent = { start, end };
  }
  return node.extent ?? node;
}
