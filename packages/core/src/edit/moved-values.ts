import type { Layer } from '../resolve/layer.js';
import type { Node } from '../tree/nodes.js';
import { writtenNodes } from '../tree/walk.js';
import { ValueBuilder } from '../values/to-value.js';
import { addTo, type Change } from './change.js';
import { fingerprint } from './same-value.js';

/** The name of a tag that is written before a node and that its plain value does not show. */
export function hiddenTag({ tag, start }: Node): string | undefined {
  return tag && !tag.wraps && tag.end <= start ? tag.name : undefined;
}

/** How a value was written before it moved. */
interface Original {
  readonly text: string;
  readonly tag: string | undefined;
  /** Whether a node still has the value. */
  readonly test: (actual: Node, layer: Layer) => boolean;
}

function printOf(node: Node, layer: Layer): string {
  return fingerprint(new ValueBuilder(layer).build(node));
}

/**
 * When a collection is set, a value may leave one place in it and turn up at another: a list is
 * sorted, or a key renamed. This finds the text that such a value had, with its expressions and tags.
 */
export class MovedValues {
  /** The changes that take text away, by the collection that was set. */
  private readonly leaving = new Map<Node, Change[]>();
  private readonly originals = new Map<Node, Map<string, Original>>();

  constructor(changes: readonly Change[]) {
    for (const change of changes) {
      if (change.partOf && change.kind !== 'insert') addTo(this.leaving, change.partOf, change);
    }
  }

  /** The old text for a node that a change has written, if it differs from the node's own. */
  find({ partOf }: Change, node: Node, layer: Layer): Original | undefined {
    if (!partOf || !this.leaving.has(partOf) || node.tag || node.extent) return undefined;
    const original = this.originalsIn(partOf).get(printOf(node, layer));
    return original?.text === layer.text.slice(node.start, node.end) ? undefined : original;
  }

  private originalsIn(collection: Node): Map<string, Original> {
    let originals = this.originals.get(collection);
    if (originals) return originals;
    this.originals.set(collection, (originals = new Map<string, Original>()));
    for (const { kind, cursor } of this.leaving.get(collection)!) {
      const { layer } = cursor;
      for (const node of writtenNodes(cursor.node)) {
        // Only a whole item keeps its indent when it moves, and only if it is written in one piece.
        const isItem = kind === 'remove' && node === cursor.node && !cursor.entry && !node.extent;
        if (node.start === node.end || (node.kind !== 'scalar' && !isItem)) continue;
        if (node.tag?.wraps) continue;
        const print = printOf(node, layer);
        const tag = hiddenTag(node);
        originals.set(print, {
          text: layer.text.slice(tag === undefined ? node.start : node.tag!.start, node.end),
          tag,
          test: (actual, after) => printOf(actual, after) === print,
        });
      }
    }
    return originals;
  }
}
