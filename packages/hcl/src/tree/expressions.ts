import type {
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  TextMap,
  Value,
} from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { stringContent } from './content.js';
import { innerCollection } from './inner.js';
import { keyText, scalarValue, unwrap } from './values.js';

/** A node that is one expression. Its span is as written; `record` is inside any `"${…}"`. */
export abstract class Expression {
  constructor(
    readonly tape: Tape,
    readonly record: number,
    readonly start: number,
    readonly end: number,
  ) {}
}

export class ObjectNode extends Expression implements MappingNode {
  readonly kind = 'mapping';
  private built: Entry[] | undefined = undefined;

  get entries(): readonly Entry[] {
    const { tape } = this;
    return (this.built ??= tape.children(this.record).map((item) => attributeEntry(tape, item)));
  }
}

export class TupleNode extends Expression implements SequenceNode {
  readonly kind = 'sequence';
  private built: Node[] | undefined = undefined;

  get items(): readonly Node[] {
    const { tape } = this;
    return (this.built ??= tape.children(this.record).map((item) => expressionNode(tape, item)));
  }
}

export class ValueNode extends Expression implements ScalarNode {
  readonly kind = 'scalar';
  private decoded: Value | undefined = undefined;
  /** `null` until it is asked for. */
  private spelled: Node | undefined | null = null;

  get value(): Value {
    return (this.decoded ??= scalarValue(this.tape, this.record));
  }

  get inner(): Node | undefined {
    if (this.spelled === null) this.spelled = innerCollection(this.tape, this.record);
    return this.spelled;
  }

  content(): TextMap | undefined {
    return stringContent(this.tape, this.record);
  }
}

export function expressionNode(tape: Tape, written: number): ObjectNode | TupleNode | ValueNode {
  checkMemory();
  const start = tape.start(written);
  const end = tape.end(written);
  const record = unwrap(tape, written);
  const kind = tape.kind(record);
  if (kind === Kind.Object) return new ObjectNode(tape, record, start, end);
  if (kind === Kind.Tuple) return new TupleNode(tape, record, start, end);
  return new ValueNode(tape, record, start, end);
}

export function attributeEntry(tape: Tape, record: number): Entry {
  const key = tape.first(record);
  return {
    key: keyText(tape, key),
    keyStart: tape.start(key),
    keyEnd: tape.end(key),
    value: expressionNode(tape, tape.after(key)),
    point: undefined,
  };
}
