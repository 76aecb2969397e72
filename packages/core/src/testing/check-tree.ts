import type { Source } from '../source-api.js';
import { formatPath } from '../path/format-path.js';
import type { PathKey } from '../path/steps.js';
import { findEntry } from '../tree/lookup.js';
import type { Entry, Node, Span } from '../tree/nodes.js';

const KINDS = ['mapping', 'sequence', 'scalar', 'alias'];

/** An entry or item, with the literal path to it. */
export interface Place {
  readonly document: number;
  readonly path: PathKey[];
  readonly node: Node;
  readonly entry: Entry | undefined;
  /** The collection that holds it; `undefined` for a root. */
  readonly parent: Node | undefined;
}

/** Every node that a literal path leads to, without following aliases. */
export function placesOf(source: Source): Place[] {
  const places = source.documents.map((node, document): Place => ({
    document,
    path: [],
    node,
    entry: undefined,
    parent: undefined,
  }));
  for (const { document, path, node: parent } of places) {
    const add = (key: PathKey, node: Node, entry?: Entry): void => {
      places.push({ document, path: [...path, key], node, entry, parent });
    };
    if (parent.kind === 'sequence') parent.items.forEach((item, index) => add(index, item));
    if (parent.kind !== 'mapping') continue;
    for (const entry of parent.entries) {
      if (findEntry(parent, entry.key) === entry) add(entry.key, entry.value, entry);
    }
  }
  return places;
}

export function nameOf({ path }: Place): string {
  return formatPath(path) || 'the root';
}

function isWithin(inner: Span, outer: Span): boolean {
  const { start, end } = inner;
  const whole = Number.isInteger(start) && Number.isInteger(end);
  return whole && outer.start <= start && start <= end && end <= outer.end;
}

/** What must hold for any text, however broken: well-formed nodes whose spans lie in the text. */
export function* soundnessFaults(source: Source): Generator<string> {
  const text = { start: 0, end: source.text.length };
  for (const place of placesOf(source)) {
    const { node, entry } = place;
    if (!KINDS.includes(node.kind)) yield `${nameOf(place)} has no known kind`;
    if (!isWithin(node, text)) yield `${nameOf(place)} has a span outside the text`;
    if (!entry) continue;
    if (typeof entry.key !== 'string') yield `the key of ${nameOf(place)} is not a string`;
    if (!isWithin({ start: entry.keyStart, end: entry.keyEnd }, text)) {
      yield `the key of ${nameOf(place)} has a span outside the text`;
    }
  }
  for (const { severity, message } of source.diagnostics) {
    if (!message || !['error', 'warning'].includes(severity)) {
      yield 'a diagnostic lacks its severity or message';
    }
  }
}

/** A key or string of letters and digits that is written without escapes must stand in its span. */
function missesText(source: Source, span: Span, text: unknown): boolean {
  if (typeof text !== 'string' || !/^[a-z]\w*$/i.test(text) || span.start === span.end)
    return false;
  const written = source.text.slice(span.start, span.end);
  return !/[\\*]/.test(written) && !written.toLowerCase().includes(text.toLowerCase());
}

/** What must hold for a valid text: each entry is where its spans say, and is found there. */
export function* positionFaults(source: Source): Generator<string> {
  for (const place of placesOf(source)) {
    const { document, path, node, entry, parent } = place;
    const name = nameOf(place);
    if (parent && !isWithin(node, parent.extent ?? parent)) {
      yield `${name} lies outside its parent's span (or extent)`;
    }
    const key = entry && { start: entry.keyStart, end: entry.keyEnd };
    if (key && entry.key !== 'null' && missesText(source, key, entry.key)) {
      yield `the key span of ${name} does not hold the key`;
    }
    if (node.kind === 'scalar' && missesText(source, node, node.value)) {
      yield `the span of ${name} does not hold its value`;
    }
    const location = source.locate(path, { document });
    if (location.match !== 'exact' || location.value.start.offset !== node.start) {
      yield `${name} is not found at its own node`;
    } else if (parent && node.end > node.start) {
      const back = source.pathAt(location);
      if (back.line !== location.line || back.column !== location.column) {
        yield `pathAt does not lead back to ${name}, but to ${formatPath(back.path) || 'the root'}`;
      }
    }
  }
}
