import { checkMemory } from '../memory/check-memory.js';
import { lastAtOrBelow } from '../text/sorted.js';
import type { Entry, Node, Span } from '../tree/nodes.js';
import type { Scope } from './best-match.js';
import { Cursor } from './cursor.js';

/** A collection's children by where their text starts. The texts may overlap and have gaps. */
interface SpanIndex {
  readonly positions: number[];
  readonly starts: number[];
  readonly ends: number[];
  /** The furthest end among the children up to each one. */
  readonly reaches: number[];
}

/** What the index of a child takes at least while it is built. */
const INDEX_BYTES = 64;

const indexes = new WeakMap<readonly (Entry | Node)[], SpanIndex>();

/** From the key to the end of the value. An empty one still holds the position where it stands. */
function ownSpan(child: Entry | Node): Span {
  const start = 'kind' in child ? child.start : (child.point ?? child.keyStart);
  const end = 'kind' in child ? child.end : Math.max(child.keyEnd, child.value.end);
  return { start, end: Math.max(end, start + 1) };
}

function fullSpan(child: Entry | Node): Span {
  const own = ownSpan(child);
  const node = 'kind' in child ? child : child.value;
  const { start, end } = node.extent ?? node;
  return { start: Math.min(own.start, start), end: Math.max(own.end, end) };
}

function spanIndex(children: readonly (Entry | Node)[]): SpanIndex {
  let index = indexes.get(children);
  if (!index) {
    checkMemory(children.length * INDEX_BYTES);
    const spans = children.map(fullSpan);
    const positions = [...spans.keys()].sort((a, b) => spans[a]!.start - spans[b]!.start);
    const ends = positions.map((position) => spans[position]!.end);
    let reach = 0;
    index = {
      positions,
      starts: positions.map((position) => spans[position]!.start),
      ends,
      reaches: ends.map((end) => (reach = Math.max(reach, end))),
    };
    indexes.set(children, index);
  }
  return index;
}

/** The positions of the children that have text in a span, in source order. */
function overlapping(children: readonly (Entry | Node)[], { start, end }: Span): number[] {
  const { positions, starts, ends, reaches } = spanIndex(children);
  const found: number[] = [];
  for (let i = lastAtOrBelow(starts, end - 1); i >= 0 && (reaches[i] ?? 0) > start; i--) {
    if (starts[i]! < end && ends[i]! > start) found.push(positions[i]!);
  }
  return found.reverse();
}

function childrenIn(from: Cursor, span: Span): Cursor[] {
  const { node: written } = from;
  const opens = written.kind === 'scalar' && written.inner && !written.tag;
  const cursor = opens ? from.open('inner', written.inner) : from;
  const { node } = cursor;
  if (node.kind === 'mapping') {
    return overlapping(node.entries, span).map((position) =>
      cursor.member(node.entries[position]!),
    );
  }
  if (node.kind !== 'sequence') return [];
  return overlapping(node.items, span).map((position) => cursor.item(node, position)!);
}

function innermost(cursor: Cursor, offset: number): Cursor | undefined {
  let best: Cursor | undefined;
  for (const child of childrenIn(cursor, { start: offset, end: offset + 1 })) {
    const found = innermost(child, offset);
    if (found && (!best || found.point >= best.point)) best = found;
  }
  // A key takes precedence over a child that starts before it, as the item of TOML's `[[key]]` does.
  const { entry, point } = cursor;
  const isOnKey = entry && entry.keyStart <= offset && offset < entry.keyEnd;
  if (best && !(isOnKey && best.point < point)) return best;
  const { start, end } = ownSpan(entry ?? cursor.node);
  return start <= offset && offset < end ? cursor : undefined;
}

/** The first entry below `cursor` that is pointed at inside a span; of several there, the outermost. */
function firstIn(cursor: Cursor, span: Span): Cursor | undefined {
  let first: Cursor | undefined;
  for (const child of childrenIn(cursor, span)) {
    const { point } = child;
    const found = point >= span.start && point < span.end ? child : firstIn(child, span);
    if (found && (!first || found.point < first.point)) first = found;
  }
  return first;
}

/**
 * The innermost entry at an offset of a line. Indentation, a list's dash and a comment belong to no
 * entry of their own, and count as the first entry that starts on their line. Without an offset,
 * the answer is also that first entry.
 */
export function entryAt(scope: Scope, line: Span, offset: number | undefined): Cursor | undefined {
  const { layer, documents } = scope;
  // One past the end, for an empty value that stands there.
  const span = { start: line.start, end: line.end + 1 };
  for (const document of overlapping(documents, span)) {
    const root = Cursor.root(documents[document]!, layer, document);
    const at = offset ?? line.start + layer.text.slice(line.start, line.end).search(/\S|$/);
    const inner = innermost(root, at);
    const isOwnText =
      inner !== undefined &&
      ((inner.parent !== undefined && inner.point >= line.start) ||
        (inner.node.kind === 'scalar' && !inner.node.inner) ||
        (offset !== undefined && /[[\]{}]/.test(layer.text.charAt(at))));
    if (isOwnText) return inner;
    const first = firstIn(root, span);
    if (first && offset === undefined) return innermost(root, first.point) ?? first;
    if (first ?? inner) return first ?? inner;
  }
  return undefined;
}

/** The last document that starts at or before an offset, or else the first. */
export function documentAt({ documents }: Scope, offset: number): number {
  const { positions, starts } = spanIndex(documents);
  return positions[lastAtOrBelow(starts, offset)] ?? 0;
}
