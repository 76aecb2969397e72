import type { PathKey } from '../path/steps.js';
import { findEntry, findMerged, type Route } from '../tree/lookup.js';
import type { Entry, MappingNode, Node, SequenceNode, Tag } from '../tree/nodes.js';
import { earlierBranches } from '../tree/template-logic.js';
import { fileSpan, restore, type Layer } from './layer.js';

/**
 * How a cursor came from its parent. The last three take no step of the path: they only open the
 * parent's node.
 */
export type Move = 'root' | 'child' | 'tag' | 'alias' | 'inner' | 'embedded';

/** A node, and the way that a search took to it. */
export class Cursor {
  readonly node: Node;
  readonly move: Move;
  readonly parent: Cursor | undefined;
  readonly layer: Layer;
  readonly document: number;
  /** How many steps led here. */
  readonly depth: number;
  /** Set where the move took a step. */
  readonly key: PathKey | undefined;
  readonly entry: Entry | undefined;
  /** The aliases and merge keys that brought `entry` from another mapping. */
  readonly route: Route | undefined;

  /** The path named only one of the things that this node declares; see `Respelling.shared`. */
  shared = false;
  /** The path may as well mean another entry, since an index is not settled; see `Respelling.unsettled`. */
  unsettled = false;
  /** The move to this cursor joined steps, followed a dropped one, or was the format's respelling. */
  departed = false;
  /** For an item that a search chose by its index: the position of that step in the path. */
  indexStep = -1;

  private constructor(
    node: Node,
    move: Move,
    parent: Cursor | undefined,
    layer: Layer,
    document: number,
    key?: PathKey,
    entry?: Entry,
    route?: Route,
  ) {
    this.node = node;
    this.move = move;
    this.parent = parent;
    this.layer = layer;
    this.document = document;
    this.depth = (parent?.depth ?? 0) + (key === undefined ? 0 : 1);
    this.key = key;
    this.entry = entry;
    this.route = route;
  }

  static root(node: Node, layer: Layer, document: number): Cursor {
    return new Cursor(node, 'root', undefined, layer, document);
  }

  /** Opens this node: an alias, an expression or a string. */
  open(move: 'alias' | 'inner' | 'embedded', node: Node, layer = this.layer): Cursor {
    return new Cursor(node, move, this, layer, this.document);
  }

  /** This cursor, or the one at its alias's target. */
  dealiased(): Cursor {
    const { node } = this;
    return node.kind === 'alias' && node.target ? this.open('alias', node.target) : this;
  }

  item(sequence: SequenceNode, index: number): Cursor | undefined {
    const node = index < 0 ? undefined : sequence.items[index];
    return node && new Cursor(node, 'child', this, this.layer, this.document, index);
  }

  member(entry: Entry, route?: Route): Cursor {
    const { layer, document } = this;
    return new Cursor(entry.value, 'child', this, layer, document, entry.key, entry, route);
  }

  /** The entry that decides a key's value. `onLender` is called for each merged mapping that is tried. */
  lookup(mapping: MappingNode, key: string, onLender?: () => void): Cursor | undefined {
    const own = findEntry(mapping, key);
    if (own) return this.member(own);
    const merged = findMerged(mapping, key, onLender);
    return merged && this.member(merged.entry, merged.route);
  }

  /** This member's key in the earlier branches of a template; `undefined` if it has none. */
  earlierBranches(): Cursor[] | undefined {
    const { parent, entry, move } = this;
    if (!entry || move !== 'child' || parent?.node.kind !== 'mapping') return undefined;
    return earlierBranches(parent.node)
      ?.get(entry.key)
      ?.map((it) => Object.assign(parent.member(it), { departed: this.departed }));
  }

  /** The same node, reached by the key of its tag's long form. */
  underTag(tag: Tag, key: string): Cursor {
    const entry = { key, keyStart: tag.start, keyEnd: tag.end, value: this.node };
    return new Cursor(this.node, 'tag', this, this.layer, this.document, key, entry);
  }

  /** Where literal keys and indexes lead from here. `chosen` says which of a repeated key's entries. */
  follow(route: readonly PathKey[], chosen?: readonly Entry[]): Cursor | undefined {
    return route.reduce<Cursor | undefined>((from, key) => {
      let open = from?.dealiased();
      if (open?.node.kind === 'scalar' && open.node.inner) {
        open = open.open('inner', open.node.inner);
      }
      if (open?.node.kind === 'mapping') {
        const { entries } = open.node;
        const entry = chosen?.find((it) => it.key === key && entries.includes(it));
        return entry ? open.member(entry) : open.lookup(open.node, String(key));
      }
      if (open?.node.kind !== 'sequence' || typeof key !== 'number') return undefined;
      return open.item(open.node, key);
    }, this);
  }

  /** This cursor again, for going on after a step that was dropped. */
  afterDroppedStep(): Cursor {
    const { node, move, parent, layer, document, key, entry, route } = this;
    const copy = new Cursor(node, move, parent, layer, document, key, entry, route);
    return Object.assign(copy, this, { departed: true });
  }

  /** Whether this only opens its parent's node, and so stands for the same entry. */
  get isOpened(): boolean {
    return this.key === undefined && this.parent !== undefined;
  }

  /** The cursor of the last step taken, or the root: the one that a location describes. */
  get shown(): Cursor {
    return this.key === undefined && this.parent ? this.parent.shown : this;
  }

  /** The offset of the file to point at. */
  get point(): number {
    const { entry, node, layer } = this.shown;
    const point = entry ? (entry.point ?? entry.keyStart) : node.start;
    return layer.within ? fileSpan(layer, point, point).start : point;
  }

  /** From the root to this cursor. */
  chain(): Cursor[] {
    const chain: Cursor[] = [this];
    for (let at = this.parent; at; at = at.parent) chain.push(at);
    return chain.reverse();
  }

  path(): PathKey[] {
    return pathOf(this);
  }
}

/** Compares cursors for `sort`. */
export function inSourceOrder(a: Cursor, b: Cursor): number {
  return a.document - b.document || a.point - b.point;
}

function pathOf(cursor: Cursor): PathKey[] {
  const path = new Array<PathKey>(cursor.depth);
  for (let at = cursor; at.parent; at = at.parent) {
    const { key, layer } = at;
    if (key !== undefined) path[at.depth - 1] = typeof key === 'string' ? restore(layer, key) : key;
  }
  return path;
}
