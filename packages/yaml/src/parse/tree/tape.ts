import { depthError } from '@pathspan/core';
import type { Limits, Problem, Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { blockScalarEnd } from './block-scalar.js';
import type { BlockBody } from './block-scalar.js';

/** A verbatim scalar has no escapes or line breaks, so its content is a slice of the text. */
export const Kind = {
  Mapping: 0,
  Sequence: 1,
  Alias: 2,
  Plain: 3,
  VerbatimPlain: 4,
  Quoted: 5,
  VerbatimQuoted: 6,
  Block: 7,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** What stands before a node. The anchor's span is its name, without the `&`. */
export interface Properties {
  readonly tag?: Span | undefined;
  readonly anchor?: Span | undefined;
}

export interface TapeDocument {
  readonly root: number;
  /** The prefix that each `%TAG` directive gives its handle. */
  readonly handles: ReadonlyMap<string, string> | undefined;
}

// A record's first cell holds its kind, a flag for an anchor, and the place of its extras if it has any.
const KIND_BITS = 7;
const ANCHORED = 8;
const EXTRAS_SHIFT = 4;
const START = 1;
const END = 2;
/** For a collection, the record after its last descendant; for an alias, its target or -1. */
const LINK = 3;
const WIDTH = 4;

// The extras are what few nodes have: a tag, or a block scalar's body.
const TAG_END = 1;
const BODY_START = 2;
const BODY_END = 3;
const BODY_INDENT = 4;
const EXTRAS_WIDTH = 5;
const NO_CELLS = new Int32Array(0);

/** A `Map` doubles its table in one allocation, at each power of two. */
function checkGrowth({ size }: ReadonlyMap<unknown, unknown>): void {
  checkMemory((size & (size - 1)) === 0 ? size * 56 : undefined);
}

function grown(cells: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(cells);
  return larger;
}

/**
 * The nodes of a stream in source order, as records of four integers, from which node objects are
 * made on demand. A mapping's children are its keys and values in turn. At 16 bytes a node, a large
 * stream takes a tenth of the memory of its events. Both parsers write to it.
 */
export class Tape {
  readonly text: string;
  readonly limits: Limits;
  readonly documents: TapeDocument[] = [];
  readonly problems: Problem[] = [];
  /** The end of each template action, by its start. A scalar keeps these as they are written. */
  readonly actions = new Map<number, number>();
  /** The bodies that a parser did not see because they hold actions, by their headers' offsets. */
  readonly hiddenBodies = new Map<number, BlockBody>();
  /** The starts of the aliases that a parser was shown as strings; see `maskNonstandard`. */
  readonly hiddenAliases = new Set<number>();
  /** The handles such as `!u!` that documents have declared so far. Later documents may use them. */
  namedHandles: ReadonlyMap<string, string> | undefined = undefined;
  /** A document has used an earlier document's handle, and was warned of it. */
  lendsHandles = false;
  /** The record that will be added next. */
  next = 0;
  private cells: Int32Array;
  private extras: Int32Array = NO_CELLS;
  /** Extras are numbered from 1, so that 0 can mean none. */
  private extrasCount = 0;
  private readonly anchors = new Map<string, number>();
  private readonly unclosed: number[] = [];
  private lastEnd = 0;

  constructor(text: string, limits: Limits) {
    this.text = text;
    this.limits = limits;
    this.cells = new Int32Array(WIDTH * (4 + (text.length >> 3)));
  }

  kind(record: number): Kind {
    return (this.cells[record]! & KIND_BITS) as Kind;
  }

  start(record: number): number {
    return this.cells[record + START]!;
  }

  end(record: number): number {
    return this.cells[record + END]!;
  }

  isAnchored(record: number): boolean {
    return (this.cells[record]! & ANCHORED) !== 0;
  }

  tag(record: number): Span | undefined {
    const at = this.extrasOf(record);
    if (at < 0 || this.extras[at + TAG_END] === 0) return undefined;
    return { start: this.extras[at]!, end: this.extras[at + TAG_END]! };
  }

  /** The body of a block scalar. */
  body(record: number): BlockBody {
    const { extras } = this;
    const at = this.extrasOf(record);
    const indent = extras[at + BODY_INDENT]!;
    return {
      start: extras[at + BODY_START]!,
      end: extras[at + BODY_END]!,
      indent: indent < 0 ? Infinity : indent,
    };
  }

  /** Where a record's extras start; negative if it has none. */
  private extrasOf(record: number): number {
    return ((this.cells[record]! >>> EXTRAS_SHIFT) - 1) * EXTRAS_WIDTH;
  }

  /** Where a record's extras start, which are added if it has none. */
  private needExtras(record: number): number {
    if (this.extrasOf(record) < 0) {
      this.cells[record]! |= ++this.extrasCount << EXTRAS_SHIFT;
      if (this.extrasCount * EXTRAS_WIDTH > this.extras.length)
        this.extras = grown(this.extras, 2 * this.extras.length + 16);
    }
    return this.extrasOf(record);
  }

  /** The record that follows in the text: of a collection that is not empty, its first child. */
  following(record: number): number {
    return record + WIDTH;
  }

  /** The record after this one and all its descendants. */
  after(record: number): number {
    return this.kind(record) <= Kind.Sequence ? this.cells[record + LINK]! : record + WIDTH;
  }

  countChildren(collection: number): number {
    const end = this.after(collection);
    let count = 0;
    for (let child = this.following(collection); child < end; child = this.after(child)) count++;
    return count;
  }

  /** The key that follows this one in their mapping, or else the record after the mapping. */
  nextKey(key: number): number {
    return this.after(this.after(key));
  }

  /** What an alias stands for, or -1; any other record as it is. */
  target(record: number): number {
    return this.kind(record) === Kind.Alias ? this.cells[record + LINK]! : record;
  }

  /** The next node is the root of a new document. */
  beginDocument(handles?: ReadonlyMap<string, string>): void {
    checkMemory();
    if (this.anchors.size > 0) this.anchors.clear();
    const all = handles && new Map([...(this.namedHandles ?? []), ...handles]);
    this.documents.push({ root: this.next, handles: all ?? this.namedHandles });
    const named = all && [...all].filter(([handle]) => handle.length > '!!'.length);
    if (named) this.namedHandles = new Map(named);
  }

  /** Forgets all but so many documents and problems, though a collection may still be open. */
  rewind(documents: number, problems: number): void {
    this.next = this.documents[documents]?.root ?? this.next;
    this.documents.length = documents;
    this.problems.length = problems;
    this.unclosed.length = 0;
  }

  add(kind: Kind, start: number, end: number, properties?: Properties): number {
    const record = this.next;
    if (record === this.cells.length) {
      // Room for the rest of the text at the density so far, so that a large tape is seldom copied.
      const factor = Math.min(Math.max((1.1 * this.text.length) / (end + 1), 1.5), 16);
      this.cells = grown(this.cells, WIDTH * Math.ceil((record / WIDTH) * factor));
    }
    this.next += WIDTH;
    this.cells[record] = kind;
    this.cells[record + START] = start;
    this.cells[record + END] = this.lastEnd = end;
    if (properties?.tag) {
      const at = this.needExtras(record);
      this.extras[at] = properties.tag.start;
      this.extras[at + TAG_END] = properties.tag.end;
    }
    if (properties?.anchor) {
      this.anchors.set(this.text.slice(properties.anchor.start, properties.anchor.end), record);
      this.cells[record] |= ANCHORED;
      checkGrowth(this.anchors);
    }
    return record;
  }

  /** Adds a quoted scalar, or the alias that it hides. */
  addQuoted(kind: Kind, start: number, end: number, properties?: Properties): void {
    if (this.hiddenAliases.has(start)) this.addAlias(start, end);
    else this.add(kind, start, end, properties);
  }

  addAlias(start: number, end: number): void {
    const name = this.text.slice(start + 1, end);
    const target = this.anchors.get(name);
    const record = this.add(Kind.Alias, start, end);
    this.cells[record + LINK] = target ?? -1;
    if (target !== undefined) return;
    checkMemory();
    const message = `no anchor &${name} comes before this alias in its document; if the text is meant as a string, quote it`;
    this.problems.push({ severity: 'error', code: 'unknown-alias', message, start, end });
  }

  /** `start` is the offset of the `|` or `>`. */
  addBlockScalar(start: number, parsed: BlockBody, properties?: Properties): void {
    const body = this.hiddenBodies.get(start) ?? parsed;
    const end = blockScalarEnd(this.text, start, body);
    const at = this.needExtras(this.add(Kind.Block, start, end, properties));
    this.extras[at + BODY_START] = body.start;
    this.extras[at + BODY_END] = body.end;
    this.extras[at + BODY_INDENT] = body.indent === Infinity ? -1 : body.indent;
  }

  open(kind: Kind, start: number, properties?: Properties): void {
    if (this.unclosed.length >= this.limits.maxDepth) throw depthError(this.limits, start);
    this.unclosed.push(this.add(kind, start, start, properties));
  }

  /** Without an `end`, the collection ends with its last child. */
  close(end = this.lastEnd): void {
    const record = this.unclosed.pop()!;
    this.cells[record + END] = this.lastEnd = Math.max(end, this.lastEnd);
    this.cells[record + LINK] = this.next;
  }
}
