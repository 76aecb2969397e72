// The transformers that write a setting into the fields which their field specs name.
import { at, entriesOf, isNull, itemsOf, joined, mapping, overriding, textOf } from '../cell.js';
import type { Cell } from '../cell.js';
import { isOn, setting, textSetting } from '../read/settings.js';
import { slotsFor, type FieldSpec } from './field-specs.js';
import { idOf, idsOf, isClusterScoped, metadataOf, rememberId, type Resource } from './resource.js';
import { entrySlot, type Slot } from './slot.js';

const NEVER_RENAMED = new Set(['CustomResourceDefinition', 'APIService', 'Namespace']);

export function addAffix(
  resources: readonly Resource[],
  side: 'prefix' | 'suffix',
  affix: Cell | undefined,
  specs: readonly FieldSpec[],
): void {
  if (!affix) return;
  for (const resource of resources) {
    if (NEVER_RENAMED.has(idOf(resource.root).kind)) continue;
    rememberId(resource);
    for (const { cell, set } of slotsFor(resource, specs, affix)) {
      const [old, added] = [textOf(cell), textOf(affix)];
      set(joined(side === 'prefix' ? added + old : old + added, affix, cell ? [cell] : []));
    }
  }
}

/** The namespaces of the subjects that a role binding's namespace carries along. */
function subjectSlots({ root }: Resource, mode: string): Slot[] {
  if (mode === 'none') return [];
  const [key, value] =
    mode === 'allServiceAccounts' ? ['kind', 'ServiceAccount'] : ['name', 'default'];
  return itemsOf(at(root, 'subjects')).flatMap((subject) =>
    subject.kind === 'mapping' && textOf(at(subject, key)) === value
      ? [entrySlot(subject, 'namespace')]
      : [],
  );
}

/** `options` are the settings of a NamespaceTransformer. */
export function setNamespace(
  resources: readonly Resource[],
  namespace: Cell | undefined,
  specs: readonly FieldSpec[],
  options?: Cell,
): void {
  if (!namespace) return;
  const subjects = textSetting(options, 'setRoleBindingSubjects');
  const unsetOnly = isOn(options, 'unsetOnly');
  for (const resource of resources) {
    const id = idOf(resource.root);
    const isBinding = id.kind === 'RoleBinding' || id.kind === 'ClusterRoleBinding';
    const ownSpecs = specs.filter(({ path }) => {
      const field = path.join('/');
      if (field === 'metadata/name') return id.group === '' && id.version === 'v1';
      return field !== 'metadata/namespace' && !(isBinding && field === 'subjects/namespace');
    });
    rememberId(resource);
    const slots = [
      ...(isClusterScoped(id) ? [] : [entrySlot(metadataOf(resource.root), 'namespace')]),
      ...(isBinding ? subjectSlots(resource, subjects) : []),
      ...slotsFor(resource, ownSpecs, namespace),
    ];
    for (const { cell, set } of slots) {
      if (!unsetOnly || textOf(cell) === '') set(overriding(namespace, cell));
    }
  }
}

/** Adds labels or annotations. */
export function addPairs(
  resources: readonly Resource[],
  pairs: Cell | undefined,
  specs: readonly FieldSpec[],
): void {
  const entries = entriesOf(pairs);
  if (!pairs || entries.length === 0) return;
  for (const { cell, set } of resources.flatMap((one) => slotsFor(one, specs, pairs))) {
    const target = isNull(cell) ? mapping(pairs) : cell;
    if (target?.kind !== 'mapping') continue;
    set(target);
    for (const [key, value] of entries) target.entries.set(key, overriding(value, at(target, key)));
  }
}

export function setReplicas(
  resources: readonly Resource[],
  entry: Cell | undefined,
  specs: readonly FieldSpec[],
): void {
  if (!entry) return;
  const name = textSetting(entry, 'name');
  const { place, trail } = entry;
  const count = setting(entry, 'count') ?? { kind: 'scalar', value: 0, text: '0', place, trail };
  for (const resource of resources) {
    if (!idsOf(resource).some((id) => id.name === name)) continue;
    for (const { cell, set } of slotsFor(resource, specs, count)) set(overriding(count, cell));
  }
}
