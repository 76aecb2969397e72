import { lineEnd, lineStart, skipBlanks, skipBlanksBack } from '@pathspan/core';
import { COLLECTION_STYLE, EVENT_ID } from 'js-yaml/browser';
import type { Event } from 'js-yaml/browser';
import { isCollection } from 'yaml';
import { endsLine, isIndicator } from '../characters.js';
import { findColon, isBlockHeader, readHead, readLead } from '../line-head.js';
import type { Lead } from '../line-head.js';
import type { Piece } from '../piece.js';
import { compose, ComposedReader } from '../read-composed.js';
import { EventReader, eventsOf } from '../read-events.js';
import { Kind } from '../tree/tape.js';
import type { Properties, Tape } from '../tree/tape.js';
import { explain, FAULTS, lineFault } from './explain.js';
import { groupLines, shapeOf } from './outline.js';
import type { Line } from './outline.js';

/** Below this level a member is cut up untried, so that no text is parsed once for each ancestor. */
const DEEPEST_TRY = 16;

function isBlockCollection(event: Event | undefined): boolean {
  const isCollection = event?.type === EVENT_ID.MAPPING || event?.type === EVENT_ID.SEQUENCE;
  return isCollection && event.style === COLLECTION_STYLE.BLOCK;
}

/**
 * Reads a broken document member by member. After an error, `yaml` alone would hang later entries
 * under whatever collection it has open. Here indentation decides each parent: members that are
 * valid go to js-yaml, broken values to `yaml`, and a line whose parent is in doubt is left out.
 */
export class Salvage {
  private readonly tape: Tape;
  private readonly piece: Piece;
  private readonly text: string;
  private depth = 0;
  /** The column of the member whose value is being read. */
  private outer = -1;

  constructor(tape: Tape, piece: Piece) {
    this.tape = tape;
    this.piece = piece;
    this.text = piece.text;
  }

  /** Adds one node, from what stands between `at` and `end`. `lines` are the lines below `at`. */
  readValue(at: number, lines: readonly Line[], end: number, mayNest: boolean): void {
    const { text } = this;
    const lead = readLead(text, at);
    if (!endsLine(text, lead.next)) {
      const first = { start: at, indent: at - lineStart(text, at) };
      if (mayNest && shapeOf(text, first) !== 'other') this.readBlock([first, ...lines], end);
      else this.readLeaf(at, lines, end);
    } else if (lines.length > 0) {
      this.readLines(lines, end, lead.next === at ? undefined : at);
    } else {
      const place = this.piece.offset + lead.next;
      this.tape.add(Kind.Plain, place, place, this.propertiesOf(lead));
    }
  }

  /** Adds the node that fills some lines. `leadStart` is that of a tag or anchor above them. */
  readLines(lines: readonly Line[], end: number, leadStart?: number): void {
    const { text } = this;
    const first = lines[0]!;
    const properties = leadStart === undefined ? {} : this.propertiesOf(readLead(text, leadStart));
    const lead = readLead(text, first.start);
    if (lead.next > first.start && endsLine(text, lead.next)) {
      if (leadStart === undefined) return this.readValue(first.start, lines.slice(1), end, false);
    } else if (
      first.indent !== Infinity &&
      (isBlockHeader(text, lead.next) || this.isFlow(first))
    ) {
      return this.readLeaf(leadStart ?? first.start, lines.slice(1), end);
    }
    const model = groupLines(text, lines, this.outer).find((group) =>
      this.isMember(group.lines[0]!),
    );
    if (model) return this.readBlock(lines, end, properties);
    if (first.indent !== Infinity)
      return this.readLeaf(leadStart ?? first.start, lines.slice(1), end);
    const place = this.piece.offset + first.start;
    this.tape.add(Kind.Plain, place, place, properties);
    this.fault(first.start, FAULTS.tab);
  }

  private isFlow({ start }: Line): boolean {
    return this.text[start] === '[' || this.text[start] === '{';
  }

  private isMember(line: Line): boolean {
    return shapeOf(this.text, line) !== 'other';
  }

  private propertiesOf({ tag, anchor }: Lead): Properties {
    const { offset } = this.piece;
    return {
      tag: tag && { start: offset + tag.start, end: offset + tag.end },
      anchor: anchor && { start: offset + anchor.start + 1, end: offset + anchor.end },
    };
  }

  private fault(at: number, message: string): void {
    this.tape.problems.push(lineFault(this.piece, at, message));
  }

  /** A part of the text on its own, at the given column. */
  private cut(start: number, end: number, indent = 0): Piece {
    const text = `\n${' '.repeat(indent)}${this.text.slice(start, end)}`;
    return { ...this.piece, text, offset: this.piece.offset + start - indent - 1 };
  }

  private tryEvents(piece: Piece, accept: (root?: Event) => boolean): EventReader | undefined {
    const events = eventsOf(piece, this.tape.limits);
    if (!Array.isArray(events) || !accept(events[0]!()[1])) return undefined;
    return new EventReader(this.tape, piece, events);
  }

  private readBlock(lines: readonly Line[], end: number, properties?: Properties): void {
    const { text, tape } = this;
    const groups = groupLines(text, lines, this.outer);
    const members = groups.filter((group) => this.isMember(group.lines[0]!));
    const shape = shapeOf(
      text,
      ((this.depth === 0 && members.find(({ fit }) => fit === 'aligned')) || members[0]!).lines[0]!,
    );
    const first = groups
      .map((group) => group.lines[0]!)
      .find((line) =>
        shape === 'item' ? text[line.start] === '-' : shapeOf(text, line) === shape,
      )!;
    tape.open(
      shape === 'item' ? Kind.Sequence : Kind.Mapping,
      this.piece.offset + first.start,
      properties,
    );
    this.depth++;
    groups.forEach(({ lines: own, fit }, index) => {
      const line = own[0]!;
      const next = groups[index + 1]?.lines[0];
      const ownShape = shapeOf(text, line);
      if (line.indent === Infinity) return this.fault(line.start, FAULTS.tab);
      if (fit !== 'aligned') this.fault(line.start, FAULTS.misaligned);
      if (fit === 'lost') return;
      // A stray item is kept, or those after it would get wrong indexes.
      if (fit !== 'aligned' && (ownShape !== shape || (shape === 'entry' && fit === 'stray')))
        return;
      if (ownShape === shape) this.readMember(own, next ? lineStart(text, next.start) : end);
      else if (shape === 'item') this.skipInList(line.start);
      else this.fault(line.start, ownShape === 'item' ? FAULTS.itemInMapping : FAULTS.noKey);
    });
    this.depth--;
    tape.close();
  }

  /** `-a` is surely meant as an item, and must count as one for the sake of later indexes. */
  private skipInList(at: number): void {
    const fault = lineFault(this.piece, at, FAULTS.noDash);
    this.tape.problems.push(fault);
    if (this.text[at] === '-') this.tape.add(Kind.Plain, fault.start, fault.end);
  }

  private readMember(lines: readonly Line[], end: number): void {
    const { text } = this;
    const { start, indent } = lines[0]!;
    const isItem = isIndicator(text, start, '-');
    this.outer = indent;
    if (this.depth <= DEEPEST_TRY || lines.length === 1) {
      const whole = this.tryEvents(this.cut(start, end, indent), isBlockCollection);
      if (whole) return whole.readMembers();
    }
    if (isItem) return this.readValue(skipBlanks(text, start + 1), lines.slice(1), end, true);

    const colon = isIndicator(text, start, '?') ? -1 : findColon(text, start);
    const key = colon !== -1 && this.tryEvents(this.cut(start, colon + 1), isBlockCollection);
    if (key) {
      key.readKey();
      return this.readValue(skipBlanks(text, colon + 1), lines.slice(1), end, false);
    }
    const piece = this.cut(start, end, indent);
    const [error] = compose(piece, this.tape.limits).errors;
    if (error) this.tape.problems.push(explain(piece, error));
    else this.fault(start, FAULTS.badKey);
  }

  /** A scalar or a flow collection, and whatever wrongly follows it. */
  private readLeaf(at: number, below: readonly Line[], end: number): void {
    const { text, tape } = this;
    const lead = readLead(text, at);
    const piece = this.cut(at, end);
    const composed = compose(piece, tape.limits);
    const root = composed.documents[0]?.contents ?? null;
    const [error] = composed.errors;
    const isNested = isCollection(root) && !root.flow;
    const isPlain = !isBlockHeader(text, lead.next) && !'[{"\''.includes(text.charAt(lead.next));
    const tabbed = isPlain ? below.find((line) => line.indent === Infinity) : undefined;

    if ((error || isNested || tabbed) && below[0] && !isBlockHeader(text, lead.next)) {
      const firstLine = this.cut(at, lineEnd(text, at));
      const alone = this.tryEvents(firstLine, (it) => it !== undefined && !isBlockCollection(it));
      if (alone) {
        const culprit = below.find((line) => readHead(text, line.start).owner !== -1) ?? below[0];
        alone.readRoot();
        return this.fault(culprit.start, culprit.indent === Infinity ? FAULTS.tab : FAULTS.deeper);
      }
    }
    if (isNested || (error && isPlain) || root === null) {
      const { offset } = this.piece;
      const stop = Math.max(lead.next, skipBlanksBack(text, lineEnd(text, at)));
      tape.add(Kind.Plain, offset + lead.next, offset + stop, this.propertiesOf(lead));
    } else {
      new ComposedReader(tape, piece, composed).readNode(root);
    }
    const value = lead.next + this.piece.offset - piece.offset;
    if (isNested && isPlain) this.fault(lead.next, FAULTS.nested);
    else if (error) tape.problems.push(explain(piece, error, value));
    else if (isNested || root === null) this.fault(lead.next, FAULTS.nested);
  }
}
