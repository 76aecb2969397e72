import { PathspanError } from '../error.js';
import { isWildcard, type Query } from '../path/query.js';
import type { PathKey } from '../path/steps.js';
import type { Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import { isLiteral } from '../resolve/is-literal.js';
import type { LineIndex } from '../text/line-index.js';
import { keyAsWritten } from '../tree/key-as-written.js';
import { plainValue } from '../values/plain-value.js';
import { spellAll } from './carry-out.js';
import type { Change, Setting } from './change.js';
import { checkTarget } from './check-target.js';
import type { Spelled } from './draft.js';
import type { Editor } from './editor.js';
import { changesToDelete, changeToSet, missingKeys } from './find-changes.js';
import { findTargets, type Target } from './find-targets.js';
import { hiddenTag } from './moved-values.js';
import { foldNamedUses } from './named-uses.js';
import { narrowChange } from './narrow-change.js';
import type { EditedEntry, EditRequest } from './plan.js';
import { refuseShared, refuseSideEffects } from './refusals.js';
import type { Warning } from './review-written.js';

/** A source, as far as editing needs it. */
export interface Workplace {
  readonly scope: Scope;
  readonly editor: Editor;
  readonly lines: LineIndex;
}

/** A request that has passed every check which needs no new parse. */
export interface Job {
  readonly entries: EditedEntry[];
  readonly spelled: readonly Spelled[];
  readonly warnings: readonly Warning[];
  /** Where collections are changed member by member: the job that writes them anew instead. */
  readonly fallback?: () => Job;
}

const REWRITTEN = 'the whole collection is written anew, without its comments';
const SHARED = 'all instances of the block share this text, so the edit changes each of them';

/** A cursor's path, in which a key such as `3.10` has its spelling instead of its name, `3.1`. */
function pathAsWritten(cursor: Cursor): PathKey[] {
  const path = cursor.path();
  for (const { entry, layer, depth } of cursor.chain()) {
    const written = entry && keyAsWritten(layer.text, entry);
    if (written !== entry?.key) path[depth - 1] = written!;
  }
  return path;
}

function entryOf(
  { cursor, taken }: Target,
  query: Query,
  request: EditRequest,
  lines: LineIndex,
): EditedEntry {
  const literal = isLiteral(cursor);
  checkTarget({ cursor, taken }, query, literal);
  const missing: PathKey[] = missingKeys(query, taken, cursor.node);
  const action = !('set' in request) ? 'delete' : missing.length > 0 ? 'add' : 'set';
  const { line, column } = lines.position(cursor.point);
  const path = [...pathAsWritten(cursor), ...missing];
  return { action, document: cursor.document, path, line, column, literal };
}

function jobOf(
  { editor, lines }: Workplace,
  entries: EditedEntry[],
  changes: readonly Change[],
  warnings: readonly Warning[] = [],
): Job {
  refuseSideEffects(changes, lines);
  const change = changes.find(({ cursor }) => cursor.chain().some(({ shared }) => shared));
  const all = change ? [...warnings, { change, message: SHARED }] : warnings;
  return { entries, spelled: spellAll(editor, changes), warnings: all };
}

function settingJob(place: Workplace, entries: EditedEntry[], settings: readonly Setting[]): Job {
  const whole = settings.map((change) => {
    const { node } = change.cursor;
    const isCollection =
      change.kind === 'replace' && (node.kind === 'mapping' || node.kind === 'sequence');
    return isCollection ? { ...change, partOf: node } : change;
  });
  if (!whole.some(({ partOf }) => partOf)) return jobOf(place, entries, whole);
  const fallback = (): Job =>
    jobOf(place, entries, whole, [{ change: whole[0]!, message: REWRITTEN }]);
  try {
    const warnings: Warning[] = [];
    const narrowed = whole.flatMap((change): Change | Change[] => {
      const parts = change.kind === 'replace' ? narrowChange(place.editor, change) : undefined;
      if (!parts) return change;
      const { node } = change.cursor;
      const tag = parts.length > 0 ? hiddenTag(node) : undefined;
      if (tag) warnings.push({ change, message: `the tag ${tag} stays on the new value` });
      return parts.map((part) => ({
        ...part,
        partOf: node,
        namedEverywhere: change.namedEverywhere,
      }));
    });
    const isNarrowed =
      narrowed.length !== whole.length || narrowed.some((it, at) => it !== whole[at]);
    return { ...jobOf(place, entries, narrowed, warnings), ...(isNarrowed && { fallback }) };
  } catch (error) {
    if (error instanceof PathspanError) return fallback();
    throw error;
  }
}

/** Finds what a request changes in a text that has a document, and has the editor spell it. */
export function prepareJob(place: Workplace, query: Query, request: EditRequest): Job {
  const { scope, lines } = place;
  const value = 'set' in request ? plainValue(request.set, scope.layer.context.limits) : undefined;
  const found = findTargets(scope, query, request.existingOnly === true, lines);
  // A removal inside an anchor may uncover other merged values where it is used, so it is not folded.
  const folds = value !== undefined && query.steps.some(isWildcard);
  const targets = folds ? foldNamedUses(scope, found) : found;
  const entries = targets.map((target) => entryOf(target, query, request, lines));
  if (value === undefined) {
    const removals = changesToDelete(query, targets);
    removals.forEach(refuseShared);
    return jobOf(place, entries, removals);
  }
  const unquoted = 'set' in request && request.unquoted === true;
  const settings = targets.map((target) => ({
    ...changeToSet(query, target, value),
    unquoted,
    namedEverywhere: target.namedEverywhere,
  }));
  settings.forEach(refuseShared);
  return settingJob(place, entries, settings);
}
