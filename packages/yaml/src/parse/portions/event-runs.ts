import type { Limits } from '@pathspan/core';
import type { Event } from 'js-yaml/browser';
import { parseWhole } from '../events.js';
import type { Refusal } from '../events.js';
import type { Piece } from '../piece.js';
import { PORTION_SIZE, portionsOf } from './portions.js';

/** Gives the events of one portion. It may parse to do so, so that they need not be kept. */
export type EventRun = () => readonly Event[];

/** Up to this many characters, a piece is parsed whole, which spares it the search for cuts. */
export const LARGEST_UNCUT = 4 * PORTION_SIZE;

/**
 * The events of a piece that js-yaml accepts from start to end, or else its refusal. A large piece is
 * parsed once to learn which, and again when its events are read.
 */
export function eventsOf(piece: Piece, limits: Limits): EventRun[] | Refusal {
  if (piece.text.length <= LARGEST_UNCUT) {
    const events = parseWhole(piece, limits);
    return Array.isArray(events) ? [() => events] : events;
  }
  const runs: EventRun[] = [];
  const portions = portionsOf(piece, limits);
  for (let step = portions.next(); ; step = portions.next()) {
    if (step.done) return step.value ?? runs;
    runs.push(step.value.again);
  }
}
