// Blocks as Terraform sees them: in either syntax, and with the override files applied.
import type { Node } from '@pathspan/core';
import { MERGED_BLOCKS, STATE_BLOCKS } from '../../terraform/language.js';
import { BlocksNode, LabelsNode } from '../../tree/blocks.js';
import { entryPlace, itemPlace } from '../place.js';
import type { Place } from '../place.js';

/** What a name in a block's body stands for. `labels` is a level of labels, as in `provisioner "x"`. */
export type Part =
  | { readonly kind: 'attribute' | 'labels'; readonly place: Place }
  | { readonly kind: 'blocks'; readonly place: Place; readonly blocks: NestedBlock[] };

export interface NestedBlock {
  readonly block: Block;
  readonly isDynamic: boolean;
}

export class Block {
  /** The block as it is first written, then each block of an override file that changes it. */
  readonly layers: Place[];
  private merged: Map<string, Part> | undefined = undefined;

  constructor(
    readonly place: Place,
    overrides: readonly Place[] = [],
  ) {
    this.layers = [place, ...overrides];
  }

  get parts(): ReadonlyMap<string, Part> {
    return (this.merged ??= this.layers.map(partsOf).reduce(override));
  }

  attribute(name: string): Place | undefined {
    const part = this.parts.get(name);
    return part?.kind === 'attribute' ? part.place : undefined;
  }
}

/** In the JSON syntax, `//` is a comment. */
export function entriesAt(place: Place): [string, Place][] {
  const { node } = place;
  if (node.kind !== 'mapping') return [];
  return node.entries
    .filter(({ key }) => key !== '//')
    .map((entry) => [entry.key, entryPlace(place, entry)]);
}

/** The blocks that stand `count` labels below a place. In JSON, each level may be a list. */
export function blocksAt(
  place: Place,
  count: number,
  labels: readonly string[] = [],
): { labels: readonly string[]; place: Place }[] {
  const { node } = place;
  if (node.kind === 'sequence') {
    return node.items.flatMap((item, index) => {
      const key = index === 0 && node instanceof BlocksNode ? place.key : undefined;
      return blocksAt({ ...itemPlace(place, item, index), key }, count, labels);
    });
  }
  if (count === 0) return node.kind === 'mapping' ? [{ labels, place }] : [];
  return entriesAt(place).flatMap(([label, inner]) =>
    blocksAt(inner, count - 1, [...labels, label]),
  );
}

function partsOf(body: Place): Map<string, Part> {
  const parts = new Map<string, Part>();
  const addBlocks = (type: string, places: readonly Place[], isDynamic: boolean): void => {
    for (const place of places) {
      const earlier = parts.get(type);
      const part =
        earlier?.kind === 'blocks' ? earlier : { kind: 'blocks' as const, place, blocks: [] };
      part.blocks.push({ block: new Block(place), isDynamic });
      parts.set(type, part);
    }
  };
  const entries = entriesAt(body);
  const isJson = body.parsed.source.format !== 'hcl';
  const isDynamic = ([name, { node }]: [string, Place]): boolean =>
    name === 'dynamic' && (isJson || node instanceof LabelsNode);
  const dynamic = entries.filter(isDynamic).flatMap(([, place]) => blocksAt(place, 1));
  const jsonBlocks = isJson
    ? blockTypesInJson(
        entries,
        dynamic.map(({ labels }) => labels[0]!),
      )
    : undefined;
  for (const entry of entries) {
    const [name, place] = entry;
    if (isDynamic(entry) || place.node instanceof LabelsNode)
      parts.set(name, { kind: 'labels', place });
    else if (place.node instanceof BlocksNode || jsonBlocks?.has(name))
      addBlocks(
        name,
        blocksAt(place, 0).map((block) => block.place),
        false,
      );
    else parts.set(name, { kind: 'attribute', place });
  }
  for (const { labels, place } of dynamic) addBlocks(labels[0]!, [place], true);
  for (const part of parts.values()) {
    if (part.kind === 'blocks')
      part.blocks.sort((a, b) => a.block.place.start - b.block.place.start);
  }
  return parts;
}

/**
 * Only a provider's schema tells a block from an object in JSON. It matters where a name repeats,
 * has a dynamic block too, or holds one; elsewhere an object serves for both.
 */
function blockTypesInJson(
  entries: readonly [string, Place][],
  dynamicTypes: readonly string[],
): Set<string> {
  const types = new Set([...dynamicTypes, ...MERGED_BLOCKS, 'content']);
  const seen = new Set<string>();
  for (const [name, { node }] of entries) {
    if (seen.has(name) || holdsDynamic(node)) types.add(name);
    seen.add(name);
  }
  for (const [name, place] of entries) if (blocksAt(place, 0).length === 0) types.delete(name);
  return types;
}

function holdsDynamic(node: Node): boolean {
  if (node.kind === 'sequence') return node.items.some(holdsDynamic);
  if (node.kind !== 'mapping') return false;
  return node.entries.some(
    ({ key, value }) => (key === 'dynamic' && value.kind !== 'scalar') || holdsDynamic(value),
  );
}

function override(parts: Map<string, Part>, later: ReadonlyMap<string, Part>): Map<string, Part> {
  for (const [name, part] of later) {
    const earlier = parts.get(name);
    if (STATE_BLOCKS.includes(name) && part.kind !== 'attribute')
      STATE_BLOCKS.forEach((type) => parts.delete(type));
    if (MERGED_BLOCKS.has(name) && earlier?.kind === 'blocks' && part.kind === 'blocks') {
      const [first, ...others] = [...earlier.blocks, ...part.blocks].flatMap(
        ({ block }) => block.layers,
      );
      parts.set(name, {
        ...earlier,
        blocks: [{ block: new Block(first!, others), isDynamic: false }],
      });
    } else {
      parts.set(name, part);
    }
  }
  return parts;
}
