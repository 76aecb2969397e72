import type { PathKey, Source } from '@pathspan/core';
import type { Resource } from '../finding.js';
import { addTo } from '../group.js';

/** A Kubernetes object in a file: a document, or at `prefix` an item of a `List`. */
export interface Declared extends Resource {
  readonly document: number;
  readonly prefix: readonly PathKey[];
}

function declaredAt(source: Source, document: number, prefix: readonly PathKey[]): Declared {
  const field = (...keys: string[]): string | undefined => {
    const value = source.get([...prefix, ...keys], { document });
    return typeof value === 'string' ? value : undefined;
  };
  const stem = field('metadata', 'generateName');
  return {
    document,
    prefix,
    kind: field('kind') ?? '',
    // This is how kubeconform spells a name that the cluster will complete.
    name: stem ? `${stem}{{ generateName }}` : (field('metadata', 'name') ?? ''),
    apiVersion: field('apiVersion'),
  };
}

function identity({ kind, name }: Resource): string {
  return JSON.stringify([kind, name]);
}

/** Finds the objects of a file by kind and name. */
export class ResourceIndex {
  private readonly byIdentity = new Map<string, Declared[]>();
  private readonly byKind = new Map<string, Declared[]>();

  constructor(source: Source) {
    for (const document of source.documents.keys()) {
      const root = declaredAt(source, document, []);
      this.add(root);
      if (root.kind.toLowerCase() !== 'list') continue;
      for (const { path } of source.locateAll('items[*]', { document })) {
        this.add(declaredAt(source, document, path));
      }
    }
  }

  /** Objects in different namespaces may share a kind and a name. */
  find(resource: Resource): readonly Declared[] {
    const named = this.byIdentity.get(identity(resource)) ?? [];
    const versioned = named.filter(({ apiVersion }) => apiVersion === resource.apiVersion);
    return versioned.length > 0 ? versioned : named;
  }

  ofKind(kind: string): readonly Declared[] {
    return this.byKind.get(kind) ?? [];
  }

  private add(declared: Declared): void {
    addTo(this.byIdentity, identity(declared), declared);
    addTo(this.byKind, declared.kind, declared);
  }
}
