import { checkMemory } from '../memory/check-memory.js';
import type { Scope } from '../resolve/best-match.js';
import { lastAtOrBelow } from '../text/sorted.js';
import type { Entry, MappingNode, Node, ScalarNode } from '../tree/nodes.js';
import { keyAsWritten } from '../tree/key-as-written.js';
import { writtenNodes } from '../tree/walk.js';
import { ValueBuilder } from '../values/to-value.js';
import type { Value } from '../values/value.js';
import { addTo, type Change, type Insertion, type Setting } from './change.js';
import { sameValue } from './same-value.js';

/** How the tree after an edit should differ from the one before. The keys are nodes of the old tree. */
interface Expectation {
  /** Each test is given the node that stands in the old one's place. */
  readonly replaced: ReadonlyMap<Node, (actual: Node) => boolean>;
  readonly removed: ReadonlySet<Node>;
  readonly inserted: ReadonlyMap<Node, readonly Insertion[]>;
  /** The expressions in which something changes. They are compared by the collections they spell out. */
  readonly opened: Pick<ReadonlySet<Node>, 'has'>;
  isWritten(change: Setting, actual: Node | undefined): boolean;
}

/**
 * Walks the trees before and after an edit side by side. Unlike plain values, trees also show tags,
 * aliases, duplicate keys and every branch of a template.
 */
class Comparison {
  /** How many of the expected differences were met. */
  met = 0;
  private readonly before: Scope;
  private readonly after: Scope;
  private readonly expected: Expectation;

  constructor(before: Scope, after: Scope, expected: Expectation) {
    this.before = before;
    this.after = after;
    this.expected = expected;
  }

  holds(): boolean {
    return this.sameItems(this.before.documents, this.after.documents, []);
  }

  private same(old: Node, actual: Node | undefined): boolean {
    checkMemory();
    const { replaced, inserted, opened } = this.expected;
    const test = replaced.get(old);
    if (test) {
      this.met++;
      return actual !== undefined && test(actual);
    }
    // A format may have no way to write a collection that has lost all its members.
    if (!actual || actual.kind !== old.kind) {
      const { text, adapter } = this.after.layer;
      const isGone =
        !actual || (actual.kind === 'scalar' && adapter.editor?.standsForEmpty?.(text, actual));
      return isGone === true && this.isEmptied(old);
    }
    if (old.tag?.name !== actual.tag?.name) return false;
    if (old.kind === 'scalar') {
      const { value, inner } = actual as ScalarNode;
      if (opened.has(old)) return inner !== undefined && this.same(old.inner!, inner);
      return sameValue(old.value, value);
    }
    if (old.kind === 'alias') {
      const name = this.before.layer.text.slice(old.start, old.end);
      return name === this.after.layer.text.slice(actual.start, actual.end);
    }
    const added = inserted.get(old) ?? [];
    if (old.kind === 'mapping') return this.sameEntries(old, actual as MappingNode, added);
    return actual.kind === 'sequence' && this.sameItems(old.items, actual.items, added);
  }

  private isRemoved(node: Node): boolean {
    const isRemoved = this.expected.removed.has(node);
    if (isRemoved) this.met++;
    return isRemoved;
  }

  private isEmptied(node: Node): boolean {
    if (node.kind === 'scalar' || node.kind === 'alias') return false;
    const members = node.kind === 'mapping' ? node.entries.map(({ value }) => value) : node.items;
    return members.length > 0 && members.every((it) => this.isRemoved(it) || this.isEmptied(it));
  }

  private isAdded(change: Insertion, actual: Node | undefined): boolean {
    this.met++;
    return this.expected.isWritten(change, actual);
  }

  private sameItems(
    old: readonly Node[],
    actual: readonly Node[],
    added: readonly Insertion[],
  ): boolean {
    const waiting = added.toSorted((a, b) => Number(a.key) - Number(b.key)).reverse();
    let at = 0;
    for (let index = 0; index <= old.length; index++) {
      while (waiting.at(-1)?.key === index) {
        if (!this.isAdded(waiting.pop()!, actual[at++])) return false;
      }
      const item = old[index];
      if (item && !this.isRemoved(item) && !this.same(item, actual[at++])) return false;
    }
    return at >= actual.length;
  }

  private sameEntries(
    old: MappingNode,
    { entries }: MappingNode,
    added: readonly Insertion[],
  ): boolean {
    const kept = old.entries.filter(({ value }) => !this.isRemoved(value));
    const isInOrder = (entry: Entry, index: number): boolean => entry.key === entries[index]!.key;
    if (added.length === 0 && kept.length === entries.length && kept.every(isInOrder)) {
      return kept.every(({ value }, index) => this.same(value, entries[index]!.value));
    }
    // The name of a key such as `3.10` changes when `3.1` comes or goes beside it, but its spelling does not.
    const [before, after] = [this.before.layer.text, this.after.layer.text];
    const unclaimed = new Map<string, Entry[]>();
    for (const entry of entries) addTo(unclaimed, keyAsWritten(after, entry), entry);
    const claim = (key: string): Node | undefined => unclaimed.get(key)?.shift()?.value;
    return (
      kept.every((entry) => this.same(entry.value, claim(keyAsWritten(before, entry)))) &&
      added.every((change) => this.isAdded(change, claim(String(change.key)))) &&
      [...unclaimed.values()].every(({ length }) => length === 0)
    );
  }
}

/** Tests whether a node of an edited text has the value that was to be written. */
export function valueTest({ layer, documents }: Scope): (value: Value, actual: Node) => boolean {
  const { editor } = layer.adapter;
  const builder = new ValueBuilder(layer);
  let known: boolean | undefined;
  const hasBlocks = (): boolean =>
    (known ??= documents.some((root) =>
      [...writtenNodes(root)].some((node) => node.kind === 'sequence' && node.blocks),
    ));
  return (value, actual) =>
    sameValue(editor?.readBack ? editor.readBack(value) : value, builder.build(actual), hasBlocks);
}

/** The expressions on the way to the changes. */
function openedBy(changes: readonly Change[]): Set<Node> {
  const links = changes.flatMap(({ cursor }) =>
    cursor.chain().filter(({ move }) => move === 'inner'),
  );
  return new Set(links.map(({ parent }) => parent!.node));
}

/**
 * Checks that `after` is `before` but for the changes. If so, it returns the node that each
 * replacement and insertion has written.
 */
export function verifyChanges(
  before: Scope,
  after: Scope,
  changes: readonly Change[],
): Map<Setting, Node> | undefined {
  const written = new Map<Setting, Node>();
  const hasValue = valueTest(after);
  const isWritten = (change: Setting, actual: Node | undefined): boolean => {
    if (actual) written.set(change, actual);
    return actual !== undefined && hasValue(change.value, actual);
  };
  const replaced = new Map<Node, (actual: Node) => boolean>();
  const removed = new Set<Node>();
  const inserted = new Map<Node, Insertion[]>();
  for (const change of changes) {
    const { node } = change.cursor;
    if (change.kind === 'remove') removed.add(node);
    else if (change.kind === 'insert') addTo(inserted, node, change);
    else replaced.set(node, (actual) => isWritten(change, actual));
  }
  const opened = openedBy(changes);
  const comparison = new Comparison(before, after, {
    replaced,
    removed,
    inserted,
    opened,
    isWritten,
  });
  // A change that was not met lies inside another, or shares its place.
  return comparison.holds() && comparison.met === changes.length ? written : undefined;
}

/** Checks that `after` is `before` but for some nodes, whose successors pass the tests. */
export function verifyRespelling(
  before: Scope,
  after: Scope,
  replaced: ReadonlyMap<Node, (actual: Node) => boolean>,
): boolean {
  const spans = [...replaced.keys()].sort((a, b) => a.start - b.start);
  const starts = spans.map(({ start }) => start);
  const opened = {
    has: (node: Node): boolean => {
      const start = starts[lastAtOrBelow(starts, node.end - 1)]!;
      return (
        node.kind === 'scalar' && start > node.start && start < node.end && node.inner !== undefined
      );
    },
  };
  const none = { removed: new Set<Node>(), inserted: new Map<Node, Insertion[]>() };
  return new Comparison(before, after, {
    ...none,
    replaced,
    opened,
    isWritten: () => false,
  }).holds();
}
