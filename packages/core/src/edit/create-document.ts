import { editError } from '../error.js';
import type { Query } from '../path/query.js';
import type { PathKey } from '../path/steps.js';
import { plainValue } from '../values/plain-value.js';
import type { Value } from '../values/value.js';
import { nextDraft } from './draft.js';
import { missingKeys, nested } from './find-changes.js';
import type { Workplace } from './job.js';
import { joinValues } from './join-additions.js';
import type { EditedEntry, EditPlan, EditRequest } from './plan.js';
import { valueTest } from './verify.js';

/** Carries out requests on a text that has no document yet. */
export function createDocument(
  { scope, editor }: Workplace,
  requests: readonly (readonly [Query, EditRequest])[],
): EditPlan {
  const { text, context } = scope.layer;
  const roots: Value[] = [];
  const entries: EditedEntry[] = [];
  for (const [query, request] of requests) {
    if (request.existingOnly) continue;
    if (!editor.create || !('set' in request) || (query.document ?? 0) !== 0) {
      throw editError(`there is no document ${query.document ?? 0}`);
    }
    roots.push(nested(query, 0, plainValue(request.set, context.limits)));
    const path: PathKey[] = missingKeys(query, 0);
    entries.push({ action: 'add', document: 0, path, line: 1, column: 1, literal: true });
  }
  if (roots.length === 0) return { edits: [], entries, warnings: [] };
  const root = joinValues(roots);
  const edits = editor.create!(text, root, context);
  const draft = nextDraft({ ...scope, edits: [] }, edits, 0);
  const [written, ...others] = draft.documents;
  if (!written || others.length > 0 || !valueTest(draft)(root, written)) {
    throw editError('this cannot be written so that it reads back as given');
  }
  return { edits, entries, warnings: [] };
}
