import { skipBlanks } from '@pathspan/core';
import { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE } from 'js-yaml/browser';
import type {
  DocumentEvent,
  Event,
  MappingEvent,
  ScalarEvent,
  SequenceEvent,
} from 'js-yaml/browser';
import { isIndicator, skipTrivia } from './characters.js';
import { hasBrackets } from './events.js';
import type { Piece } from './piece.js';
import type { EventRun } from './portions/event-runs.js';
import { skipPrelude } from './split-documents.js';
import { Kind } from './tree/tape.js';
import type { Properties, Tape } from './tree/tape.js';

export type { Refusal } from './events.js';
export { eventsOf } from './portions/event-runs.js';

/** What stands before a node in its parent. */
type Role = 'root' | 'key' | 'value' | 'item';

/**
 * Writes js-yaml's events to a tape. They lack closing brackets, block headers and the places of
 * empty scalars; only indicators and comments stand between those and the token before, so a cursor
 * that follows the events finds them.
 */
export class EventReader {
  private readonly tape: Tape;
  private readonly runs: Iterator<EventRun>;
  private readonly text: string;
  private readonly offset: number;
  private readonly masked: boolean;
  /** The current run, and the index of its next event. */
  private events: readonly Event[] = [];
  private index = 0;
  /** The end of the last token that was read. */
  private cursor = 0;

  constructor(tape: Tape, piece: Piece, runs: Iterable<EventRun>) {
    this.tape = tape;
    this.runs = runs[Symbol.iterator]();
    this.text = piece.text;
    this.offset = piece.offset;
    this.masked = piece.masked;
  }

  readDocuments(): void {
    while (this.peek()) {
      const { directives, explicitStart } = this.take() as DocumentEvent;
      const handles = directives.flatMap((it) => (it.kind === 'tag' ? [it] : []));
      this.tape.beginDocument(
        handles.length > 0 ? new Map(handles.map((it) => [it.handle, it.prefix])) : undefined,
      );
      if (explicitStart) this.cursor = skipPrelude(this.text, this.cursor) + '---'.length;
      this.readNode('root');
      this.take();
    }
  }

  /** Adds the root of the piece's document to the collection that is open on the tape. */
  readRoot(): void {
    this.take();
    this.readNode('root');
  }

  /** Adds the children of the piece's root to the collection that is open on the tape. */
  readMembers(): void {
    this.take();
    this.readChildren(this.take().type === EVENT_ID.MAPPING);
  }

  /** Adds the first key of the piece's root to the mapping that is open on the tape. */
  readKey(): void {
    this.take();
    this.take();
    this.readNode('key');
  }

  private peek(): Event | undefined {
    while (this.index === this.events.length) {
      const run = this.runs.next();
      if (run.done) return undefined;
      this.events = run.value();
      this.index = 0;
    }
    return this.events[this.index];
  }

  private take(): Event {
    const event = this.peek()!;
    this.index++;
    return event;
  }

  private readChildren(isMapping: boolean): void {
    while (this.peek()!.type !== EVENT_ID.POP) {
      this.readNode(isMapping ? 'key' : 'item');
      if (isMapping) this.readNode('value');
    }
    this.index++;
  }

  private readNode(role: Role): void {
    const event = this.take();
    if (event.type === EVENT_ID.SCALAR) {
      this.readScalar(event, role);
    } else if (event.type === EVENT_ID.ALIAS) {
      this.tape.addAlias(this.offset + event.anchorStart - 1, this.offset + event.anchorEnd);
      this.cursor = event.anchorEnd;
    } else {
      this.readCollection(event as MappingEvent | SequenceEvent);
    }
  }

  private readProperties(
    event: ScalarEvent | MappingEvent | SequenceEvent,
  ): Properties | undefined {
    const { tagStart, tagEnd, anchorStart, anchorEnd } = event;
    if (tagStart === -1 && anchorStart === -1) return undefined;
    const { offset } = this;
    this.cursor = Math.max(tagEnd, anchorEnd);
    return {
      tag: tagStart === -1 ? undefined : { start: offset + tagStart, end: offset + tagEnd },
      anchor:
        anchorStart === -1 ? undefined : { start: offset + anchorStart, end: offset + anchorEnd },
    };
  }

  private readScalar(event: ScalarEvent, role: Role): void {
    const { tape, text, offset } = this;
    const { style, valueStart, valueEnd } = event;
    const properties = this.readProperties(event);
    const verbatim = event.fast && !this.masked;
    if (valueStart === -1) {
      this.cursor = properties ? skipBlanks(text, this.cursor) : this.placeEmpty(role);
      const at = offset + this.cursor;
      tape.add(Kind.VerbatimPlain, at, at, properties);
    } else if (style === SCALAR_STYLE.PLAIN) {
      const kind = verbatim ? Kind.VerbatimPlain : Kind.Plain;
      tape.add(kind, offset + valueStart, offset + valueEnd, properties);
      this.cursor = valueEnd;
    } else if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
      const kind = verbatim ? Kind.VerbatimQuoted : Kind.Quoted;
      tape.addQuoted(kind, offset + valueStart - 1, offset + valueEnd + 1, properties);
      this.cursor = valueEnd + 1;
    } else {
      const header = this.find('|>');
      const indent = event.indent < 0 ? Infinity : event.indent;
      const body = { start: offset + valueStart, end: offset + valueEnd, indent };
      tape.addBlockScalar(offset + header, body, properties);
      this.cursor = valueEnd;
    }
  }

  /** The next of these characters outside comments. */
  private find(characters: string): number {
    let at = skipTrivia(this.text, this.cursor);
    while (at < this.text.length && !characters.includes(this.text[at]!)) {
      at = skipTrivia(this.text, at + 1);
    }
    return at;
  }

  /** An empty scalar stands after its indicator and the blanks that follow, if it has one. */
  private placeEmpty(role: Role): number {
    const { text } = this;
    if (role === 'root') return skipBlanks(text, this.cursor);
    const at =
      role === 'value' ? skipTrivia(text, this.cursor) : this.find(role === 'key' ? '?:' : '-');
    if (role === 'key' && text[at] === ':') return at;
    if (role === 'value' && text[at] !== ':') return this.cursor;
    return skipBlanks(text, at + 1);
  }

  private readCollection(event: MappingEvent | SequenceEvent): void {
    const { tape, text, offset } = this;
    const isMapping = event.type === EVENT_ID.MAPPING;
    const properties = this.readProperties(event);
    const first = this.peek()!;
    const isFlow = event.style === COLLECTION_STYLE.FLOW;
    const isBracketed = hasBrackets(text, event, first);
    const startsAtKey = isMapping && !isBracketed && !isIndicator(text, event.start, '?');
    const start = startsAtKey ? this.skipKeyProperties(event.start, first) : event.start;
    tape.open(isMapping ? Kind.Mapping : Kind.Sequence, offset + start, properties);
    // A pair's event starts after its `?`, which an empty key must still find.
    if (isBracketed || !isFlow) this.cursor = isBracketed ? start + 1 : event.start;
    this.readChildren(isMapping);
    if (!isBracketed) return tape.close();
    this.cursor = this.find(']}') + 1;
    tape.close(offset + this.cursor);
  }

  /** A mapping without braces starts where its first key does, after that key's tag and anchor. */
  private skipKeyProperties(start: number, key: Event): number {
    const char = this.text[start];
    if ((char !== '&' && char !== '!') || !('tagEnd' in key)) return start;
    return skipBlanks(this.text, Math.max(key.tagEnd, key.anchorEnd, start));
  }
}
