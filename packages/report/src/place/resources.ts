import type { PathKey, Source } from '@pathspan/core';
import { UNTOLD } from '../finding.js';
import type { Resource } from '../finding.js';
import { addTo } from '../group.js';

/** A Kubernetes object in a file: a document, or at `prefix` an item of a `List`. */
export interface Declared extends Resource {
  readonly namespace: string;
  /** The start of a name that the cluster will complete. */
  readonly generateName: string;
  readonly document: number;
  readonly prefix: readonly PathKey[];
}

function declaredAt(source: Source, document: number, prefix: readonly PathKey[]): Declared {
  const field = (...keys: string[]): string => {
    const value = source.get([...prefix, ...keys], { document });
    return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  };
  return {
    document,
    prefix,
    kind: field('kind'),
    name: field('metadata', 'name'),
    generateName: field('metadata', 'generateName'),
    namespace: field('metadata', 'namespace'),
    apiVersion: field('apiVersion'),
  };
}

/** The API's name for the objects of a kind, such as `networkpolicies`. */
function pluralOf(kind: string): string {
  const word = kind.toLowerCase();
  if (/(s|x|ch|sh)$/.test(word)) return word === 'endpoints' ? word : `${word}es`;
  return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`;
}

/**
 * How well an object fits a resource of its name: 0 for not at all, and more for a better fit. An
 * object that declares no namespace gets one when it is applied, so it may fit any.
 */
export function fitness(declared: Declared, { kind, namespace, apiVersion }: Resource): number {
  const isOfKind =
    kind === UNTOLD
      ? declared.kind !== ''
      : kind === declared.kind || kind === pluralOf(declared.kind);
  if (!isOfKind || (namespace && declared.namespace && namespace !== declared.namespace)) return 0;
  return (
    1 + (namespace === declared.namespace ? 2 : 0) + (apiVersion === declared.apiVersion ? 1 : 0)
  );
}

/** A resource as a note names it, such as `Pod named "web" in the namespace "shop"`. */
export function describeResource({ kind, name, namespace }: Resource): string {
  if (kind === '' && (name === '' || name === UNTOLD)) return 'resource without a kind';
  return [
    kind === '' || kind === UNTOLD ? 'resource' : kind,
    ...(name === UNTOLD ? [] : [`named ${JSON.stringify(name)}`]),
    ...(namespace ? [`in the namespace ${JSON.stringify(namespace)}`] : []),
  ].join(' ');
}

/** Finds the objects of a file by kind, name and namespace. */
export class ResourceIndex {
  private readonly byName = new Map<string, Declared[]>();
  private readonly roots = new Map<number, Declared>();

  constructor(source: Source) {
    for (const [document, node] of source.documents.entries()) {
      if (node.kind === 'scalar' && node.value === null) continue;
      const root = declaredAt(source, document, []);
      this.add(root);
      this.roots.set(document, root);
      if (!/list$/i.test(root.kind)) continue;
      for (const { path } of source.locateAll('items[*]', { document })) {
        this.add(declaredAt(source, document, path));
      }
    }
  }

  /** The object that a document is. */
  at(document: number): Declared | undefined {
    return this.roots.get(document);
  }

  /** The names under which `find` has anything. */
  names(): Iterable<string> {
    return this.byName.keys();
  }

  /** The objects that fit best. There are several if the resource does not tell them apart. */
  find(resource: Resource): readonly Declared[] {
    const named = this.byName.get(resource.name) ?? [];
    const best = named.reduce((most, one) => Math.max(most, fitness(one, resource)), 1);
    return named.filter((one) => fitness(one, resource) === best);
  }

  private add(declared: Declared): void {
    const { name, generateName } = declared;
    // The last is how kubeconform spells a name that the cluster will complete.
    const names = [UNTOLD, name, ...(generateName ? [`${generateName}{{ generateName }}`] : [])];
    for (const one of new Set(names)) addTo(this.byName, one, declared);
  }
}
