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
import type { TemplateLogic } from '@pathspan/core/adapter';
import { attributeList } from './cloudformation.js';
import type { Document } from './document.js';
import { Kind } from './tape.js';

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
    const entries: Entry[] = [];
    const end = tape.after(this.record);
    for (let key = tape.following(this.record); key < end; key = tape.nextKey(key)) {
      entries.push(new TapeEntry(document, key, this.record));
    }
    // A copy has no spare capacity, which for a small mapping is most of its size.
    return (this.known = entries.slice());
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
  private known: Node[] | undefined = undefined;

  get items(): readonly Node[] {
    if (this.known) return this.known;
    const { tape } = this.document;
    const items: Node[] = [];
    const end = tape.after(this.record);
    for (let record = tape.following(this.record); record < end; record = tape.after(record)) {
      items.push(this.document.node(record));
    }
    return (this.known = items);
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
  switch (document.tape.kind(record)) {
    case Kind.Mapping:
      return new Mapping(document, record);
    case Kind.Sequence:
      return new Sequence(document, record);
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
