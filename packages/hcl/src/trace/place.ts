import type { Entry, Location, Node, PathKey, Range, Source, Span } from '@pathspan/core';

export interface ParsedFile {
  readonly file: string;
  readonly source: Source;
}

/** Text that a trace can answer with. The span is the value's. */
export interface Place extends Span {
  readonly parsed: ParsedFile;
  /** The offset to point at. */
  readonly point: number;
  readonly key?: Span | undefined;
  /** The node of the file's tree that is, or holds, this text. */
  readonly node: Node;
  /** The path of `node` in its file. */
  readonly path: readonly PathKey[];
  /**
   * Set for a value that no file holds, which is answered at the line that uses it. The place is
   * then a variable's declaration, or what an index counts, and this is its role in the trail.
   */
  readonly outside?: string | undefined;
}

/** One step of a trail. */
export interface Hop {
  readonly place: Place;
  readonly role: string;
  /** The text to mark, if it is only a part of `place`. */
  readonly span?: Span | undefined;
  /** What this step reads. It is worked out only for the trail of an answer. */
  readonly reads?: (() => readonly Hop[]) | undefined;
}

export function filePlace(parsed: ParsedFile): Place {
  const node: Node = parsed.source.documents[0] ?? {
    kind: 'scalar',
    value: null,
    start: 0,
    end: 0,
  };
  return { parsed, node, path: [], point: node.start, start: node.start, end: node.end };
}

export function entryPlace(parent: Place, entry: Entry): Place {
  const { value: node, keyStart, keyEnd, point = keyStart } = entry;
  const key = { start: keyStart, end: keyEnd };
  const path = [...parent.path, entry.key];
  return { parsed: parent.parsed, node, path, point, key, start: node.start, end: node.end };
}

export function itemPlace(parent: Place, node: Node, index: number): Place {
  const { start, end } = node;
  return { parsed: parent.parsed, node, path: [...parent.path, index], point: start, start, end };
}

/** The place of a part of the expression at `place`, with its key if it is an object's member. */
export function within(place: Place, { start, end }: Span, key?: Span): Place {
  if (place.outside !== undefined || (start === place.start && end === place.end)) return place;
  const { parsed, node, path } = place;
  return { parsed, node, path, point: key?.start ?? start, key, start, end };
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.parsed === b.parsed && a.point === b.point && a.end === b.end;
}

export function rangeOf({ parsed: { source } }: Place, { start, end }: Span): Range {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

export function locationOf(place: Place, match: Location['match'], missing: string): Location {
  const { line, column } = place.parsed.source.positionAt(place.point);
  const key = place.key && { key: rangeOf(place, place.key) };
  const value = rangeOf(place, place);
  return { match, line, column, ...key, value, document: 0, path: pathOf(place), missing, via: [] };
}

/** The path of the innermost entry that holds a place. */
export function pathOf(place: Place): PathKey[] {
  const path = [...place.path];
  for (let { node } = place; node.start !== place.start || node.end !== place.end;) {
    const opened = node.kind === 'scalar' ? node.inner : node;
    let key: PathKey | undefined;
    let child: Node | undefined;
    if (opened?.kind === 'mapping') {
      const { entries } = opened;
      const entry = entries[lastStartingBy(entries, ({ value }) => value, place.start)];
      [key, child] = [entry?.key, entry?.value];
    } else if (opened?.kind === 'sequence') {
      key = lastStartingBy(opened.items, (item) => item, place.start);
      child = opened.items[key];
    }
    if (key === undefined || !child || child.end < place.end) break;
    path.push(key);
    node = child;
  }
  return path;
}

/** The position of the last member that starts at or before `offset`; -1 if there is none. */
function lastStartingBy<T>(
  members: readonly T[],
  spanOf: (member: T) => Span,
  offset: number,
): number {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spanOf(members[middle]!).start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
