import { findEntry } from '@pathspan/core';
import type {
  AliasNode,
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  Tag,
  TextMap,
  Value,
} from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { TemplateLogic } from '@pathspan/core/adapter';
import { attributeList } from './cloudformation.js';
import type { Document } from './document.js';
import { lazyList } from './lazy-list.js';
import { Kind } from './tape.js';

const POINTER = 8;
/** In characters: the text of a list from which its items are built one by one. */
const LONG_LIST = 1_000_000;

/** A view of one record, which works out its members when they are first read. */
abstract class TapeNode {
  readonly start: number;
  readonly end: number;
  readonly document: Document;
  readonly record: number;
  /** `null` until it is asked for: a tag depends on the root, which may not exist yet. */
  private knownTag: Tag | undefined | null;

  constructor(document: Document, record: number) {
    this.start = document.tape.start(record);
    this.end = document.tape.end(record);
    this.document = document;
    this.record = record;
    this.knownTag = null;
  }

  get tag(): Tag | undefined {
    if (this.knownTag === null) this.knownTag = this.document.tag(this.record);
    return this.knownTag;
  }

  get logic(): TemplateLogic | undefined {
    return this.document.branches.logic;
  }
}

class Mapping extends TapeNode implements MappingNode {
  readonly kind = 'mapping';
  private known: Entry[] | undefined = undefined;

  get entries(): readonly Entry[] {
    if (this.known) return this.known;
    const { document } = this;
    const { tape } = document;
    const count = tape.countChildren(this.record) / 2;
    checkMemory(count * POINTER);
    const entries = new Array<Entry>(count);
    let key = tape.following(this.record);
    for (let index = 0; index < count; index++, key = tape.nextKey(key)) {
      checkMemory();
      entries[index] = new TapeEntry(document, key, this.record);
    }
    return (this.known = entries);
  }

  get branches(): boolean {
    const { branches, tape } = this.document;
    if (tape.actions.size === 0) return false;
    const first = branches.at(this.start);
    return this.entries.some(({ keyStart }) => branches.at(keyStart) !== first);
  }
}

/** A search reads all the keys of a mapping but few of its values, so a value's node is made late. */
class TapeEntry implements Entry {
  readonly key: string;
  private readonly document: Document;
  private readonly record: number;
  private known: Node | undefined = undefined;

  constructor(document: Document, record: number, mapping: number) {
    this.key = document.key(record, mapping);
    this.document = document;
    this.record = record;
  }

  get keyStart(): number {
    return this.document.tape.start(this.record);
  }

  get keyEnd(): number {
    return this.document.tape.end(this.record);
  }

  get value(): Node {
    return (this.known ??= this.document.node(this.document.tape.after(this.record)));
  }

  get merge(): true | undefined {
    return this.key === '<<' && this.document.merges(this.record) ? true : undefined;
  }
}

class Sequence extends TapeNode implements SequenceNode {
  readonly kind = 'sequence';
  private known: readonly Node[] | undefined = undefined;

  get items(): readonly Node[] {
    if (this.known) return this.known;
    const { tape } = this.document;
    const items = new Array<Node>(tape.countChildren(this.record));
    let record = tape.following(this.record);
    for (let index = 0; index < items.length; index++, record = tape.after(record)) {
      items[index] = this.document.node(record);
    }
    return (this.known = items);
  }
}

/** A list that may be too long to have all of its items built. */
class LongSequence extends TapeNode implements SequenceNode {
  readonly kind = 'sequence';
  private knownRecords: Int32Array | undefined = undefined;
  private known: readonly Node[] | undefined = undefined;

  get items(): readonly Node[] {
    return (this.known ??= lazyList(this.records.length, (index) => this.peek(index)));
  }

  peek(index: number): Node {
    return this.document.node(this.records[index]!);
  }

  private get records(): Int32Array {
    if (this.knownRecords) return this.knownRecords;
    const { tape } = this.document;
    const records = new Int32Array(tape.countChildren(this.record));
    let record = tape.following(this.record);
    for (let index = 0; index < records.length; index++, record = tape.after(record)) {
      records[index] = record;
    }
    return (this.knownRecords = records);
  }
}

class Scalar extends TapeNode implements ScalarNode {
  readonly kind = 'scalar';
  private known: Value | undefined = undefined;
  private list: SequenceNode | undefined = undefined;

  get value(): Value {
    if (this.known !== undefined) return this.known;
    const parts = this.inner?.items.map((item) => (item as ScalarNode).value);
    return (this.known = parts ?? this.document.scalar(this.record));
  }

  get float(): true | undefined {
    return this.document.isTaggedFloat(this.record) || undefined;
  }

  get inner(): SequenceNode | undefined {
    if (this.tag?.key !== 'Fn::GetAtt' || !this.tag.wraps) return undefined;
    return (this.list ??= attributeList(this, this.document.content(this.record)));
  }

  content(): TextMap | undefined {
    return typeof this.value === 'string' ? this.document.content(this.record) : undefined;
  }
}

class Alias extends TapeNode implements AliasNode {
  readonly kind = 'alias';

  get target(): Node | undefined {
    const target = this.document.tape.target(this.record);
    return target === -1 ? undefined : this.document.node(target);
  }
}

export function createNode(document: Document, record: number): Node {
  const { tape } = document;
  checkMemory();
  switch (tape.kind(record)) {
    case Kind.Mapping:
      return new Mapping(document, record);
    case Kind.Sequence:
      return tape.end(record) - tape.start(record) < LONG_LIST
        ? new Sequence(document, record)
        : new LongSequence(document, record);
    case Kind.Alias:
      return new Alias(document, record);
    default:
      return new Scalar(document, record);
  }
}

/** The text of the key that a mapping has under this name. */
export function writtenKey(mapping: MappingNode, key: string): string | undefined {
  const entry = findEntry(mapping, key);
  if (!entry || !(mapping instanceof Mapping)) return undefined;
  return mapping.document.tape.text.slice(entry.keyStart, entry.keyEnd);
}

/** The name of a key that stands for this number, which is given as JavaScript writes it. */
export function keyForNumber(mapping: MappingNode, number: string): string | undefined {
  if (!(mapping instanceof Mapping)) return undefined;
  const { document, record } = mapping;
  const key = [...(document.numberKeys(record).get(number)?.values() ?? [])].at(-1);
  return key === undefined ? undefined : document.key(key, record);
}
