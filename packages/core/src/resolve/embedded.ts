import { byRecognition } from '../adapter/choose-adapter.js';
import { PathspanError } from '../error.js';
import { TextMap } from '../text/text-map.js';
import type { Node, ScalarNode } from '../tree/nodes.js';
import { fileSpan, type Layer } from './layer.js';

export interface Embedded {
  readonly layer: Layer;
  readonly roots: readonly Node[];
}

/** A shorter string that holds no document is looked at again, rather than remembered. */
const WORTH_REMEMBERING = 256;

const parsed = new WeakMap<ScalarNode, Embedded | undefined>();

function contentOf({ text }: Layer, node: ScalarNode): TextMap | undefined {
  if (node.content) return node.content();
  const { value, start, end } = node;
  if (typeof value !== 'string') return undefined;
  const quote = end - start === value.length + 2 ? 1 : 0;
  if (text.slice(start + quote, end - quote) !== value) return undefined;
  return new TextMap(text).copy(start + quote, end - quote);
}

function parseContent(outer: Layer, node: ScalarNode): Embedded | undefined {
  const map = contentOf(outer, node);
  if (!map) return undefined;
  const { adapters } = outer;
  const { text } = map;
  const context = { ...outer.context, format: undefined, filename: undefined };
  const embeddable = adapters.filter((adapter) => adapter.embeddable);
  for (const adapter of byRecognition(embeddable, text)) {
    const result = adapter.parse(text, context);
    if (result.diagnostics?.some(({ severity }) => severity === 'error')) continue;
    const roots = result.documents.filter(({ kind }) => kind === 'mapping' || kind === 'sequence');
    if (roots.length === 0) continue;
    return { layer: { text, adapter, context, adapters, within: { layer: outer, map } }, roots };
  }
  return undefined;
}

/** The collections that a string holds, if it is a whole document in one of the locator's formats. */
export function embeddedIn(layer: Layer, node: ScalarNode): Embedded | undefined {
  if (parsed.has(node)) return parsed.get(node);
  try {
    const embedded = parseContent(layer, node);
    if (embedded || node.end - node.start > WORTH_REMEMBERING) parsed.set(node, embedded);
    return embedded;
  } catch (error) {
    if (!(error instanceof PathspanError)) throw error;
    const offset = fileSpan(layer, node.start, node.end).start;
    throw new PathspanError(error.code, error.message, { ...error.details, offset });
  }
}
