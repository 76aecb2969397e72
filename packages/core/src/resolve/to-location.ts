import type { Location, Range } from '../location.js';
import { checkMemory } from '../memory/check-memory.js';
import type { LineIndex } from '../text/line-index.js';
import type { Cursor } from './cursor.js';
import { fileSpan, type Layer } from './layer.js';
import type { Arrival } from './literal-walk.js';

/** About what a location takes on the heap, with its ranges and its path. */
const LOCATION_BYTES = 512;

function rangeIn(lines: LineIndex, layer: Layer, start: number, end: number): Range {
  if (!layer.within) return lines.range(start, end);
  const span = fileSpan(layer, start, end);
  return lines.range(span.start, span.end);
}

function viaOf(shown: Cursor, lines: LineIndex): Range[] {
  const via: Range[] = [];
  for (let at = shown; at.parent; at = at.parent) {
    const { layer, parent } = at;
    if (at.move === 'alias') via.push(rangeIn(lines, layer, parent.node.start, parent.node.end));
    for (let route = at.route; route; route = route.outer) {
      via.push(rangeIn(lines, layer, route.span.start, route.span.end));
    }
  }
  return via.reverse();
}

export function toLocation(
  cursor: Cursor,
  lines: LineIndex,
  match: Location['match'],
  missing: string,
): Location {
  checkMemory(LOCATION_BYTES);
  const { shown } = cursor;
  const { entry, node, layer, document } = shown;
  const path = shown.path();
  const via = viaOf(shown, lines);
  const { line, column } = lines.position(shown.point);
  if (!entry || entry.keyStart === entry.keyEnd) {
    const value = rangeIn(lines, layer, node.start, node.end);
    return { match, line, column, value, document, path, missing, via };
  }
  const key = rangeIn(lines, layer, entry.keyStart, entry.keyEnd);
  const value = rangeIn(lines, layer, node.start, node.end);
  return { match, line, column, key, value, document, path, missing, via };
}

/** `toLocation` for the fast path, which ends in the file's own text and passes no alias. */
export function arrivalLocation(
  { node, entry, document, path }: Arrival,
  lines: LineIndex,
): Location {
  const key = entry && lines.range(entry.keyStart, entry.keyEnd);
  const value = lines.range(node.start, node.end);
  const point = entry?.point;
  const { line, column } = point === undefined ? (key ?? value).start : lines.position(point);
  return key && key.start.offset < key.end.offset
    ? { match: 'exact', line, column, key, value, document, path, missing: '', via: [] }
    : { match: 'exact', line, column, value, document, path, missing: '', via: [] };
}
