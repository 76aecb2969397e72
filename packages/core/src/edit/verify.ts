import type { PathKey } from '../path/steps.js';
import type { Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import { writtenNodes } from '../tree/walk.js';
import { INNER_KEY, ValueBuilder } from '../values/to-value.js';
import { isValueObject, setKey, type Value } from '../values/value.js';
import type { Change } from './find-changes.js';

/** What the values should be after some changes, beside the old ones. */
interface Expectation {
  readonly children: Map<PathKey, Expectation>;
  outcome?: { readonly value: Value } | 'removed';
}

/** The way to a cursor's node through plain values, from the list of documents on. */
function valuePath(cursor: Cursor): PathKey[] {
  const path: PathKey[] = [cursor.document];
  for (const { move, key, parent } of cursor.chain()) {
    if (move === 'inner') path.push(INNER_KEY);
    if (move === 'child') path.push(...wrapperOf(parent!), key!);
  }
  return path;
}

function wrapperOf({ node: { tag } }: Cursor): string[] {
  return tag?.wraps && tag.key !== undefined ? [tag.key] : [];
}

function expectationOf(changes: readonly Change[], readBack: (value: Value) => Value): Expectation {
  const root: Expectation = { children: new Map() };
  for (const change of changes) {
    const path = valuePath(change.cursor);
    if (change.kind === 'insert') path.push(...wrapperOf(change.cursor), change.key);
    let at = root;
    for (const key of path) {
      const child: Expectation = at.children.get(key) ?? { children: new Map() };
      at.children.set(key, child);
      at = child;
    }
    at.outcome = change.kind === 'remove' ? 'removed' : { value: readBack(change.value) };
  }
  return root;
}

/** Compares values, with the two liberties that formats need. */
class Comparison {
  /** Collections that removals have emptied: a format may have no way to write them. */
  private readonly emptied = new Set<Value>();
  /** New objects, which a format with blocks may have written as a list of one block. */
  private readonly fresh = new Set<Value>();
  private readonly hasBlocks: () => boolean;

  constructor(hasBlocks: () => boolean) {
    this.hasBlocks = hasBlocks;
  }

  expected(old: Value, { outcome, children }: Expectation): Value {
    if (typeof outcome === 'object') {
      this.fresh.add(outcome.value);
      return outcome.value;
    }
    const isList = Array.isArray(old);
    const members = new Map<PathKey, Value>(isList ? old.entries() : Object.entries(old ?? {}));
    for (const [key, child] of children) {
      if (child.outcome === 'removed') members.delete(key);
      else members.set(key, this.expected(members.get(key) ?? null, child));
    }
    const value: Value = isList ? [...members.values()] : {};
    if (isValueObject(value))
      for (const [key, member] of members) setKey(value, String(key), member);
    if ([...members.values()].every((member) => this.emptied.has(member))) this.emptied.add(value);
    return value;
  }

  same(expected: Value, actual: Value | undefined, inFresh = false): boolean {
    if (actual === undefined) return this.emptied.has(expected);
    if (typeof expected !== 'object' || expected === null) return sameScalar(expected, actual);
    const fresh = inFresh || this.fresh.has(expected);
    if (Array.isArray(expected)) {
      if (!Array.isArray(actual) || actual.length > expected.length) return false;
      return expected.every((item, index) => this.same(item, actual[index], fresh));
    }
    if (fresh && Array.isArray(actual) && actual.length === 1 && this.hasBlocks()) {
      return this.same(expected, actual[0], true);
    }
    if (!isValueObject(actual)) return false;
    return (
      Object.keys(actual).every((key) => Object.hasOwn(expected, key)) &&
      Object.entries(expected).every(([key, member]) =>
        this.same(member, Object.hasOwn(actual, key) ? actual[key] : undefined, fresh),
      )
    );
  }
}

function sameScalar(a: Value, b: Value): boolean {
  if (Object.is(a, b)) return true;
  const numeric = (value: Value): value is number | bigint =>
    typeof value === 'number' || typeof value === 'bigint';
  // A large whole number may come back as a bigint.
  return numeric(a) && numeric(b) && (a == b || String(a) === String(b));
}

function valuesOf({ layer, documents }: Scope, openInner: boolean): Value[] {
  const builder = new ValueBuilder(layer, openInner);
  return documents.map((root) => builder.build(root));
}

function comparisonFor({ documents }: Scope): Comparison {
  let hasBlocks: boolean | undefined;
  return new Comparison(
    () =>
      (hasBlocks ??= documents.some((root) =>
        [...writtenNodes(root)].some((node) => node.kind === 'sequence' && node.blocks),
      )),
  );
}

function readBackOf({ layer }: Scope): (value: Value) => Value {
  return (value) => (layer.adapter.editor?.readBack ? layer.adapter.editor.readBack(value) : value);
}

/** Whether the values of `after` are those of `before` but for the changes. */
export function changedAsAsked(before: Scope, after: Scope, changes: readonly Change[]): boolean {
  const openInner = changes.some(({ cursor }) =>
    cursor.chain().some(({ move }) => move === 'inner'),
  );
  const comparison = comparisonFor(after);
  const expectation = expectationOf(changes, readBackOf(after));
  const expected = comparison.expected(valuesOf(before, openInner), expectation);
  return comparison.same(expected, valuesOf(after, openInner));
}

/** Whether `after` has one document, with this value. */
export function createdAsAsked(after: Scope, value: Value): boolean {
  return comparisonFor(after).same([readBackOf(after)(value)], valuesOf(after, false), true);
}
