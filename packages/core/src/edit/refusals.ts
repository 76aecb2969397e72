import type { ParseResult } from '../adapter/format-adapter.js';
import { editError } from '../error.js';
import type { Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import { LineIndex } from '../text/line-index.js';
import type { Node, Span } from '../tree/nodes.js';
import { writtenNodes } from '../tree/walk.js';
import type { Change } from './find-changes.js';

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

function refuseSharedAnchors({ layer, documents }: Scope, changes: readonly Change[]): void {
  const vanishing = new Set<Node>();
  const changing = new Set<Node>();
  for (const { kind, cursor } of changes) {
    for (const { node } of cursor.chain()) changing.add(node);
    if (kind !== 'insert') for (const node of writtenNodes(cursor.node)) vanishing.add(node);
  }
  for (const document of new Set(changes.map(({ cursor }) => cursor.document))) {
    for (const node of writtenNodes(documents[document]!)) {
      if (node.kind !== 'alias' || !node.target || vanishing.has(node)) continue;
      if (!changing.has(node.target) && !vanishing.has(node.target)) continue;
      const { line } = new LineIndex(layer.text).position(node.start);
      const alias = layer.text.slice(node.start, node.end);
      const reason = `this node's anchor is used by the alias ${alias} on line ${line}`;
      throw editError(`${reason}, which would change too`, node.target.start);
    }
  }
}

/** Refuses changes that would reach further than the places that were named. */
export function refuseSideEffects(scope: Scope, changes: readonly Change[]): void {
  for (const { kind, cursor } of changes) {
    refuseIndirect(scope.layer.text, cursor);
    if (cursor.shared && kind !== 'insert') {
      const reason = 'the path names one instance, but this text declares all of them';
      throw editError(`${reason}; name the block itself to change them all`, cursor.point);
    }
  }
  refuseSharedAnchors(scope, changes);
}
