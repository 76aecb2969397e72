import type { Location, PathKey, Range, Source, Span } from '@pathspan/core';
import type { ChartFile } from '../chart/chart-file.js';
import { InkIndex, inkOf } from '../replay/ink.js';
import type { Site } from '../replay/value.js';
import { contentOf } from './texts.js';

/** A stretch of a file, ready to be an answer or a step of a trail. */
export interface Place {
  readonly file: ChartFile;
  readonly source: Source;
  readonly location: Location;
  /** Why the place may not be the line to change. */
  readonly doubt?: string | undefined;
}

const rangeIn = (source: Source, { start, end }: Span): Range => ({
  start: source.positionAt(start),
  end: source.positionAt(end),
});

/** A place in plain text. With `value`, `span` is the key of an entry or the dash of an item. */
export function placeInText(file: ChartFile, source: Source, span: Span, value?: Span): Place {
  const isDash = source.text.slice(span.start, span.end) === '-';
  const key = value && !isDash ? { key: rangeIn(source, span) } : {};
  const range = rangeIn(source, value ?? span);
  const { line, column } = (key.key ?? range).start;
  const rest = { document: 0, path: [], missing: '', via: [] };
  return {
    file,
    source,
    location: { match: 'exact', line, column, ...key, value: range, ...rest },
  };
}

export function placeOfSite(site: Site, valueSite?: Site): Place {
  const file = site.routine.file!;
  return placeInText(file, file.lines, site, valueSite);
}

export function placeOfEntry(file: ChartFile, path: readonly PathKey[]): Place {
  return { file, source: file.yaml, location: file.yaml.locate(path, { document: 0 }) };
}

/** Narrows the place of a string to a part of its text. A string on one line stays whole. */
export function placeInString(place: Place, text: string, part: Span): Place {
  const { file, source, location } = place;
  const { start, end } = location.value;
  if (start.line === end.line) return place;
  const content = contentOf(source.text, { start: start.offset, end: end.offset });
  const written = source.text.slice(content.start, content.end);
  if (inkOf(written) !== inkOf(text)) {
    return { ...place, doubt: 'the entry is somewhere in this string, which has escapes' };
  }
  const found = new InkIndex(written).toOffsets(new InkIndex(text).toInk(part));
  const span = { start: content.start + found.start, end: content.start + found.end };
  const narrowed = placeInText(file, source, span).location;
  return { ...place, location: { ...narrowed, document: location.document, path: location.path } };
}
