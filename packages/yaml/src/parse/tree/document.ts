import type { Node, Tag, TextMap } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { Branches } from '../template/branches.js';
import { blockContent } from './block-scalar.js';
import { isCloudFormation, longForm } from './cloudformation.js';
import { flowContent } from './flow-scalar.js';
import { createNode } from './nodes.js';
import { resolvePlain, resolveTagged } from './schema.js';
import type { Primitive, Schema } from './schema.js';
import { expandTag, kindOfTag, STANDARD } from './tags.js';
import { Kind } from './tape.js';
import type { Tape, TapeDocument } from './tape.js';

type NumberKeys = ReadonlyMap<string, ReadonlyMap<string, number>>;

/** Parsers disagree on the value of `010` and of `22:22`. */
const DISPUTED = /^[-+]?0\d|:/;

function isNumber(value: Primitive): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Says what the records of one document mean under a schema. */
export class Document {
  readonly tape: Tape;
  readonly root: Node;
  readonly branches: Branches;
  private readonly schema: Schema;
  private readonly handles: TapeDocument['handles'];
  /** An anchored node is reached from its parent and from aliases, and must be one object. */
  private shared: Map<number, Node> | undefined = undefined;
  /** Whether a list holds only mappings. Any number of merges may name one long list. */
  private lenderLists: Map<number, boolean> | undefined = undefined;
  private knownNumberKeys: Map<number, NumberKeys> | undefined = undefined;
  private cloudFormation: boolean | undefined = undefined;

  constructor(tape: Tape, { root, handles }: TapeDocument, schema: Schema, branches: Branches) {
    this.tape = tape;
    this.branches = branches;
    this.schema = schema;
    this.handles = handles;
    this.root = this.node(root);
  }

  node(record: number): Node {
    if (!this.tape.isAnchored(record)) return createNode(this, record);
    this.shared ??= new Map();
    if (!this.shared.has(record)) this.shared.set(record, createNode(this, record));
    return this.shared.get(record)!;
  }

  content(record: number): TextMap {
    const { tape } = this;
    const kind = tape.kind(record);
    const start = tape.start(record);
    if (kind === Kind.Block) return blockContent(tape.text, start, tape.body(record));
    const quote =
      kind === Kind.Quoted || kind === Kind.VerbatimQuoted ? tape.text[start] : undefined;
    return flowContent(tape.text, { start, end: tape.end(record) }, quote, tape.actions);
  }

  private string(record: number): string {
    const { tape } = this;
    const kind = tape.kind(record);
    if (kind === Kind.VerbatimPlain) return this.written(record);
    if (kind !== Kind.VerbatimQuoted) return this.content(record).text;
    return tape.text.slice(tape.start(record) + 1, tape.end(record) - 1);
  }

  private written(record: number): string {
    return this.tape.text.slice(this.tape.start(record), this.tape.end(record));
  }

  private tagName(record: number): string | undefined {
    const span = this.tape.tag(record);
    return span && expandTag(this.tape.text.slice(span.start, span.end), this.handles);
  }

  /** Whether a tag makes a float of a number that may be written as an integer, as in `!!float 2`. */
  isTaggedFloat(record: number): boolean {
    return this.tagName(record) === `${STANDARD}float` && !this.contradictsTag(record);
  }

  private isPlain(record: number): boolean {
    const kind = this.tape.kind(record);
    return kind === Kind.VerbatimPlain || kind === Kind.Plain;
  }

  scalar(record: number): Primitive {
    const text = this.string(record);
    const tag = this.tagName(record);
    if (tag === undefined) return this.isPlain(record) ? resolvePlain(this.schema, text) : text;
    const value = resolveTagged(this.schema, text, tag);
    return value === undefined ? text : value;
  }

  /**
   * The name of a key of `mapping`. A scalar is named as in a JavaScript object, and a collection by
   * its text. A number keeps its spelling where that name would be disputed or taken by another key.
   */
  key(record: number, mapping: number): string {
    const target = this.tape.target(record);
    if (target === -1 || this.tape.kind(target) <= Kind.Alias) return this.written(record);
    const value = this.scalar(target);
    if (typeof value === 'string') return value;
    const spelling = this.string(target);
    if (!isNumber(value) || !/\d/.test(spelling)) return String(value);
    // An alias does not show its spelling, so no warning could tell of a lost digit.
    if (spelling === String(value) || DISPUTED.test(spelling) || target !== record) return spelling;
    const isAlone = this.numberKeys(mapping).get(String(value))?.size === 1;
    return isAlone ? String(value) : spelling;
  }

  /** The number that a key stands for, as JavaScript writes it; `undefined` for any other key. */
  numberOfKey(record: number): string | undefined {
    const target = this.tape.target(record);
    if (target === -1 || this.tape.kind(target) <= Kind.Alias) return undefined;
    const value = this.scalar(target);
    return isNumber(value) ? String(value) : undefined;
  }

  /**
   * For each number that is a key of `mapping`, its spellings there, each with its last record.
   * A string such as `"3.1"` is listed too, because it has that number's name.
   */
  numberKeys(mapping: number): NumberKeys {
    const known = (this.knownNumberKeys ??= new Map<number, NumberKeys>()).get(mapping);
    if (known) return known;
    const { tape } = this;
    const found = new Map<string, Map<string, number>>();
    for (let key = tape.following(mapping); key < tape.after(mapping); key = tape.nextKey(key)) {
      const target = tape.target(key);
      if (target === -1 || tape.kind(target) <= Kind.Alias) continue;
      const number = String(this.scalar(target));
      if (Number.isNaN(Number(number))) continue;
      checkMemory();
      const spellings = found.get(number) ?? new Map<string, number>();
      found.set(number, spellings.set(this.string(target), key));
    }
    this.knownNumberKeys.set(mapping, found);
    return found;
  }

  /** Whether the entry whose key is `<<` at this record lends keys to its mapping. */
  merges(key: number): boolean {
    const { tape } = this;
    const tag = this.tagName(key);
    if (tag ? tag !== `${STANDARD}merge` : !this.schema.merges || !this.isPlain(key)) return false;
    const isMapping = (record: number): boolean => tape.kind(tape.target(record)) === Kind.Mapping;
    const value = tape.target(tape.after(key));
    if (value === -1) return false;
    if (tape.kind(value) !== Kind.Sequence) return isMapping(value);
    let verdict = (this.lenderLists ??= new Map<number, boolean>()).get(value);
    if (verdict !== undefined) return verdict;
    verdict = true;
    for (let item = tape.following(value); item < tape.after(value); item = tape.after(item)) {
      verdict &&= isMapping(item);
    }
    this.lenderLists.set(value, verdict);
    return verdict;
  }

  /** The record has a standard tag that its content does not fit, as in `!!int ten`. */
  contradictsTag(record: number): boolean {
    const name = this.tagName(record) ?? '';
    const fitting = kindOfTag(name);
    const kind = this.tape.kind(record);
    if (fitting === undefined) return false;
    if (kind === Kind.Mapping) return fitting !== 'mapping';
    if (kind === Kind.Sequence) return fitting !== 'sequence';
    if (name === `${STANDARD}str` || name === `${STANDARD}merge`) return false;
    return resolveTagged(this.schema, this.string(record), name) === undefined;
  }

  /** The record's tag, unless its plain value says all that the tag does. */
  tag(record: number): Tag | undefined {
    const full = this.tagName(record);
    if (full === undefined || full === '!') return undefined;
    if (kindOfTag(full) && !this.contradictsTag(record)) return undefined;
    const { start, end } = this.tape.tag(record)!;
    const name = this.tape.text.slice(start, end);
    const key = longForm(full);
    if (key === undefined) return { name, start, end };
    this.cloudFormation ??= isCloudFormation(this.root);
    return { name, start, end, key, wraps: this.cloudFormation };
  }
}
