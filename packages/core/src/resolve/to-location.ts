import type { Location, Range } from '../location.js';
import type { LineIndex } from '../text/line-index.js';
import type { Cursor } from './cursor.js';
import { fileSpan, type Layer } from './layer.js';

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
