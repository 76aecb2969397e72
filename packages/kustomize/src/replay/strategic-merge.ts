import { at, isNull, list, mapping, overriding, textOf } from '../cell.js';
import type { Cell, List, Mapping } from '../cell.js';
import type { ResourceId } from './resource.js';

const DIRECTIVE = '$patch';

/** The keys that identify an item, by the list's field or by its last two fields. */
const MERGE_KEYS = new Map<string, readonly string[]>([
  ...[
    'containers',
    'initContainers',
    'ephemeralContainers',
    'env',
    'spec.volumes',
    'spec.imagePullSecrets',
    '.secrets',
    '.webhooks',
  ].map((field) => [field, ['name']] as const),
  ['volumeMounts', ['mountPath']],
  ['volumeDevices', ['devicePath']],
  ['containers.ports', ['containerPort', 'protocol']],
  ['initContainers.ports', ['containerPort', 'protocol']],
  ['spec.ports', ['port', 'protocol']],
  ['hostAliases', ['ip']],
  ['topologySpreadConstraints', ['topologyKey', 'whenUnsatisfiable']],
  ['metadata.ownerReferences', ['uid']],
  ['status.conditions', ['type']],
  // The items are scalars, and each is its own key.
  ['metadata.finalizers', []],
]);

/** The API versions in kustomize's own schema that have these lists. Others' lists are replaced. */
const WITH_SCHEMA = /^(\/v1|apps\/v1|(batch|admissionregistration\.k8s\.io)\/v1(beta1)?)$/;

/** `custom` means that the kustomization has a schema of its own, whose merge keys are guessed. */
type Schema = 'built-in' | 'custom' | 'none';

export function schemaFor(id: ResourceId, hasCustomSchema: boolean): Schema {
  if (hasCustomSchema) return 'custom';
  return WITH_SCHEMA.test(`${id.group}/${id.version}`) ? 'built-in' : 'none';
}

const directiveOf = (cell: Cell): string => textOf(at(cell, DIRECTIVE));
const isListDirective = (item: Cell): boolean =>
  item.kind === 'mapping' && item.entries.size === 1 && item.entries.has(DIRECTIVE);

const keyOf = (item: Cell, key: string | undefined): string =>
  textOf(key === undefined ? item : at(item, key));

/** A second key, such as a port's `protocol`, tells items apart only if both of them have it. */
function isSameItem(old: Cell, item: Cell, [first, second]: readonly string[]): boolean {
  if (keyOf(old, first) !== keyOf(item, first)) return false;
  const seconds = second === undefined ? [] : [keyOf(old, second), keyOf(item, second)];
  return seconds.includes('') || seconds[0] === seconds[1];
}

/** The merge key of a patch's item only names the existing item, so it keeps its origin. */
function mergeItem(
  old: Cell,
  item: Cell,
  keys: readonly string[],
  path: string[],
  schema: Schema,
): Cell | undefined {
  const [first, second] = keys;
  // Kustomize ignores the item if only one of the two gives the second key.
  if (first === undefined || (second && keyOf(old, second) !== keyOf(item, second))) return old;
  const name = at(old, first);
  const merged = mergeCell(old, item, path, schema);
  if (name && merged === old && merged.kind === 'mapping') {
    const doubt = "a patch names this item too, and the kustomization's own schema decides";
    merged.entries.set(first, schema === 'custom' ? { ...name, doubt } : name);
  }
  return merged;
}

function mergeKeys(
  patch: List,
  path: readonly string[],
  schema: Schema,
): readonly string[] | undefined {
  if (schema === 'none') return undefined;
  const [field = '', parent = ''] = path.toReversed();
  const known = MERGE_KEYS.get(`${parent}.${field}`) ?? MERGE_KEYS.get(field);
  const isNamed = schema === 'custom' && patch.items.every((item) => at(item, 'name'));
  return known ?? (isNamed ? ['name'] : undefined);
}

/** The items of the patch come first. Once a second key is in use, only its new items do. */
function mergeList(
  old: Cell | undefined,
  patch: List,
  path: string[],
  schema: Schema,
): List | undefined {
  const directive = patch.items.filter(isListDirective).map(directiveOf)[0];
  if (directive === 'delete') return undefined;
  const written = patch.items.filter((item) => !isListDirective(item));
  const keys = mergeKeys(patch, path, schema);
  if (!keys) return overriding(list(patch, written), old);

  const kept = old?.kind === 'list' && directive !== 'replace' ? old : undefined;
  const rest = [...(kept?.items ?? [])];
  const [, second] = keys;
  const staysInPlace = second !== undefined && [...rest, ...written].some((one) => at(one, second));
  const items = written.flatMap((item) => {
    const index = rest.findIndex((other) => isSameItem(other, item, keys));
    if (index < 0) return mergeCell(undefined, item, path, schema) ?? [];
    const merged = [mergeItem(rest[index]!, item, keys, path, schema) ?? []].flat();
    rest.splice(index, 1, ...(staysInPlace ? merged : []));
    return staysInPlace ? [] : merged;
  });
  return list(kept ?? overriding(patch, old), [...items, ...rest]);
}

function mergeMapping(
  old: Cell | undefined,
  patch: Mapping,
  path: string[],
  schema: Schema,
): Mapping | undefined {
  const directive = directiveOf(patch);
  if (directive === 'delete') return undefined;
  const isKept = old?.kind === 'mapping' && directive !== 'replace';
  const merged = isKept ? old : mapping(overriding(patch, old));
  for (const [key, value] of patch.entries) {
    if (key === DIRECTIVE) continue;
    const child = mergeCell(at(merged, key), value, [...path, key], schema);
    if (child) merged.entries.set(key, child);
    else merged.entries.delete(key);
  }
  return merged;
}

/** What a strategic merge patch makes of a value; `undefined` if it deletes it. Both are used up. */
export function mergeCell(
  old: Cell | undefined,
  patch: Cell,
  path: string[],
  schema: Schema,
): Cell | undefined {
  if (patch.kind === 'mapping') return mergeMapping(old, patch, path, schema);
  if (patch.kind === 'list') return mergeList(old, patch, path, schema);
  return isNull(patch) ? undefined : overriding(patch, old);
}
