import type { ParseResult } from '../adapter/format-adapter.js';
import { editError } from '../error.js';
import type { Cursor } from '../resolve/cursor.js';
import type { LineIndex } from '../text/line-index.js';
import { findMerged, hasMerges } from '../tree/lookup.js';
import type { AliasNode, Node, Span } from '../tree/nodes.js';
import { writtenNodes } from '../tree/walk.js';
import { addTo, occurrencesOf, type Change } from './change.js';

/** For each document's root, the aliases in it by their targets. */
const aliasesByRoot = new WeakMap<Node, ReadonlyMap<Node, readonly AliasNode[]>>();

export const UNCOVERS =
  'removing this would change other values, or uncover a value that it overrides';

export function refuseBroken({ diagnostics }: ParseResult): void {
  const error = diagnostics?.find(({ severity }) => severity === 'error');
  if (error)
    throw editError(`mend this syntax error before editing: ${error.message}`, error.start);
}

function refuseIndirect(text: string, cursor: Cursor): void {
  const written = ({ start, end }: Span): string => text.slice(start, end);
  for (const { move, parent, route } of cursor.chain()) {
    if (!parent) continue;
    if (move === 'embedded' || (move === 'inner' && parent.node.tag)) {
      throw editError('the path leads inside a string; set the whole string instead', parent.point);
    }
    let alias: Span | undefined = move === 'alias' ? parent.node : undefined;
    for (let merge = route; merge; merge = merge.outer) alias = merge.span;
    if (alias) {
      const reason = `the value is reached through the alias or merge ${written(alias)}`;
      throw editError(`${reason}; an edit would change all that shares it`, alias.start);
    }
  }
}

export function aliasesIn(root: Node): ReadonlyMap<Node, readonly AliasNode[]> {
  const known = aliasesByRoot.get(root);
  if (known) return known;
  const aliases = new Map<Node, AliasNode[]>();
  for (const node of writtenNodes(root)) {
    if (node.kind === 'alias' && node.target) addTo(aliases, node.target, node);
  }
  aliasesByRoot.set(root, aliases);
  return aliases;
}

function refuseSharedAnchors(changes: readonly Change[], lines: LineIndex): void {
  const vanishing = new Set<Node>();
  const uses = new Set<readonly AliasNode[] | undefined>();
  for (const { kind, cursor, namedEverywhere } of changes) {
    const chain = cursor.chain();
    const aliases = aliasesIn(chain[0]!.node);
    if (aliases.size === 0) continue;
    const from = chain.findIndex(({ node }) => node === namedEverywhere);
    for (const { node } of chain.slice(Math.max(from, 0))) uses.add(aliases.get(node));
    for (const node of kind === 'insert' ? [] : writtenNodes(cursor.node)) {
      vanishing.add(node);
      uses.add(aliases.get(node));
    }
  }
  for (const aliases of uses) {
    const alias = aliases?.find((node) => !vanishing.has(node));
    if (!alias) continue;
    const written = changes[0]!.cursor.layer.text.slice(alias.start, alias.end);
    const { line } = lines.position(alias.start);
    const reason = `this node's anchor is used by the alias ${written} on line ${line}`;
    throw editError(`${reason}, which would change too`, alias.target!.start);
  }
}

/** `0x10` and `16` are one key to a YAML parser, but a person may have meant either line. */
function refuseLookalikeKeys(text: string, cursor: Cursor): void {
  for (const { parent, entry, move } of cursor.chain()) {
    if (move !== 'child' || !entry || parent!.node.kind !== 'mapping') continue;
    const twins = occurrencesOf(parent!.node, entry.key);
    if (twins.length < 2) continue;
    const written = twins.map(({ keyStart, keyEnd }) => text.slice(keyStart, keyEnd));
    const other = written.find((key) => key !== entry.key && !/^["'*(]/.test(key));
    if (other === undefined || written.every((key) => key === other)) continue;
    const reason = `the keys ${[...new Set(written)].join(' and ')} are read as one key`;
    throw editError(`${reason}; put them in quotes to tell them apart`, entry.keyStart);
  }
}

function overridesMerged({ parent, entry }: Cursor): boolean {
  const mapping = parent!.node;
  if (!entry || entry.merge || mapping.kind !== 'mapping' || !hasMerges(mapping)) return false;
  const { start, end } = mapping;
  const entries = mapping.entries.filter(({ merge }) => merge);
  return findMerged({ kind: 'mapping', start, end, entries }, entry.key) !== undefined;
}

/** Refuses a place that stands for more than the path named. */
export function refuseShared({ kind, cursor }: Change): void {
  if (cursor.shared && kind !== 'insert') {
    const reason = 'the path names one instance, but this text declares all of them';
    throw editError(`${reason}; name the block itself to change them all`, cursor.point);
  }
  const unsettled = cursor.chain().find((link) => link.unsettled);
  if (unsettled) {
    const reason = 'the text does not settle which block has that index';
    throw editError(`${reason}; name the block as it is written`, unsettled.point);
  }
  refuseIndirect(cursor.layer.text, cursor);
}

/** Refuses changes that would reach further than their own places. */
export function refuseSideEffects(changes: readonly Change[], lines: LineIndex): void {
  for (const { kind, cursor } of changes) {
    refuseLookalikeKeys(cursor.layer.text, cursor);
    if (kind === 'remove' && overridesMerged(cursor)) throw editError(UNCOVERS, cursor.point);
  }
  refuseSharedAnchors(changes, lines);
}
