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
  const { data } = value;
  let child: Value | undefined;
  let inner: Node | undefined;
  if (node.kind === 'mapping') {
    const entry = node.entries.findLast(({ keyStart }) => keyStart <= span.start);
    const isWhole = span.start <= node.start && span.end >= node.end;
    if (!entry || isWhole || span.end > entry.value.end) return { value };
    child = data instanceof Map ? data.get(entry.key) : undefined;
    inner = entry.value;
  } else if (node.kind === 'sequence') {
    const index = node.items.findIndex(({ end }) => end > span.start);
    inner = node.items[index];
    const isWhole = span.start <= node.start && span.end >= node.end;
    if (!inner || isWhole || span.end > inner.end) return { value };
    child = Array.isArray(data) ? data[index] : undefined;
  } else return { value, node };
  if (!child) return { value: UNKNOWN };
  const entry = { ...child, readAt: child.readAt ?? value.readAt };
  return holds(inner, span) ? serializedEntry(entry, inner, span) : { value: entry };
}
