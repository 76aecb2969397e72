import { editError } from '../error.js';
import type { Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import type { CollectionNode } from '../tree/nodes.js';
import { applyEdits } from './apply-edits.js';
import type { Change } from './change.js';
import { composeEdits, uniteRemovals } from './compose-edits.js';
import type { Edit, Editor, EditSite } from './editor.js';

/** A text on its way through an edit, parsed. */
export interface Draft extends Scope {
  /** The sorted edits that make it of the original text. */
  readonly edits: readonly Edit[];
}

/** Applies sorted edits to a draft and parses the result. A syntax error is blamed on `offset`. */
export function nextDraft(draft: Draft, edits: readonly Edit[], offset: number): Draft {
  const { layer } = draft;
  const text = applyEdits(layer.text, edits);
  const { documents, diagnostics } = layer.adapter.parse(text, layer.context);
  const error = diagnostics?.find(({ severity }) => severity === 'error');
  if (error) throw editError(`the edit would leave a syntax error: ${error.message}`, offset);
  const all = draft.edits.length > 0 ? composeEdits(draft.edits, edits, layer.text) : edits;
  return { layer: { ...layer, text }, documents, edits: all };
}

function siteOf(cursor: Cursor): EditSite {
  const chain = cursor.chain();
  const trail = chain
    .filter(({ move }) => move === 'child')
    .map(({ parent, key, entry, node }) => ({
      parent: parent!.node as CollectionNode,
      key: key!,
      entry,
      node,
    }));
  const { text, context } = cursor.layer;
  return { text, context, root: chain[0]!.node, trail, node: cursor.node };
}

function askEditor(editor: Editor, change: Change): Edit[] {
  const { cursor } = change;
  if (change.kind === 'remove') return editor.remove(siteOf(cursor));
  if (change.kind === 'replace') return editor.replace(siteOf(cursor), change.value);
  const next = cursor.node.kind === 'sequence' && cursor.item(cursor.node, Number(change.key));
  if (next) return editor.insertBefore!(siteOf(next), change.value);
  return editor.insert(siteOf(cursor), change.key, change.value);
}

/** A change with the sorted edits that would make it if it were the only one. */
export interface Spelled {
  readonly change: Change;
  readonly edits: readonly Edit[];
}

export function spell(editor: Editor, change: Change): Spelled {
  const edits = uniteRemovals(askEditor(editor, change));
  const { text, context } = change.cursor.layer;
  editor.check?.({ text, context, root: change.cursor.chain()[0]!.node }, edits);
  return { change, edits };
}
