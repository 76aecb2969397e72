import type { Scope } from '../resolve/best-match.js';
import { Cursor } from '../resolve/cursor.js';
import { lastAtOrBelow } from '../text/sorted.js';
import type { Node } from '../tree/nodes.js';
import { addTo, occurrencesOf, type Change } from './change.js';
import type { Spelled } from './draft.js';
import type { Edit } from './editor.js';

// An editor spells one change at a time, and mends commas and layout by looking at the neighbours.
// So changes that would get in each other's way are made in rounds, with a new parse between them.

export function sizeOf(node: Node): number {
  if (node.kind === 'mapping') return node.entries.length;
  return node.kind === 'sequence' ? node.items.length : 0;
}

/** Whether more members can be added at the same offset, since this only adds text beside a member. */
export function isStackable({ change, edits }: Spelled): boolean {
  const isOneInsertion = edits.length === 1 && edits[0]!.start === edits[0]!.end;
  return change.kind === 'insert' && isOneInsertion && sizeOf(change.cursor.node) > 0;
}

/** Holds back what depends on the other changes to the same collection. */
function withoutSiblingClashes(all: readonly Spelled[]): Spelled[] {
  const growing = new Set(
    all.flatMap(({ change }) => (change.kind === 'insert' ? change.cursor.node : [])),
  );
  const takesMore = new Map<Node, boolean>();
  const removals = new Map<Node, number>();
  return all.filter((spelled) => {
    const { kind, cursor } = spelled.change;
    if (kind === 'replace') return true;
    if (kind === 'insert') {
      const earlier = takesMore.get(cursor.node);
      takesMore.set(cursor.node, earlier !== false && isStackable(spelled));
      return earlier === undefined || takesMore.get(cursor.node);
    }
    // The editor must know when it takes the last member, which may leave `{}` behind.
    const parent = cursor.parent!.node;
    const count = (removals.get(parent) ?? 0) + 1;
    removals.set(parent, count);
    return !growing.has(parent) && (count === 1 || count < sizeOf(parent));
  });
}

interface Owned {
  readonly edit: Edit;
  readonly owner: Spelled;
}

function inTextOrder(all: readonly Spelled[]): Owned[] {
  const depthOf = ({ owner }: Owned): number => owner.change.cursor.depth;
  // Of two collections that end at one offset, the inner one gets its new member first.
  return all
    .flatMap((owner) => owner.edits.map((edit) => ({ edit, owner })))
    .sort(
      (a, b) => a.edit.start - b.edit.start || a.edit.end - b.edit.end || depthOf(b) - depthOf(a),
    );
}

function collide(a: Owned, b: Owned): boolean {
  if (a.owner === b.owner || b.edit.start > a.edit.end) return false;
  if (b.edit.start < a.edit.end) return true;
  // Edits that only touch get along if both take text away, or both add a member to one collection.
  if (a.edit.text === '' && b.edit.text === '') return false;
  const isOneCollection = a.owner.change.cursor.node === b.owner.change.cursor.node;
  return !(isOneCollection && isStackable(a.owner) && isStackable(b.owner));
}

/** The changes that can be made at once. There is always at least one. */
export function chooseRound(all: readonly Spelled[]): Spelled[] {
  if (all.length === 1) return [...all];
  const candidates = withoutSiblingClashes(all);
  const held = new Set<Spelled>();
  let last: Owned | undefined;
  for (const next of inTextOrder(candidates)) {
    if (held.has(next.owner)) continue;
    if (last && !held.has(last.owner) && collide(last, next)) held.add(next.owner);
    else last = next;
  }
  // New members keep their order, so none may pass one that is held back.
  const stalled = new Set<Node>();
  const chosen = candidates.filter((spelled) => {
    const { kind, cursor } = spelled.change;
    if (kind === 'insert' && held.has(spelled)) stalled.add(cursor.node);
    return !held.has(spelled) && !(kind === 'insert' && stalled.has(cursor.node));
  });
  return chosen.length > 0 ? chosen : candidates.slice(0, 1);
}

export function editsOf(round: readonly Spelled[]): Edit[] {
  return inTextOrder(round).map(({ edit }) => edit);
}

function countUpTo(sorted: readonly number[] | undefined, limit: number): number {
  return sorted && sorted[0]! <= limit ? lastAtOrBelow(sorted, limit) + 1 : 0;
}

/** The changes that are left after a round, at their places in the new text. */
export function findAgain(
  left: readonly Change[],
  done: readonly Change[],
  after: Scope,
): Change[] {
  const removed = new Set<Node>();
  const goneItems = new Map<Node, number[]>();
  const newItems = new Map<Node, number[]>();
  for (const change of done) {
    const { node, parent, key } = change.cursor;
    if (change.kind === 'remove') removed.add(node);
    if (change.kind === 'remove' && typeof key === 'number') addTo(goneItems, parent!.node, key);
    if (change.kind === 'insert' && typeof change.key === 'number')
      addTo(newItems, node, change.key);
  }
  for (const indexes of [...goneItems.values(), ...newItems.values()])
    indexes.sort((a, b) => a - b);
  const shifted = (list: Node, index: number): number =>
    index + countUpTo(newItems.get(list), index) - countUpTo(goneItems.get(list), index - 1);

  const follow = (old: Cursor): Cursor | undefined => {
    if (!old.parent) {
      const root = after.documents[old.document];
      return root && Cursor.root(root, after.layer, old.document);
    }
    const parent = follow(old.parent);
    const [was, is] = [old.parent.node, parent?.node];
    if (!parent || !is) return undefined;
    if (old.move === 'tag') return parent;
    if (is.kind === 'scalar') return is.inner && parent.open('inner', is.inner);
    if (is.kind === 'sequence') return parent.item(is, shifted(was, Number(old.key)));
    if (is.kind !== 'mapping' || was.kind !== 'mapping') return undefined;
    const key = String(old.key);
    const survivors = occurrencesOf(was, key).filter(({ value }) => !removed.has(value));
    const entry = occurrencesOf(is, key)[survivors.indexOf(old.entry!)];
    return entry && parent.member(entry);
  };

  // A change whose place is lost is dropped here, and the final check refuses the edit.
  return left.flatMap((change): Change | [] => {
    const cursor = follow(change.cursor);
    if (cursor?.node.kind !== change.cursor.node.kind) return [];
    if (change.kind !== 'insert' || typeof change.key !== 'number') return { ...change, cursor };
    return { ...change, cursor, key: shifted(change.cursor.node, change.key) };
  });
}
