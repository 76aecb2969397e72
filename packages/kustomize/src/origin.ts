import { PathspanError } from '@pathspan/core';
import type { Location, Locator, PathKey, Range, Span, TrailStep } from '@pathspan/core';
import type { Origin } from '@pathspan/core/adapter';
import type { Cell, Place, Step } from './cell.js';
import { PLAIN_TEXT } from './read/files.js';

const INSIDE_STRING = 'the path leads into this string, and its place there is not certain';

function rangeOf({ file: { source } }: Place, { start, end }: Span): Range {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

function pathOf(place: Place | undefined): PathKey[] {
  const path: PathKey[] = [];
  for (; place; place = place.parent) if (place.step !== undefined) path.push(place.step);
  return path.reverse();
}

function locationOf(place: Place, match: Location['match']): Location {
  const value = rangeOf(place, place.value);
  const key = place.key && rangeOf(place, place.key);
  const { line, column } = (key ?? value).start;
  const { document } = place;
  const path = pathOf(place);
  return { match, line, column, ...(key && { key }), value, document, path, missing: '', via: [] };
}

function trailStep({ role, place }: Step): TrailStep {
  const { file, key, value } = place;
  const marked = key ?? value;
  const range = rangeOf(place, marked);
  // A whole list item or document would fill a frame, so only its first line is marked.
  if (range.end.line > range.start.line) {
    const rest = file.source.lineText(range.start.line)!.length - range.start.column + 1;
    range.end = file.source.positionAt(marked.start + rest);
  }
  return { file: file.name, source: file.source, range, role };
}

/** Finds the rest of a path in the document that a string, or a generator's file, holds. */
function locateInside(
  place: Place,
  rest: readonly PathKey[],
  locator: Locator,
): Pick<Origin, 'source' | 'location'> | undefined {
  const { file, document } = place;
  let { source } = file;
  try {
    if (source.format === PLAIN_TEXT.name) {
      const format = locator.adapterFor({ filename: file.name })?.name ?? 'yaml';
      source = locator.parse(source.text, { filename: file.name, format });
    }
    const location = source.locate([...pathOf(place), ...rest], { document });
    return location.match === 'exact' ? { source, location } : undefined;
  } catch (error) {
    if (error instanceof PathspanError) return undefined;
    throw error;
  }
}

/** The origin of a path, given the confirmed cells of its document. */
export function originAt(root: Cell, path: readonly PathKey[], locator: Locator): Origin {
  let cell = root;
  let depth = 0;
  for (const key of path) {
    if (cell.kind === 'scalar') break;
    const child = cell.kind === 'list' ? cell.items[Number(key)] : cell.entries.get(String(key));
    if (!child) break;
    cell = child;
    depth++;
  }
  const { place } = cell;
  const { name: file, source } = place.file;
  const trail = cell.trail.map(trailStep);
  if (depth < path.length && cell.kind === 'scalar' && cell.verbatim && !cell.doubt) {
    const inside = locateInside(place, path.slice(depth), locator);
    if (inside) return { file, ...inside, trail };
  }
  const note = cell.doubt ?? (depth < path.length ? INSIDE_STRING : undefined);
  if (note) return { file, source, location: locationOf(place, 'nearest'), trail, note };
  return { file, source, location: locationOf(place, 'exact'), trail };
}
