import type { Node, Span } from '@pathspan/core';
import { UNKNOWN } from '../replay/value.js';
import type { Value } from '../replay/value.js';

const holds = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/**
 * The innermost entry of a serialized value that holds a span of its text. `node` is what that text
 * parses to. With the entry comes its own node, unless the span takes in its key or its dash.
 */
export function serializedEntry(
  value: Value,
  node: Node,
  span: Span,
): { value: Value; node?: Node } {
  if (node.kind !== 'mapping' && node.kind !== 'sequence') return { value, node };
  if (holds(span, node)) return { value };
  const { data } = value;
  let child: Value | undefined;
  let inner: Node | undefined;
  if (node.kind === 'mapping') {
    const entry = node.entries.findLast(({ keyStart }) => keyStart <= span.start);
    child = entry && data instanceof Map ? data.get(entry.key) : undefined;
    inner = entry?.value;
  } else {
    const index = node.items.findIndex(({ end }) => end > span.start);
    child = Array.isArray(data) ? data[index] : undefined;
    inner = node.items[index];
  }
  // A span over several entries is none of them.
  if (!child || !inner || span.end > inner.end) return { value: UNKNOWN };
  const entry = { ...child, readAt: child.readAt ?? value.readAt };
  return holds(inner, span) ? serializedEntry(entry, inner, span) : { value: entry };
}
