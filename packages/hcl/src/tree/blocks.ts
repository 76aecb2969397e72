import type { Entry, MappingNode, SequenceNode, Span } from '@pathspan/core';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { attributeEntry } from './expressions.js';
import { labelText } from './values.js';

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
  readonly records: number[] = [];
  /** For each block, the record after those words: its next label, or its body. */
  protected readonly rests: number[] = [];

  constructor(
    readonly tape: Tape,
    first: number,
  ) {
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
    this.records.forEach((block, index) => grouping.add(block, this.rests[index]!));
    return (this.built = grouping.entries);
  }
}

export class BlocksNode extends BlockGroup implements SequenceNode {
  readonly kind = 'sequence';
  readonly blocks = true;
  private built: BodyNode[] | undefined = undefined;

  get items(): readonly BodyNode[] {
    const { tape, records } = this;
    return (this.built ??= this.rests.map((body, i) => new BodyNode(tape, body, records[i])));
  }
}

/** Sorts blocks into entries by one word of their headers. */
class Grouping {
  /** Blocks with and without a further label cannot share a node, so each kind has its own. */
  private labelled: Map<string, LabelsNode> | undefined = undefined;
  private complete: Map<string, BlocksNode> | undefined = undefined;

  constructor(
    private readonly tape: Tape,
    readonly entries: Entry[],
  ) {}

  add(block: number, word: number): void {
    const { tape } = this;
    const key = labelText(tape, word);
    const rest = tape.after(word);
    const isLast = tape.kind(rest) === Kind.Body;
    const groups: Map<string, LabelsNode | BlocksNode> = isLast
      ? (this.complete ??= new Map<string, BlocksNode>())
      : (this.labelled ??= new Map<string, LabelsNode>());
    let value = groups.get(key);
    if (!value) {
      value = isLast ? new BlocksNode(tape, block) : new LabelsNode(tape, block);
      groups.set(key, value);
      const point = tape.start(block);
      this.entries.push({ key, keyStart: tape.start(word), keyEnd: tape.end(word), value, point });
    }
    value.add(block, rest);
  }

  has(key: string): boolean {
    return this.complete?.has(key) === true || this.labelled?.has(key) === true;
  }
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
  const hiding = entries.filter(({ key, point }) => point === undefined && grouping.has(key));
  if (hiding.length === 0) return entries;
  const hidden = new Set(hiding.map(({ key }) => key));
  return entries.filter(({ key, point }) => point === undefined || !hidden.has(key));
}
