// The fields that kustomize's transformers change unless `configurations` adds more.
import type { FieldSpec } from './field-specs.js';

/** Each kind may have its group before it, as in `apps/StatefulSet`. */
function specs(path: string, create: boolean, kinds = ''): FieldSpec[] {
  return kinds.split(' ').map((name) => {
    const [kind, group] = name.split('/').reverse();
    return { path: path.split('/'), create, kind, group };
  });
}

const WORKLOADS = 'ReplicationController Deployment ReplicaSet DaemonSet';

const inTemplates = (field: string, statefulSet: string): FieldSpec[] => [
  ...specs(`metadata/${field}`, true),
  ...specs(`spec/template/metadata/${field}`, true, `${WORKLOADS} ${statefulSet} batch/Job`),
  ...specs(`spec/jobTemplate/metadata/${field}`, true, 'batch/CronJob'),
  ...specs(`spec/jobTemplate/spec/template/metadata/${field}`, true, 'batch/CronJob'),
];

const templateLabels = [
  ...inTemplates('labels', 'apps/StatefulSet'),
  ...specs('spec/volumeClaimTemplates[]/metadata/labels', true, 'apps/StatefulSet'),
];

const POD_SELECTORS = ['podAffinity', 'podAntiAffinity']
  .flatMap((affinity) => [
    `affinity/${affinity}/preferredDuringSchedulingIgnoredDuringExecution/podAffinityTerm`,
    `affinity/${affinity}/requiredDuringSchedulingIgnoredDuringExecution`,
  ])
  .concat('topologySpreadConstraints')
  .map((path) => `spec/template/spec/${path}/labelSelector/matchLabels`);

const selectorLabels = [
  ...specs('spec/selector', true, 'Service ReplicationController').map((spec) => ({
    ...spec,
    version: 'v1',
  })),
  ...specs('spec/selector/matchLabels', true, 'Deployment ReplicaSet DaemonSet apps/StatefulSet'),
  ...specs('spec/selector/matchLabels', false, 'batch/Job policy/PodDisruptionBudget'),
  ...specs('spec/jobTemplate/spec/selector/matchLabels', false, 'batch/CronJob'),
  ...POD_SELECTORS.flatMap((path) => specs(path, false, 'apps/Deployment apps/StatefulSet')),
  ...['spec', 'spec/ingress/from', 'spec/egress/to'].flatMap((path) =>
    specs(`${path}/podSelector/matchLabels`, false, 'networking.k8s.io/NetworkPolicy'),
  ),
];

export const METADATA_LABELS = specs('metadata/labels', true);
export const METADATA_NAME = specs('metadata/name', false);

/** By the field of a configuration file that extends them. */
export const DEFAULT_FIELD_SPECS = {
  namePrefix: METADATA_NAME,
  nameSuffix: METADATA_NAME,
  namespace: [
    ...specs('metadata/name', true, 'Namespace'),
    ...specs('spec/service/namespace', true, 'apiregistration.k8s.io/APIService'),
    ...specs(
      'spec/conversion/webhook/clientConfig/service/namespace',
      false,
      'apiextensions.k8s.io/CustomResourceDefinition',
    ),
  ],
  labels: [],
  templateLabels,
  commonLabels: [...templateLabels, ...selectorLabels],
  commonAnnotations: inTemplates('annotations', 'StatefulSet'),
  replicas: specs('spec/replicas', true, 'Deployment ReplicationController ReplicaSet StatefulSet'),
  images: ['spec', 'spec/template/spec'].flatMap((pod) =>
    ['containers[]/image', 'initContainers[]/image', 'volumes[]/image/reference'].flatMap((path) =>
      specs(`${pod}/${path}`, false),
    ),
  ),
} satisfies Record<string, FieldSpec[]>;

export type FieldSpecName = keyof typeof DEFAULT_FIELD_SPECS;
