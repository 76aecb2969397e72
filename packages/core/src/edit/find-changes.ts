import { editError, type PathspanError } from '../error.js';
import { formatPath } from '../path/format-path.js';
import { restOfPath } from '../path/parse-path.js';
import { isWildcard, type Query } from '../path/query.js';
import type { PathKey, Step } from '../path/steps.js';
import { allMatches } from '../resolve/all-matches.js';
import { bestMatch, type Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import { LineIndex } from '../text/line-index.js';
import type { Node } from '../tree/nodes.js';
import { setKey, type Value, type ValueObject } from '../values/value.js';

/** One thing to do at a cursor. For `insert`, the cursor is at the collection. */
export type Setting =
  | { readonly kind: 'replace'; readonly cursor: Cursor; readonly value: Value }
  | {
      readonly kind: 'insert';
      readonly cursor: Cursor;
      readonly key: PathKey;
      readonly value: Value;
    };
export type Change = Setting | { readonly kind: 'remove'; readonly cursor: Cursor };

/** Where a path leads, and the steps that do not exist there yet. */
interface Target {
  readonly cursor: Cursor;
  readonly taken: number;
}

const LINES_NAMED = 5;
const QUOTE_HINT = "put such a key in quotes, as in labels['app.io/name']";

function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null;
}

function ambiguous(scope: Scope, cursors: readonly Cursor[]): PathspanError {
  const lines = new LineIndex(scope.layer.text);
  const named = cursors.slice(0, LINES_NAMED).map(({ point }) => lines.position(point).line);
  const list = named.join(', ') + (cursors.length > LINES_NAMED ? ', …' : '');
  const where = cursors.some(({ document }) => document !== cursors[0]!.document)
    ? `documents (lines ${list}); name one, as in [DocId: 0] or [kind=Service]`
    : `blocks or items (lines ${list}); name one by its index, or all with [*]`;
  return editError(`the path matches equally well in several ${where}`, cursors[0]!.point);
}

/** Leaves out the cursors that others of them have gone on from. */
function innermostOnly(cursors: readonly Cursor[]): Cursor[] {
  const above = new Set(cursors.flatMap((cursor) => cursor.parent?.chain() ?? []));
  return [...new Set(cursors)].filter((cursor) => !above.has(cursor));
}

/** Leaves out the matches inside other matches, which an edit of the outer one takes along. */
function outermostOnly(cursors: readonly Cursor[]): Cursor[] {
  const matched = new Set(cursors.map(({ shown }) => shown.node));
  return cursors.filter(
    ({ shown }) =>
      !shown.parent?.chain().some(({ node }) => node !== shown.node && matched.has(node)),
  );
}

function findTargets(scope: Scope, query: Query): Target[] {
  const { steps, document } = query;
  const { cursors, taken } = bestMatch(scope, steps, document, true);
  if (cursors.length === 0) throw editError(`there is no document ${document ?? 0}`);
  if (steps[taken]?.kind === 'where' && !cursors[0]!.shown.parent) {
    throw editError(`nothing meets [${steps[taken].text}]`, cursors[0]!.point);
  }
  if (steps.some(isWildcard)) {
    const matches = outermostOnly(allMatches(scope, steps, document));
    if (matches.length === 0)
      throw editError('nothing matches the path, and a wildcard adds no keys', cursors[0]!.point);
    return matches.map((cursor) => ({ cursor, taken: steps.length }));
  }
  // The way to a missing key leads through a list of blocks into the block, where the key belongs.
  // An index, though, is meant for the list.
  const next = steps[taken];
  const addsItem = next !== undefined && (next.kind === 'index' || isAppend(next));
  const lists = addsItem ? cursors.filter(({ node }) => node.kind === 'sequence') : [];
  let equals = innermostOnly(lists.length > 0 ? lists : cursors);
  if (taken === steps.length) {
    equals = [...new Map(equals.map((cursor) => [cursor.shown.node, cursor])).values()];
  }
  const filled = equals.filter(({ parent, node }) => parent !== undefined || !isNull(node));
  if (filled.length > 1 || (filled.length === 0 && equals.length > 1)) {
    throw ambiguous(scope, filled.length > 1 ? filled : equals);
  }
  return [{ cursor: filled[0] ?? equals[0]!, taken }];
}

function isAppend({ text, glue }: Step): boolean {
  return text === '-' && glue === '/';
}

/** With no entry in the file to settle it, a step that could mean two things is not guessed at. */
function refuseUnclearKey({ steps, path }: Query, index: number, offset: number | undefined): void {
  const { kind, text, glue } = steps[index]!;
  if (kind === 'name' && index + 1 < steps.length) {
    const remedy = `write ['${text}'] for a key, or set the whole list`;
    throw editError(`[${text}] could be a new key or a new item with that name; ${remedy}`, offset);
  }
  if (kind === 'key' && glue === '.' && text.includes('/') && typeof path === 'string') {
    throw editError(`${text} could be the end of a key with dots; ${QUOTE_HINT}`, offset);
  }
}

/** A value inside the parents that these missing steps name. */
export function nested(query: Query, from: number, value: Value, offset?: number): Value {
  return query.steps.slice(from).reduceRight<Value>((inner, step, at) => {
    if (step.glue === '/' && step.text === '' && from + at === query.steps.length - 1) return inner;
    if (isAppend(step) || (step.index === 0 && step.kind !== 'quoted')) return [inner];
    if (step.kind === 'index' || step.kind === 'where' || isWildcard(step)) {
      const rest = restOfPath(query, from + at);
      throw editError(
        `${rest} does not exist, and only keys and a first item can be added`,
        offset,
      );
    }
    refuseUnclearKey(query, from + at, offset);
    const parent: ValueObject = {};
    setKey(parent, step.text, inner);
    return parent;
  }, value);
}

function addition(query: Query, { cursor, taken }: Target, value: Value): Setting {
  const { node, point } = cursor;
  const step = query.steps[taken]!;
  if (isNull(node)) return { kind: 'replace', cursor, value: nested(query, taken, value, point) };
  const inner = nested(query, taken + 1, value, point);
  const here = formatPath(cursor.path()) || 'the root';
  if (node.kind === 'mapping' && step.kind !== 'where') {
    return { kind: 'insert', cursor, key: step.text, value: inner };
  }
  if (node.kind === 'sequence' && (step.index === node.items.length || isAppend(step))) {
    return { kind: 'insert', cursor, key: node.items.length, value: inner };
  }
  if (node.kind === 'sequence') {
    const remedy = `[${node.items.length}] appends one`;
    throw editError(`${here} has no item [${step.text}]; ${remedy}`, point);
  }
  if (node.kind === 'mapping') throw editError(`${here} does not meet [${step.text}]`, point);
  const missing = restOfPath(query, taken);
  const hint = step.glue === '.' ? `; if a new key has dots, ${QUOTE_HINT}` : '';
  throw editError(
    `${here} is no mapping or list, so ${missing} cannot be added to it${hint}`,
    point,
  );
}

function replacement(cursor: Cursor, value: Value): Setting {
  const { parent, key, route, move } = cursor;
  if (!parent || typeof key !== 'string') return { kind: 'replace', cursor, value };
  if (move === 'tag') return replacement(parent.shown, { [key]: value });
  // A key that is only merged in is overridden in the mapping that was named.
  return route
    ? { kind: 'insert', cursor: parent, key, value }
    : { kind: 'replace', cursor, value };
}

export function changesToSet(scope: Scope, query: Query, value: Value): Setting[] {
  return findTargets(scope, query).map((target) =>
    target.taken === query.steps.length
      ? replacement(target.cursor.shown, value)
      : addition(query, target, value),
  );
}

export function changesToDelete(scope: Scope, query: Query): Change[] {
  return findTargets(scope, query).map(({ cursor: { shown: cursor }, taken }) => {
    if (taken < query.steps.length) {
      throw editError(`there is no ${restOfPath(query, taken)} to delete`, cursor.point);
    }
    if (!cursor.parent) throw editError('a whole document cannot be deleted', cursor.point);
    if (cursor.move === 'tag') {
      throw editError(
        `${cursor.key} is written as a tag; delete the entry that has it`,
        cursor.point,
      );
    }
    return { kind: 'remove', cursor };
  });
}
