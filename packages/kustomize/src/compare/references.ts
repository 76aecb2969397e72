// When a resource is renamed or moved, kustomize rewrites the fields that refer to it. They are
// known here by that effect: the text had a former name, and the build has the final one.
import type { Value } from '@pathspan/core';
import { at, scalar, step, textOf, type Cell } from '../cell.js';
import { idsOf } from '../replay/resource.js';
import type { Pair } from './pairs.js';
import { builtAt, builtText } from './same-value.js';

/** A scalar of the build that the replay lacks, or has with another value. */
export interface Difference {
  readonly pair: Pair;
  /** The keys that lead to it, without indexes. */
  readonly keys: readonly string[];
  readonly cell: Cell | undefined;
  readonly built: Value;
  /** The collections that hold it. */
  readonly parent: Cell;
  readonly builtParent: Value;
}

const SEVERAL = 'this refers to a resource that was renamed or moved, and several fit';

/** Applies each preference that leaves a candidate. */
function narrow(candidates: Pair[], preferences: ((pair: Pair) => boolean)[]): Pair[] {
  return preferences.reduce((left, prefers) => {
    const preferred = left.filter(prefers);
    return preferred.length > 0 ? preferred : left;
  }, candidates);
}

/** The origin of a rewritten reference: that of the name or namespace which it was given. */
export function rewrittenReference(
  { pair, keys, cell, built, parent, builtParent }: Difference,
  pairs: readonly Pair[],
): Cell | undefined {
  const field = keys.at(-1) === 'namespace' ? 'namespace' : 'name';
  const text = builtText(built);
  const oldName = textOf(field === 'name' ? cell : at(parent, 'name'));
  const newName = field === 'name' ? text : builtText(builtAt(builtParent, 'name'));
  const candidates = pairs.filter(
    ({ id, resource }) =>
      id.name === newName &&
      id[field] === text &&
      resource !== undefined &&
      idsOf(resource).some(({ name }) => name === oldName),
  );

  // The kind is given beside the name, or is a part of the path, as in `secretKeyRef.name`.
  const kind = builtText(builtAt(builtParent, 'kind'));
  const words = keys.slice(-2).join().toLowerCase();
  const namespace = builtText(builtAt(builtParent, 'namespace')) ?? pair.id.namespace;
  const origins = narrow(candidates, [
    ({ id }) => (kind ? id.kind === kind : words.includes(id.kind.toLowerCase())),
    ({ id }) => id.namespace === namespace,
  ]).flatMap(({ resource }) => at(resource?.root, 'metadata', field) ?? []);
  const [origin] = origins;
  if (!origin || text === undefined) return undefined;

  const { file, value } = origin.place;
  const written = cell ?? parent;
  if (origins.some(({ place }) => place.file !== file || place.value.start !== value.start)) {
    return scalar(text, { ...written, doubt: SEVERAL });
  }
  const parts = origins.length === 1 ? origin.trail : [];
  return scalar(text, { ...origin, trail: [step('referred to at', written), ...parts] });
}
