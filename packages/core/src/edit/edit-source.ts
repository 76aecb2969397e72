import type { ParseResult } from '../adapter/format-adapter.js';
import { editError } from '../error.js';
import type { Query } from '../path/query.js';
import type { Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import type { CollectionNode } from '../tree/nodes.js';
import { plainValue } from '../values/plain-value.js';
import type { Value } from '../values/value.js';
import { applyEdits, sortEdits } from './apply-edits.js';
import { composeEdits, uniteRemovals } from './compose-edits.js';
import type { Edit, Editor, EditSite } from './editor.js';
import { changesToDelete, changesToSet, nested, type Change } from './find-changes.js';
import { refuseBroken, refuseSideEffects } from './refusals.js';
import { planRound } from './removals.js';
import { changedAsAsked, createdAsAsked } from './verify.js';

function editorOf({ layer: { adapter } }: Scope, result: ParseResult): Editor {
  if (!adapter.editor) throw editError(`the ${adapter.name} adapter cannot edit`);
  refuseBroken(result);
  return adapter.editor;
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

/** Parses the text that some edits give. `offset` is the place to blame. */
function parseEdited({ layer }: Scope, edits: readonly Edit[], offset: number): Scope {
  const text = applyEdits(layer.text, edits);
  const { documents, diagnostics } = layer.adapter.parse(text, layer.context);
  const error = diagnostics?.find(({ severity }) => severity === 'error');
  if (error) throw editError(`the edit would leave a syntax error: ${error.message}`, offset);
  return { layer: { ...layer, text }, documents };
}

function confirm(before: Scope, after: Scope, changes: readonly Change[]): void {
  if (changedAsAsked(before, after, changes)) return;
  const reason =
    changes[0]!.kind === 'remove'
      ? 'removing this would change other values, or uncover a value that it overrides'
      : 'this cannot be written so that it reads back as given and no other value changes';
  throw editError(reason, changes[0]!.cursor.point);
}

function createDocument(scope: Scope, editor: Editor, query: Query, value: Value): Edit[] {
  const { text, context } = scope.layer;
  if (!editor.create || (query.document ?? 0) !== 0) {
    throw editError(`there is no document ${query.document ?? 0}`);
  }
  const root = nested(query, 0, value);
  const edits = editor.create(text, root, context);
  if (createdAsAsked(parseEdited(scope, edits, 0), root)) return edits;
  throw editError('this cannot be written so that it reads back as given');
}

export function setEdits(scope: Scope, result: ParseResult, query: Query, given: unknown): Edit[] {
  const editor = editorOf(scope, result);
  const value = plainValue(given, scope.layer.context.limits);
  if (scope.documents.length === 0) return createDocument(scope, editor, query, value);
  const changes = changesToSet(scope, query, value);
  refuseSideEffects(scope, changes);
  const edits = changes.flatMap((change) => {
    const site = siteOf(change.cursor);
    if (change.kind === 'insert') return editor.insert(site, change.key, change.value);
    return editor.replace(site, change.value);
  });
  confirm(scope, parseEdited(scope, edits, changes[0]!.cursor.point), changes);
  const { text } = scope.layer;
  return sortEdits(edits).filter((edit) => edit.text !== text.slice(edit.start, edit.end));
}

export function deleteEdits(scope: Scope, result: ParseResult, query: Query): Edit[] {
  const editor = editorOf(scope, result);
  const changes = changesToDelete(scope, query);
  refuseSideEffects(scope, changes);
  const { point } = changes[0]!.cursor;
  let edits: Edit[] = [];
  let current = scope;
  for (let doomed = changes.map(({ cursor }) => cursor); doomed.length > 0;) {
    const round = planRound(doomed);
    const removals = uniteRemovals(round.now.flatMap((cursor) => editor.remove(siteOf(cursor))));
    const next = parseEdited(current, removals, point);
    if (next.layer.text === current.layer.text) break;
    edits = composeEdits(edits, removals, current.layer.text);
    current = next;
    doomed = round.rest(next);
  }
  confirm(scope, current, changes);
  return edits;
}
