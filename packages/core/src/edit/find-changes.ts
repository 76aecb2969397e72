import { editError } from '../error.js';
import { formatPath } from '../path/format-path.js';
import { restOfPath } from '../path/parse-path.js';
import { isWildcard, type Query } from '../path/query.js';
import type { PathKey, Step } from '../path/steps.js';
import type { Cursor } from '../resolve/cursor.js';
import type { Node } from '../tree/nodes.js';
import { earlierBranches } from '../tree/template-logic.js';
import { setKey, type Value, type ValueObject } from '../values/value.js';
import { occurrencesOf, type Removal, type Setting } from './change.js';
import type { Target } from './find-targets.js';

const QUOTE_HINT = "put such a key in quotes, as in labels['app.io/name']";

function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null;
}

function isAppend({ text, glue }: Step): boolean {
  return text === '-' && glue === '/';
}

function startsList(step: Step): boolean {
  return isAppend(step) || (step.index === 0 && step.kind !== 'quoted');
}

function isTrailingSlash(steps: readonly Step[], index: number): boolean {
  return index === steps.length - 1 && steps[index]!.glue === '/' && steps[index]!.text === '';
}

/** Refuses a missing step that could mean two things, since no entry in the file settles which. */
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

/** Wraps a value in the parents that the steps from `from` on name. */
export function nested(query: Query, from: number, value: Value, offset?: number): Value {
  return query.steps.slice(from).reduceRight<Value>((inner, step, at) => {
    if (isTrailingSlash(query.steps, from + at)) return inner;
    if (startsList(step)) return [inner];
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

export function changeToSet(query: Query, target: Target, value: Value): Setting {
  if (target.taken === query.steps.length) return replacement(target.cursor.shown, value);
  return { ...addition(query, target, value), addsPath: true };
}

/** Removes a member, and the duplicates of its key that would otherwise take its place. */
export function removalsAt(cursor: Cursor): Removal[] {
  const { parent, entry } = cursor;
  const cursors = [cursor];
  if (entry && parent?.node.kind === 'mapping') {
    const branches = earlierBranches(parent.node)?.get(entry.key);
    for (const other of occurrencesOf(parent.node, entry.key).slice(0, -1)) {
      if (other !== entry && !branches?.includes(other)) cursors.push(parent.member(other));
    }
  }
  return cursors.map((doomed) => ({ kind: 'remove', cursor: doomed }));
}

export function changesToDelete(query: Query, targets: readonly Target[]): Removal[] {
  const removals = targets.flatMap(({ cursor: { shown: cursor }, taken }) => {
    if (taken < query.steps.length) {
      throw editError(`there is no ${restOfPath(query, taken)} to delete`, cursor.point);
    }
    if (!cursor.parent) throw editError('a whole document cannot be deleted', cursor.point);
    if (cursor.move === 'tag') {
      const reason = `${cursor.key} is written as a tag; delete the entry that has it`;
      throw editError(reason, cursor.point);
    }
    return removalsAt(cursor);
  });
  return [...new Map(removals.map((removal) => [removal.cursor.node, removal])).values()];
}

/** The keys and indexes that the steps from `taken` on will have once they are added to `node`. */
export function missingKeys({ steps }: Query, taken: number, node?: Node): PathKey[] {
  return steps.slice(taken).flatMap((step, at): PathKey | [] => {
    if (at === 0 && node?.kind === 'sequence') return node.items.length;
    if (at === 0 && node?.kind === 'mapping') return step.text;
    if (isTrailingSlash(steps, taken + at)) return [];
    return startsList(step) ? 0 : step.text;
  });
}
