import type { Value } from '@pathspan/core';
import { at, textOf } from '../cell.js';
import type { Accumulation } from '../replay/layer.js';
import { idOf, metadataOf, rememberId, splitApiVersion } from '../replay/resource.js';
import type { Resource, ResourceId } from '../replay/resource.js';
import { builtAt, builtText } from './same-value.js';
import { expandVars } from './vars.js';

/** A document of the build, with the replayed resource that it is, if there is exactly one. */
export interface Pair {
  readonly built: Value;
  readonly id: ResourceId;
  readonly resource: Resource | undefined;
}

const LOCAL = 'config.kubernetes.io/local-config';
const HASH = /-[\da-z]{10}$/;

function builtId(built: Value): ResourceId {
  const field = (...keys: string[]): string => builtText(builtAt(built, ...keys)) ?? '';
  return {
    ...splitApiVersion(field('apiVersion')),
    kind: field('kind'),
    name: field('metadata', 'name'),
    namespace: field('metadata', 'namespace'),
  };
}

/** Gives a generated resource the name that the build gave it, which ends in a hash. */
function adoptHash(resource: Resource, name: string): void {
  const cell = at(resource.root, 'metadata', 'name');
  if (cell?.kind !== 'scalar' || cell.text !== name.replace(HASH, '') || cell.text === name) return;
  rememberId(resource);
  metadataOf(resource.root).entries.set('name', { ...cell, value: name, text: name });
}

/**
 * Pairs each built document with the replayed resource of the same kind, name and namespace. After
 * them come the resources that are local configuration: they are not built, but can be referred to.
 */
export function pairResources(documents: readonly Value[], made: Accumulation): Pair[] {
  const keyOf = ({ group, kind }: ResourceId, name: string): string => `${group}/${kind}/${name}`;
  const spellings = ({ root }: Resource, field: string): Set<string> => {
    const cell = at(root, 'metadata', field);
    const expanded = cell?.kind === 'scalar' ? expandVars(cell, made.vars) : cell;
    return new Set([textOf(cell), textOf(expanded)]);
  };
  const byName = new Map<string, Resource[]>();
  for (const resource of made.resources) {
    for (const name of spellings(resource, 'name')) {
      const key = keyOf(idOf(resource.root), name);
      byName.set(key, [...(byName.get(key) ?? []), resource]);
    }
  }

  const pairs = documents.map((built): Pair => {
    const id = builtId(built);
    const unhashed = byName.get(keyOf(id, id.name.replace(HASH, ''))) ?? [];
    const named = byName.get(keyOf(id, id.name)) ?? unhashed.filter((one) => one.isGenerated);
    const placed = named.filter((one) => spellings(one, 'namespace').has(id.namespace));
    // A newer kustomize knows more kinds that take no namespace.
    const found = placed.length === 0 && id.namespace === '' ? named : placed;
    const versioned = found.filter(({ root }) => idOf(root).version === id.version);
    return { built, id, resource: versioned.length === 1 ? versioned[0] : undefined };
  });

  const claims = new Map<Resource | undefined, number>();
  for (const { resource } of pairs) claims.set(resource, (claims.get(resource) ?? 0) + 1);
  const unique = pairs.map((pair) => {
    if (claims.get(pair.resource) !== 1) return { ...pair, resource: undefined };
    if (pair.resource?.isGenerated) adoptHash(pair.resource, pair.id.name);
    return pair;
  });
  const local = made.resources.filter(({ root }) => at(root, 'metadata', 'annotations', LOCAL));
  const unbuilt = local.filter((resource) => !claims.has(resource));
  return [
    ...unique,
    ...unbuilt.map((resource) => ({ built: null, id: idOf(resource.root), resource })),
  ];
}
