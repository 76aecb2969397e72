import { isValueObject } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';

/** The schema of one version of a custom resource. */
export interface Definition {
  readonly apiVersion: string;
  readonly kind: string;
  readonly schema: ValueObject;
}

/** The schema of a version that has none, which Kubernetes allowed before `apiextensions.k8s.io/v1`. */
const ANY_OBJECT = { type: 'object', 'x-kubernetes-preserve-unknown-fields': true };

function objectAt(value: Value | undefined, ...keys: string[]): ValueObject | undefined {
  const found = keys.reduce((at, key) => (isValueObject(at) ? at[key] : undefined), value);
  return isValueObject(found) ? found : undefined;
}

/** The items of a `List`, or of a list of one kind such as `RoleList`; otherwise `undefined`. */
export function listItems(value: Value): Value[] | undefined {
  if (!isValueObject(value) || typeof value.kind !== 'string') return undefined;
  return value.kind.endsWith('List') && Array.isArray(value.items) ? value.items : undefined;
}

/** Whether a document is a custom resource definition, or a list that has one. */
export function holdsDefinitions(document: Value): boolean {
  const objects = listItems(document) ?? [document];
  return objects.some((one) => objectAt(one)?.kind === 'CustomResourceDefinition');
}

export function definitionsIn(document: Value): Definition[] {
  const items = listItems(document);
  if (items) return items.flatMap(definitionsIn);
  const spec = objectAt(document, 'spec');
  const kind = objectAt(spec, 'names')?.kind;
  const group = spec?.group;
  if (!spec || !holdsDefinitions(document)) return [];
  if (typeof kind !== 'string' || typeof group !== 'string') return [];
  // In `v1beta1` one version and one schema may stand directly in `spec`.
  const versions = Array.isArray(spec.versions) ? spec.versions : [{ name: spec.version ?? null }];
  const shared = objectAt(spec, 'validation', 'openAPIV3Schema') ?? ANY_OBJECT;
  return versions.flatMap((version) => {
    const name = objectAt(version)?.name;
    const schema = objectAt(version, 'schema', 'openAPIV3Schema') ?? shared;
    return typeof name === 'string' ? [{ apiVersion: `${group}/${name}`, kind, schema }] : [];
  });
}
