import type { FormatAdapter, ParseContext } from '../adapter/format-adapter.js';
import type { TextMap } from '../text/text-map.js';
import type { ScalarNode, Span } from '../tree/nodes.js';
import type { Value } from '../values/value.js';

/** A parsed text: the file, or a document inside one of its strings. */
export interface Layer {
  readonly text: string;
  readonly adapter: FormatAdapter;
  readonly context: ParseContext;
  /** All adapters of the locator. */
  readonly adapters: readonly FormatAdapter[];
  /** For a document inside a string: the layer around it, and where its text stands there. */
  readonly within: { readonly layer: Layer; readonly map: TextMap } | undefined;
}

/** A span of a layer's text as a span of the file. */
export function fileSpan(layer: Layer, start: number, end: number): Span {
  if (!layer.within) return { start, end };
  const { map } = layer.within;
  const from = map.startOf(start);
  return fileSpan(layer.within.layer, from, end > start ? map.endOf(end) : from);
}

/** Undoes the placeholders that stand for interpolations in a layer's text. */
export function restore(layer: Layer, text: string): string {
  if (!layer.within) return text;
  const { map } = layer.within;
  return restore(layer.within.layer, map.hasHoles ? map.restore(text) : text);
}

export function scalarValue(layer: Layer, node: ScalarNode): Value {
  const { value } = node;
  if (!layer.within) return value;
  if (typeof value === 'string') return restore(layer, value);
  const written = layer.text.slice(node.start, node.end);
  const restored = restore(layer, written);
  return restored === written ? value : restored;
}
