import type { Entry, MappingNode, SequenceNode, Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { attributeEntry } from './expressions.js';
import { labelText } from './values.js';

/** The least that a `BodyNode` takes. */
const BODY_BYTES = 64;
/** Up to this many entries, looking through them costs less than keeping a map. */
const FEW_ENTRIES = 16;

/** A file or a block. A block's span starts at its header. */
export class BodyNode implements MappingNode {
  readonly kind = 'mapping';
  readonly start: number;
  readonly end: number;
  private built: Entry[] | undefined = undefined;
  private foundDynamic: boolean | undefined = undefined;

  /** `block` is `undefined` for the file. */
  constructor(
    readonly tape: Tape,
    readonly record: number,
    readonly block: number | undefined,
  ) {
    this.start = tape.start(block ?? record);
    this.end = tape.end(record);
  }

  get entries(): readonly Entry[] {
    return (this.built ??= bodyEntries(this.tape, this.record));
  }

  /** Whether a `dynamic` block stands directly in this body. */
  get hasDynamic(): boolean {
    return (this.foundDynamic ??= this.entries.some(({ key }) => key === 'dynamic'));
  }
}

/** The blocks of one body whose headers start with the same words. The span is the first block. */
export abstract class BlockGroup {
  readonly start: number;
  readonly end: number;
  readonly records: number[];
  /** For each block, the record after those words: its next label, or its body. */
  protected readonly rests: number[];

  constructor(
    readonly tape: Tape,
    first: number,
    rest: number,
  ) {
    this.records = [first];
    this.rests = [rest];
    this.start = tape.start(first);
    this.end = tape.end(first);
  }

  get extent(): Span {
    return { start: this.start, end: this.tape.end(this.records.at(-1)!) };
  }

  add(block: number, rest: number): void {
    this.records.push(block);
    this.rests.push(rest);
  }
}

export class LabelsNode extends BlockGroup implements MappingNode {
  readonly kind = 'mapping';
  private built: Entry[] | undefined = undefined;

  get entries(): readonly Entry[] {
    if (this.built) return this.built;
    const grouping = new Grouping(this.tape, []);
    const { records, rests } = this;
    for (let at = 0; at < records.length; at++) grouping.add(records[at]!, rests[at]!);
    return (this.built = grouping.entries);
  }
}

export class BlocksNode extends BlockGroup implements SequenceNode {
  readonly kind = 'sequence';
  readonly blocks = true;
  private built: BodyNode[] | undefined = undefined;

  get items(): readonly BodyNode[] {
    if (this.built) return this.built;
    const { tape, records, rests } = this;
    if (records.length === 1) return (this.built = [new BodyNode(tape, rests[0]!, records[0])]);
    checkMemory(records.length * BODY_BYTES);
    return (this.built = rests.map((body, at) => new BodyNode(tape, body, records[at])));
  }
}

/** Sorts blocks into entries by one word of their headers. */
class Grouping {
  /** The groups by `identityOf` them, once there are more than a few entries. */
  private index: Map<string, BlockGroup> | undefined = undefined;

  constructor(
    private readonly tape: Tape,
    readonly entries: Entry[],
  ) {}

  add(block: number, word: number): void {
    checkMemory();
    const { tape } = this;
    const key = labelText(tape, word);
    const rest = tape.after(word);
    const isLast = tape.kind(rest) === Kind.Body;
    const group = this.find(key, isLast);
    if (group) return group.add(block, rest);
    const value = isLast ? new BlocksNode(tape, block, rest) : new LabelsNode(tape, block, rest);
    this.index?.set(identityOf(key, isLast), value);
    const point = tape.start(block);
    this.entries.push({ key, keyStart: tape.start(word), keyEnd: tape.end(word), value, point });
  }

  has(key: string): boolean {
    return (this.find(key, true) ?? this.find(key, false)) !== undefined;
  }

  private find(key: string, isLast: boolean): BlockGroup | undefined {
    const { entries } = this;
    if (entries.length > FEW_ENTRIES)
      return (this.index ??= indexOf(entries)).get(identityOf(key, isLast));
    for (let at = entries.length - 1; at >= 0; at--) {
      const entry = entries[at]!;
      if (entry.key !== key || !(entry.value instanceof BlockGroup)) continue;
      if (entry.value instanceof BlocksNode === isLast) return entry.value;
    }
    return undefined;
  }
}

/** Blocks with and without a further label cannot share a node, so each kind has its own. */
function identityOf(key: string, isLast: boolean): string {
  return (isLast ? '.' : ',') + key;
}

function indexOf(entries: readonly Entry[]): Map<string, BlockGroup> {
  const index = new Map<string, BlockGroup>();
  for (const { key, value } of entries) {
    if (value instanceof BlockGroup) index.set(identityOf(key, value instanceof BlocksNode), value);
  }
  return index;
}

function bodyEntries(tape: Tape, body: number): Entry[] {
  const entries: Entry[] = [];
  let grouping: Grouping | undefined;
  for (let child = tape.first(body); child < tape.after(body); child = tape.after(child)) {
    if (tape.kind(child) === Kind.Attribute) entries.push(attributeEntry(tape, child));
    else (grouping ??= new Grouping(tape, entries)).add(child, tape.first(child));
  }
  if (!grouping) return entries;

  // As in hcl2json, an attribute hides the blocks of its name, wherever they stand.
  let hidden: Set<string> | undefined;
  for (const { key, point } of entries) {
    if (point === undefined && grouping.has(key)) (hidden ??= new Set()).add(key);
  }
  return hidden
    ? entries.filter(({ key, point }) => point === undefined || !hidden.has(key))
    : entries;
}
