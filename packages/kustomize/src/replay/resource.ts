import { at, itemsOf, mapping, textOf, type Cell, type Mapping } from '../cell.js';

export interface ResourceId {
  readonly group: string;
  readonly version: string;
  readonly kind: string;
  readonly name: string;
  readonly namespace: string;
}

export interface Resource {
  root: Mapping;
  /** What it was called before each change of its name or namespace, oldest first. */
  readonly formerIds: ResourceId[];
  /** A generator made it, so the build may append a hash to its name. */
  isGenerated?: boolean;
  /** It stands in for a resource of a remote base, whose own text is unknown. */
  readonly isRemote?: boolean;
}

/** The built-in kinds that have no namespace. Kustomize gives one to every kind it does not know. */
const CLUSTER_SCOPED = new Set(
  `APIService CertificateSigningRequest ClusterRole ClusterRoleBinding ComponentStatus CSIDriver
  CSINode CustomResourceDefinition FlowSchema IngressClass MutatingWebhookConfiguration Namespace
  Node PersistentVolume PodSecurityPolicy PriorityClass PriorityLevelConfiguration RuntimeClass
  StorageClass ValidatingWebhookConfiguration VolumeAttachment`.split(/\s+/),
);

/** Kubernetes' own groups have no domain, as in `apps`, or one under `k8s.io`. */
const isBuiltIn = ({ group }: ResourceId): boolean => /^[^.]*$|\.k8s\.io$/.test(group);

export const isClusterScoped = (id: ResourceId): boolean =>
  CLUSTER_SCOPED.has(id.kind) && isBuiltIn(id);

export function splitApiVersion(apiVersion: string): { group: string; version: string } {
  const slash = apiVersion.indexOf('/');
  return { group: apiVersion.slice(0, Math.max(slash, 0)), version: apiVersion.slice(slash + 1) };
}

export function idOf(root: Cell): ResourceId {
  const { group, version } = splitApiVersion(textOf(at(root, 'apiVersion')));
  const name = textOf(at(root, 'metadata', 'name'));
  const namespace = textOf(at(root, 'metadata', 'namespace'));
  return { group, version, kind: textOf(at(root, 'kind')), name, namespace };
}

/** Every id that the resource has had, oldest first. */
export const idsOf = ({ formerIds, root }: Resource): ResourceId[] => [...formerIds, idOf(root)];

export function rememberId(resource: Resource): void {
  resource.formerIds.push(idOf(resource.root));
}

/** The namespace by which kustomize compares and selects. */
export function effectiveNamespace(id: ResourceId): string {
  return isClusterScoped(id) ? '_non_namespaceable_' : id.namespace || 'default';
}

/** The resource that has this id, or had it in an earlier layer. */
export function findById(resources: readonly Resource[], id: ResourceId): Resource | undefined {
  return resources.find((resource) =>
    idsOf(resource).some(
      (own) =>
        own.name === id.name &&
        own.kind === id.kind &&
        own.group === id.group &&
        own.version === id.version &&
        (resource.isRemote || effectiveNamespace(own) === effectiveNamespace(id)),
    ),
  );
}

/** The objects among the documents of a file, with those of a `List` in its place. */
export function objectsIn(documents: readonly Cell[]): Mapping[] {
  return documents.flatMap((cell) => {
    if (cell.kind !== 'mapping' || cell.entries.size === 0) return [];
    const isList = textOf(at(cell, 'kind')).endsWith('List') && cell.entries.has('items');
    return isList ? objectsIn(itemsOf(at(cell, 'items'))) : [cell];
  });
}

export function metadataOf(root: Mapping): Mapping {
  const metadata = at(root, 'metadata');
  if (metadata?.kind === 'mapping') return metadata;
  const made = mapping(root);
  root.entries.set('metadata', made);
  return made;
}
