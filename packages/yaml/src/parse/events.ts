import { depthError, lineStart, skipBlanksBack } from '@pathspan/core';
import type { Limits } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
// On Node 20 the main ESM build parses four times slower than this one: it builds its state with an
// object spread, which gives each parse a new hidden class.
import { COLLECTION_STYLE, EVENT_ID, parseEvents, YAMLException } from 'js-yaml/browser';
import type { Event, MappingEvent, SequenceEvent } from 'js-yaml/browser';
import type { Piece } from './piece.js';

/** Why js-yaml refused a piece, and where in it. */
export interface Refusal {
  readonly reason: string;
  readonly at: number;
}

/** js-yaml also counts the scalar at the bottom, and its try at reading a node as a key. */
const UNCOUNTED_LEVELS = 3;

/** js-yaml takes `a: !tag b: c` for a nested mapping, which no other parser does. */
function findInlineMapping(text: string, events: readonly Event[]): Refusal | undefined {
  for (const event of events) {
    if (event.type !== EVENT_ID.MAPPING || event.style !== COLLECTION_STYLE.BLOCK) continue;
    if (text[event.start] !== '!' && text[event.start] !== '&') continue;
    const colon = skipBlanksBack(text, event.start) - 1;
    if (text[colon] === ':' && /[^-?: ]/.test(text.slice(lineStart(text, colon), colon))) {
      return { reason: 'a mapping cannot start on the line of its key', at: event.start };
    }
  }
  return undefined;
}

/** All of js-yaml's events for a piece at once. They take up to 50 bytes for each character. */
export function parseWhole(piece: Piece, limits: Limits): Event[] | Refusal {
  // js-yaml copies its input.
  checkMemory(piece.text.length);
  try {
    const events = parseEvents(piece.text, { maxDepth: limits.maxDepth + UNCOUNTED_LEVELS });
    return findInlineMapping(piece.text, events) ?? events;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const at = Math.min(error.mark?.position ?? 0, piece.text.length);
    if (error.reason.startsWith('nesting exceeded')) throw depthError(limits, piece.offset + at);
    return { reason: error.reason, at };
  }
}

/**
 * Whether a collection has brackets of its own; `first` is the event after it. The pair in `[a: 1]` or
 * `[{a: 1}: 2]` is a flow mapping without them.
 */
export function hasBrackets(
  text: string,
  event: MappingEvent | SequenceEvent,
  first: Event,
): boolean {
  if (event.style !== COLLECTION_STYLE.FLOW) return false;
  if (event.type === EVENT_ID.SEQUENCE) return true;
  return text[event.start] === '{' && !('start' in first && first.start === event.start);
}
