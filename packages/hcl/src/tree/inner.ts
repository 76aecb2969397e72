// The collections that calls spell out, as far as the text decides them.
import type { CollectionNode, Entry, MappingNode, Node, SequenceNode } from '@pathspan/core';
import { isLiteral } from '../parse/expression.js';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { expressionNode, ObjectNode, TupleNode } from './expressions.js';
import { unwrap } from './values.js';

/** Functions whose result has the keys and items of their argument. */
const TRANSPARENT = new Set(['jsonencode', 'yamlencode', 'tomap', 'tolist', 'toset']);

/** What `merge` or `concat` makes of its arguments. */
export abstract class Combination {
  readonly start: number;
  readonly end: number;
  /** The collection that each argument spells out, if it does. */
  readonly parts: readonly (CollectionNode | undefined)[];

  constructor(
    readonly tape: Tape,
    readonly record: number,
  ) {
    this.start = tape.start(record);
    this.end = tape.end(record);
    this.parts = callArguments(tape, record)
      .filter((argument) => argument === undefined || !isNull(tape, argument))
      .map((argument) => (argument === undefined ? undefined : collectionOf(tape, argument)));
  }
}

export class MergeNode extends Combination implements MappingNode {
  readonly kind = 'mapping';
  /** The last argument that may hold keys which the text does not show; -1 if none does. */
  readonly lastUnknown: number = this.parts.findLastIndex((part) => !showsAllKeys(part));
  readonly entries: readonly Entry[] = this.parts
    .slice(Math.max(this.lastUnknown, 0))
    .flatMap((part) => (part?.kind === 'mapping' ? part.entries : []));
}

export class ConcatNode extends Combination implements SequenceNode {
  readonly kind = 'sequence';
  /** The first argument whose length the text does not show; -1 if there is none. */
  readonly firstUnknown: number = this.parts.findIndex((part) => !showsAllItems(part));
  readonly items: readonly Node[] = this.parts
    .slice(0, this.firstUnknown < 0 ? undefined : this.firstUnknown + 1)
    .flatMap((part) => (part?.kind === 'sequence' ? part.items : []));
}

export function innerCollection(tape: Tape, record: number): CollectionNode | undefined {
  const kind = tape.kind(record);
  if (kind === Kind.Parentheses) return collectionOf(tape, tape.children(record)[0]);
  if (kind !== Kind.Call && kind !== Kind.SpreadCall) return undefined;
  const name = tape.source(tape.first(record));
  if (name === 'merge') return new MergeNode(tape, record);
  if (name === 'concat') return new ConcatNode(tape, record);
  return TRANSPARENT.has(name) ? collectionOf(tape, callArguments(tape, record)[0]) : undefined;
}

function collectionOf(tape: Tape, record: number | undefined): CollectionNode | undefined {
  if (record === undefined) return undefined;
  const node = expressionNode(tape, record);
  return node.kind === 'scalar' ? innerCollection(tape, node.record) : node;
}

/** `undefined` stands for what `...` spreads from anything but a tuple. */
function callArguments(tape: Tape, call: number): (number | undefined)[] {
  const written: (number | undefined)[] = tape.children(call).slice(1);
  if (tape.kind(call) === Kind.Call) return written;
  const last = written.pop()!;
  return written.concat(tape.kind(last) === Kind.Tuple ? tape.children(last) : [undefined]);
}

function isNull(tape: Tape, record: number): boolean {
  return tape.kind(record) === Kind.Name && tape.source(record) === 'null';
}

export function showsAllKeys(node: CollectionNode | undefined): boolean {
  if (node instanceof MergeNode) return node.lastUnknown < 0;
  if (!(node instanceof ObjectNode)) return false;
  const { tape } = node;
  return tape.children(node.record).every((item) => {
    const key = tape.first(item);
    return tape.kind(key) === Kind.Name || isLiteral(tape, unwrap(tape, key));
  });
}

export function showsAllItems(node: CollectionNode | undefined): boolean {
  return node instanceof ConcatNode ? node.firstUnknown < 0 : node instanceof TupleNode;
}
