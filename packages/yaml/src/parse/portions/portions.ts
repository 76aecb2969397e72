import type { Limits } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { EVENT_ID } from 'js-yaml/browser';
import type { Event } from 'js-yaml/browser';
import { parseWhole } from '../events.js';
import type { Refusal } from '../events.js';
import type { Piece } from '../piece.js';
import { Cuts } from './cuts.js';
import type { Cut } from './cuts.js';
import { NO_OPENING, openingAt } from './opening.js';
import type { Opening } from './opening.js';

// js-yaml holds all events of its input at once, so a large document goes to it in portions. Each
// portion is made a document of its own: an opening restores the collections that were open, and an
// ending closes them. Without the events of these two, the portions give the events of the whole.

/** In characters. The events of a portion of this size are freed by minor collections. */
export const PORTION_SIZE = 65_536;

/** A run of a piece's events, with offsets into that piece. */
export interface Portion {
  readonly events: readonly Event[];
  /** Parses the portion again, for a caller that has not kept `events`. */
  readonly again: () => readonly Event[];
}

function shift(event: Event, by: number): void {
  if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return;
  if (event.anchorStart !== -1) {
    event.anchorStart += by;
    event.anchorEnd += by;
  }
  if (event.type === EVENT_ID.ALIAS) return;
  if (event.tagStart !== -1) {
    event.tagStart += by;
    event.tagEnd += by;
  }
  if (event.type !== EVENT_ID.SCALAR) {
    event.start += by;
  } else if (event.valueStart !== -1) {
    event.valueStart += by;
    event.valueEnd += by;
  }
}

interface Parsed {
  readonly events: readonly Event[];
  readonly next: Opening;
}

/** Parses from `start` to a cut or the end. Returns `undefined` if js-yaml sees no cut there. */
function parsePortion(
  piece: Piece,
  limits: Limits,
  opening: Opening,
  start: number,
  cut: Cut | undefined,
): Parsed | Refusal | undefined {
  const by = start - opening.text.length;
  const own = piece.text.slice(start, cut?.at);
  checkMemory(own.length);
  const text = [opening.text, own, cut?.ending ?? ''].join('');
  const all = parseWhole({ ...piece, text, offset: piece.offset + by }, limits);
  if (!Array.isArray(all)) {
    const at = Math.max(start, all.at + by);
    return cut && at >= cut.at ? undefined : { reason: all.reason, at };
  }
  if (opening.types.some((type, index) => all[index]?.type !== type)) {
    return { reason: 'a key without "?" cannot be longer than 1024 characters', at: start };
  }
  const sentinel = cut && cut.at - by + cut.sentinel;
  const end = cut
    ? all.findLastIndex((it) => it.type === EVENT_ID.SCALAR && it.valueStart === sentinel)
    : all.length;
  if (end === -1) return undefined;
  const next = cut ? openingAt(text, all, end) : NO_OPENING;
  const events = all.slice(opening.types.length, end);
  if (by !== 0) for (const event of events) shift(event, by);
  return { events, next };
}

/** A function of its own, since a closure in the generator would keep the first events alive. */
function eventsBy(parse: () => Parsed | Refusal | undefined): () => readonly Event[] {
  return () => (parse() as Parsed).events;
}

/** Yields the portions of a piece that holds one document, and returns the refusal if there is one. */
export function* portionsOf(
  piece: Piece,
  limits: Limits,
  size = PORTION_SIZE,
): Generator<Portion, Refusal | undefined> {
  const cuts = new Cuts(piece.text);
  for (let start = 0, opening = NO_OPENING, length = size; ;) {
    const cut = cuts.from(start + length);
    const parse = parsePortion.bind(undefined, piece, limits, opening, start, cut);
    const parsed = parse();
    if (parsed === undefined) {
      // Doubling keeps the work linear, however many cuts fail.
      length = 2 * (cut!.at - start);
      continue;
    }
    if ('reason' in parsed) return parsed;
    yield { events: parsed.events, again: eventsBy(parse) };
    if (!cut) return undefined;
    [start, opening, length] = [cut.at, parsed.next, size];
  }
}
