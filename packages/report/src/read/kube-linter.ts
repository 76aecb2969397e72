import type { Finding } from '../finding.js';
import { addTo } from '../group.js';
import { kubeconformDetails } from './kubeconform.js';
import { fieldsOf, fileNamed, listOf, reportFailure, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { placeInWorkload } from './workload.js';

/** Each field, with the checks or the templates of checks that are about it. */
const CHECKS: Readonly<Record<string, string>> = {
  'container.image': 'latest-tag',
  'container.imagePullPolicy': 'image-pull-policy',
  'container.env': 'env-value-from',
  'container.livenessProbe': 'no-liveness-probe liveness-probe liveness-port',
  'container.readinessProbe': 'no-readiness-probe readiness-probe readiness-port',
  'container.startupProbe': 'startup-port',
  'container.securityContext.allowPrivilegeEscalation': 'privilege-escalation-container',
  'container.securityContext.capabilities': 'drop-net-raw-capability verify-container-capabilities',
  'container.securityContext.privileged': 'privileged-container privileged',
  'container.securityContext.procMount': 'unsafe-proc-mount',
  'container.securityContext.readOnlyRootFilesystem': 'no-read-only-root-fs read-only-root-fs',
  'container.securityContext.runAsNonRoot': 'run-as-non-root',
  'container.volumeMounts': 'writable-host-mount',
  'pod.affinity.nodeAffinity': 'no-node-affinity',
  'pod.affinity.podAntiAffinity': 'no-anti-affinity anti-affinity',
  'pod.dnsConfig': 'dnsconfig-options',
  'pod.hostIPC': 'host-ipc',
  'pod.hostNetwork': 'host-network',
  'pod.hostPID': 'host-pid',
  'pod.priorityClassName': 'priority-class-name',
  'pod.restartPolicy': 'restart-policy',
  'pod.securityContext.runAsNonRoot': 'run-as-non-root',
  'pod.securityContext.sysctls': 'unsafe-sysctls',
  'pod.serviceAccountName': 'default-service-account service-account non-existent-service-account',
  'pod.serviceAccount':
    'deprecated-service-account-field default-service-account non-existent-service-account',
  allowPrivilegedContainer: 'scc-deny-privileged-container',
  apiVersion: 'no-extensions-v1beta disallowed-api-obj',
  'metadata.annotations': 'required-annotation-email required-annotation',
  'metadata.labels': 'required-label-owner required-label',
  'metadata.namespace': 'use-namespace',
  roleRef: 'cluster-admin-role-binding access-to-secrets access-to-create-pods access-to-resources',
  rules: 'wildcard-in-rules',
  'spec.maxUnavailable': 'pdb-max-unavailable',
  'spec.minAvailable': 'pdb-min-available',
  'spec.minReplicas': 'hpa-minimum-three-replicas hpa-minimum-replicas',
  'spec.podSelector': 'dangling-networkpolicy',
  'spec.replicas': 'minimum-three-replicas minimum-replicas',
  'spec.scaleTargetRef': 'dangling-horizontalpodautoscaler',
  'spec.selector': 'dangling-service dangling-servicemonitor mismatching-selector',
  'spec.strategy': 'no-rolling-update-strategy update-configuration',
  'spec.type': 'exposed-services forbidden-service-types',
  'spec.unhealthyPodEvictionPolicy': 'pdb-unhealthy-pod-eviction-policy',
  'spec.updateStrategy': 'no-rolling-update-strategy update-configuration',
};

/** Messages that tell the field more closely than their check does. `$1` is the first group. */
const MESSAGES: readonly (readonly [RegExp, ...string[]])[] = [
  [/has (cpu|memory) (request|limit)/, 'container.resources.$2s.$1'],
  [/environment variable "?([\w.-]+)"? in container/, 'container.env[name="$1"]'],
  [/^port (\d+) (?:and protocol|is mapped)/, 'container.ports[containerPort=$1]'],
  [/^host system directory ("[^"\\]*")/, 'pod.volumes[hostPath.path=$1].hostPath.path'],
  [/is Privileged hence/, 'container.securityContext.privileged'],
  [/has SYS_ADMIN capability|has ADD capability/, 'container.securityContext.capabilities.add'],
  [
    /(runAsUser|runAsGroup) (?:set to )?0/,
    'container.securityContext.$1',
    'pod.securityContext.$1',
  ],
];

const FIELDS = new Map<string, string[]>();
for (const [field, checks] of Object.entries(CHECKS)) {
  for (const check of checks.split(' ')) addTo(FIELDS, check, field);
}

function fieldsFor(message: string, check: string, template = ''): readonly string[] {
  for (const [pattern, ...fields] of MESSAGES) {
    const match = pattern.exec(message);
    if (match)
      return fields.map((field) => field.replace(/\$(\d)/g, (_, at: string) => match[Number(at)]!));
  }
  return FIELDS.get(check) ?? FIELDS.get(template) ?? [];
}

function readReport(report: Fields, checks: readonly Fields[], context: ReadContext): Finding[] {
  const message = textOf(fieldsOf(report.Diagnostic).Message) ?? '';
  const rule = textOf(report.Check) ?? 'kube-linter';
  const check = checks.find(({ name }) => name === rule) ?? {};
  const object = fieldsOf(fieldsOf(report.Object).K8sObject);
  const kind = textOf(fieldsOf(object.GroupVersionKind).Kind) ?? '';
  const common = {
    file: fileNamed(fieldsOf(fieldsOf(report.Object).Metadata).FilePath, context),
    resource: { kind, name: textOf(object.Name) ?? '', namespace: textOf(object.Namespace) ?? '' },
    rule,
    description: [check.description, report.Remediation].filter(textOf).join('\n') || undefined,
  };
  const details = message.startsWith('resource is not valid')
    ? kubeconformDetails(message, [])
    : [];
  if (details.length > 0) return details.map((detail) => ({ ...common, ...detail }));
  const [, quoted, bare] = /\bcontainer (?:"([^"]+)"|(\S+) mounts)/.exec(message) ?? [];
  const fields = fieldsFor(message, rule, textOf(check.template));
  return [{ ...common, message, ...placeInWorkload(kind, quoted ?? bare, fields) }];
}

export const kubeLinter: ToolReader = {
  shape: '{ "Checks", "Reports" }, as kube-linter lint --format json prints it',
  recognize: (record) => 'Reports' in record && ('Checks' in record || 'Summary' in record),
  read(record, context) {
    const [checks, reports] = [listOf(record, 'Checks'), listOf(record, 'Reports')];
    if (reports.length === 0 && fieldsOf(record.Summary).ChecksStatus === 'Failed') {
      reportFailure('kube-linter', 'it reports a failure without its findings', context);
    }
    return reports.flatMap((report) => readReport(report, checks, context));
  },
};
