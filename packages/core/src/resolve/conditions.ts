import { checkMemoryForMember } from '../memory/growth.js';
import type { Condition } from '../path/condition.js';
import { indexOf } from '../path/steps.js';
import type { Node, SequenceNode } from '../tree/nodes.js';
import { Cursor } from './cursor.js';
import { scalarValue, type Layer } from './layer.js';

/** Up to this many nodes, a scan costs less than an index. */
const SMALL = 16;

type List = Pick<SequenceNode, 'items' | 'peek'>;

/** The positions of the nodes that have each value. Most have one, which needs no array. */
type FieldIndex = Map<string, number | number[]>;

const indexes = new WeakMap<readonly Node[], Map<string, FieldIndex>>();

/**
 * Finds a field such as `metadata.labels.app.kubernetes.io/name`. At each level it tries all that is
 * left as one key, and then the text up to each dot, shortest first.
 */
function findField(from: Cursor, field: string): Cursor | undefined {
  let cursor = from;
  for (let rest = field; ;) {
    cursor = cursor.dealiased();
    const { node } = cursor;
    if (node.kind === 'sequence' && node.blocks && node.items.length === 1) {
      cursor = cursor.item(node, 0)!;
      continue;
    }
    const child = (key: string): Cursor | undefined => {
      if (node.kind === 'mapping') return cursor.lookup(node, key);
      return node.kind === 'sequence' ? cursor.item(node, indexOf(key)) : undefined;
    };
    const whole = child(rest);
    if (whole) return whole.dealiased();
    let next: Cursor | undefined;
    let dot = -1;
    while (!next && (dot = rest.indexOf('.', dot + 1)) >= 0) next = child(rest.slice(0, dot));
    if (!next) return undefined;
    cursor = next;
    rest = rest.slice(dot + 1);
  }
}

/** A scalar's value, and for a number or the like also how it is written. */
function textsOf(layer: Layer, node: Node): string[] {
  if (node.kind !== 'scalar') return [];
  const value = scalarValue(layer, node);
  if (typeof value === 'string') return [value];
  if (typeof value === 'object' && value !== null) return [];
  return [...new Set([String(value), layer.text.slice(node.start, node.end)])];
}

/** The texts that a node's field equals. In a template, each branch that sets the field adds its own. */
export function fieldTexts(layer: Layer, node: Node, field: string): string[] {
  const found = findField(Cursor.root(node, layer, 0), field);
  if (!found) return [];
  const texts = textsOf(layer, found.node);
  const earlier = found.shown.earlierBranches();
  if (!earlier) return texts;
  return [...new Set(texts.concat(earlier.flatMap((it) => textsOf(layer, it.dealiased().node))))];
}

export function holds(layer: Layer, node: Node, { field, value, prefixOf }: Condition): boolean {
  const texts = fieldTexts(layer, node, field);
  if (prefixOf === undefined || texts.length > 0) return texts.includes(value);
  return fieldTexts(layer, node, prefixOf).some((text) => text.startsWith(value));
}

function fieldIndex(layer: Layer, list: List, field: string): FieldIndex {
  const nodes = list.items;
  const fields = indexes.get(nodes) ?? new Map<string, FieldIndex>();
  indexes.set(nodes, fields);
  const known = fields.get(field);
  if (known) return known;
  const index: FieldIndex = new Map();
  nodes.forEach((node, position) => {
    checkMemoryForMember(index.size);
    for (const text of fieldTexts(layer, list.peek?.(position) ?? node, field)) {
      const positions = index.get(text);
      if (Array.isArray(positions)) positions.push(position);
      else index.set(text, positions === undefined ? position : [positions, position]);
    }
  });
  fields.set(field, index);
  return index;
}

function hasField(layer: Layer, list: List, field: string): boolean {
  if (list.items.length > SMALL) return fieldIndex(layer, list, field).size > 0;
  return list.items.some((node) => fieldTexts(layer, node, field).length > 0);
}

function startingWith(index: FieldIndex, prefix: string): number[] {
  const positions = new Set<number>();
  for (const [text, found] of index) {
    if (text.startsWith(prefix)) for (const position of [found].flat()) positions.add(position);
  }
  return [...positions].sort((a, b) => a - b);
}

/** The positions of the nodes that meet a condition, in order. */
export function select(layer: Layer, list: List, condition: Condition): readonly number[] {
  const { field, value, prefixOf } = condition;
  if (prefixOf !== undefined && hasField(layer, list, field)) {
    return select(layer, list, { field, value });
  }
  const nodes = list.items;
  if (nodes.length <= SMALL) {
    return nodes.flatMap((node, position) => (holds(layer, node, condition) ? position : []));
  }
  if (prefixOf !== undefined) return startingWith(fieldIndex(layer, list, prefixOf), value);
  const found = fieldIndex(layer, list, field).get(value) ?? [];
  return Array.isArray(found) ? found : [found];
}
