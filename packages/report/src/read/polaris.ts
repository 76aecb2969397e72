import type { Finding } from '../finding.js';
import { fieldsOf, listOf, requireFile, severityOf, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { placeInWorkload } from './workload.js';

const security = (...keys: string[]): string[] =>
  keys.flatMap((key) => [`container.securityContext.${key}`, `pod.securityContext.${key}`]);

/** The fields that each check is about. */
const FIELDS = new Map(
  Object.entries({
    automountServiceAccountToken: ['pod.automountServiceAccountToken'],
    cpuLimitsMissing: ['container.resources.limits.cpu'],
    cpuRequestsMissing: ['container.resources.requests.cpu'],
    dangerousCapabilities: ['container.securityContext.capabilities.add'],
    deploymentMissingReplicas: ['spec.replicas'],
    hostIPCSet: ['pod.hostIPC'],
    hostNetworkSet: ['pod.hostNetwork'],
    hostPIDSet: ['pod.hostPID'],
    hostPathSet: ['pod.volumes[*].hostPath'],
    hostPortSet: ['container.ports[*].hostPort'],
    hpaMaxAvailability: ['spec.maxReplicas'],
    hpaMinAvailability: ['spec.minReplicas'],
    insecureCapabilities: ['container.securityContext.capabilities'],
    linuxHardening: ['container.securityContext'],
    livenessProbeMissing: ['container.livenessProbe'],
    memoryLimitsMissing: ['container.resources.limits.memory'],
    memoryRequestsMissing: ['container.resources.requests.memory'],
    metadataAndInstanceMismatched: ["metadata.labels['app.kubernetes.io/instance']"],
    notReadOnlyRootFilesystem: ['container.securityContext.readOnlyRootFilesystem'],
    pdbDisruptionsIsZero: ['spec.maxUnavailable', 'spec.minAvailable'],
    priorityClassNotSet: ['pod.priorityClassName'],
    privilegeEscalationAllowed: ['container.securityContext.allowPrivilegeEscalation'],
    pullPolicyNotAlways: ['container.imagePullPolicy'],
    readinessProbeMissing: ['container.readinessProbe'],
    runAsPrivileged: ['container.securityContext.privileged'],
    runAsRootAllowed: security('runAsNonRoot', 'runAsUser'),
    sensitiveConfigmapContent: ['data'],
    sensitiveContainerEnvVar: ['container.env'],
    tagNotSpecified: ['container.image'],
    tlsSettingsMissing: ['spec.tls'],
    topologySpreadConstraint: ['pod.topologySpreadConstraints'],
  }),
);

function readObject(result: Fields, file: () => string): Finding[] {
  const kind = textOf(result.Kind) ?? '';
  const namespace = textOf(result.Namespace) ?? '';
  const resource = { kind, name: textOf(result.Name) ?? '', namespace };
  const read = (holder: Fields, container?: string, fallback: string[] = []): Finding[] =>
    Object.entries(fieldsOf(holder.Results)).flatMap(([rule, value]) => {
      const check = fieldsOf(value);
      if (check.Success === true || check.Severity === 'ignore') return [];
      const place = placeInWorkload(kind, container, FIELDS.get(rule) ?? fallback);
      const message = textOf(check.Message) ?? rule;
      return {
        file: file(),
        resource,
        ...place,
        message,
        rule,
        severity: severityOf(check.Severity),
      };
    });
  const pod = fieldsOf(result.PodResult);
  return [
    ...read(result),
    ...read(pod, undefined, ['pod']),
    ...listOf(pod, 'ContainerResults').flatMap((one) => read(one, textOf(one.Name))),
  ];
}

/** Polaris names no file, only the file or folder that it audited. */
function audited(record: Fields, context: ReadContext): string {
  const source = record.SourceType === 'Path' ? textOf(record.SourceName) : undefined;
  if (context.file === undefined && source !== undefined && source !== '-') return source;
  return requireFile(context, 'the Polaris audit');
}

export const polaris: ToolReader = {
  shape: '{ "PolarisOutputVersion", "Results" }, as polaris audit --format json prints it',
  recognize: (record) => 'PolarisOutputVersion' in record && 'Results' in record,
  read: (record, context) =>
    listOf(record, 'Results').flatMap((one) => readObject(one, () => audited(record, context))),
};
