import { lineStart } from '@pathspan/core';
import { COLLECTION_STYLE, EVENT_ID } from 'js-yaml/browser';
import type { Event } from 'js-yaml/browser';
import { hasBrackets } from '../events.js';

/** Text that leads a parser to where the last portion ended, with the events that it must give. */
export interface Opening {
  readonly text: string;
  readonly types: readonly Event['type'][];
}

export const NO_OPENING: Opening = { text: '', types: [] };

interface OpenCollection {
  /** The index of its event. */
  readonly index: number;
  /** How many children have begun, keys and values both. */
  children: number;
}

/** The collections that are open before `events[end]`, the outermost first. */
function openBefore(events: readonly Event[], end: number): OpenCollection[] {
  const open: OpenCollection[] = [];
  for (let index = 1; index < end; index++) {
    const { type } = events[index]!;
    if (type === EVENT_ID.POP) open.pop();
    else if (open.length > 0) open[open.length - 1]!.children++;
    if (type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE) open.push({ index, children: 0 });
  }
  return open;
}

/**
 * The opening for the portion that goes on at `events[end]`. It has each open collection at its column,
 * with `x` for its key, and one member in the innermost: `x:\n  -\n    x: x\n`, or `{x: [x,`.
 */
export function openingAt(source: string, events: readonly Event[], end: number): Opening {
  const { directives } = events.findLast((it) => it.type === EVENT_ID.DOCUMENT)!;
  const handles = directives.map((it) =>
    it.kind === 'tag' ? `%TAG ${it.handle} ${it.prefix}\n` : '',
  );
  let text = `${handles.join('')}---\n`;
  const types: Event['type'][] = [EVENT_ID.DOCUMENT];
  let column = -1;
  let inFlow = false;
  const open = openBefore(events, end);
  for (const collection of open) {
    const event = events[collection.index]!;
    if (event.type !== EVENT_ID.MAPPING && event.type !== EVENT_ID.SEQUENCE) continue;
    const isMapping = event.type === EVENT_ID.MAPPING;
    const isInKey = isMapping && collection !== open.at(-1) && collection.children % 2 === 1;
    types.push(event.type);
    if (isMapping && !isInKey) types.push(EVENT_ID.SCALAR);
    const lead = isInKey ? '? ' : isMapping ? 'x: ' : '';
    if (event.style === COLLECTION_STYLE.BLOCK) {
      column = event.start - lineStart(source, event.start);
      text += ' '.repeat(column) + (lead || '- ') + (collection === open.at(-1) ? '' : '\n');
    } else {
      const bracket = hasBrackets(source, event, events[collection.index + 1]!)
        ? source[event.start]!
        : '';
      text += (inFlow ? '' : ' '.repeat(column + 1)) + bracket + lead;
      inFlow = true;
    }
  }
  return { text: text + (inFlow ? 'x,' : 'x\n'), types: [...types, EVENT_ID.SCALAR] };
}
