import type { Finding, Resource } from '../finding.js';
import { UNTOLD } from '../finding.js';
import { resourceOf } from './pathspan.js';
import {
  badFindings,
  isFields,
  listOf,
  reportFailure,
  requireFile,
  scoreOf,
  textOf,
} from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { podSpecOf } from './workload.js';

/** The start of a report, in YAML or JSON, below what `kyverno apply` prints of its progress. */
const REPORT =
  /^(?:apiVersion: (?:wgpolicyk8s\.io|openreports\.io|v1\s+items:)|\{.*"kind": ?"\w*Report")/m;
const PROGRESS = /^Applying \d+ policy rule|^POLICY REPORT:/m;
/** A rule with `anyPattern` gives one path for each pattern. */
const AT_PATH = /failed at path (\/\S*)/g;
const POD_SECURITY = /field error list: \[((?:spec|metadata)(?:[\w.-]|\[[^\]]*\])*)/;

/** The field that one of Kyverno's messages names, if it names any. */
export function placeOfViolation(
  message: string,
  { kind }: Resource,
): Pick<Finding, 'path' | 'readings'> {
  // Keys are joined as they are, and a slash follows the last.
  const paths = Array.from(message.matchAll(AT_PATH), ([, path]) =>
    path!.replace(/\/$/, '').replaceAll('~', '~0'),
  );
  if (paths.length > 0) {
    return { path: paths[0], readings: paths.map((path) => ({ path, rival: true })) };
  }
  const field = POD_SECURITY.exec(message)?.[1];
  if (field === undefined) return {};
  // Some versions write the field as in a Pod, whatever the object's kind.
  const isInPod = !/^spec\.(template|jobTemplate)\b/.test(field);
  return { path: isInPod ? podSpecOf(kind).replace(/spec$/, '') + field : field };
}

function readResult(result: Fields, scope: unknown, context: ReadContext): Finding[] {
  if (result.result === 'pass' || result.result === 'skip') return [];
  const rule = [result.policy, result.rule].filter(textOf).join('/') || undefined;
  const message = textOf(result.message) ?? textOf(result.description) ?? `${rule} failed`;
  const subjects = listOf(result, 'resources');
  return (subjects.length > 0 ? subjects : [scope]).map((subject) => {
    const resource = resourceOf(subject) ?? { kind: UNTOLD, name: UNTOLD };
    return {
      file: requireFile(context, 'a Kyverno result'),
      resource,
      ...placeOfViolation(message, resource),
      message,
      rule,
      severity: result.result === 'warn' ? 'warning' : 'error',
      securitySeverity: scoreOf(result.severity),
    };
  });
}

function isReport({ kind, apiVersion }: Fields): boolean {
  const isOfGroup = /^(wgpolicyk8s|openreports)\.io\//.test(textOf(apiVersion) ?? '');
  return isOfGroup || /^(Cluster)?(Policy)?Report$/.test(textOf(kind) ?? '');
}

function readReport(record: Fields, context: ReadContext): Finding[] {
  return [
    ...listOf(record, 'results').flatMap((result) => readResult(result, record.scope, context)),
    ...listOf(record, 'items').flatMap((item) => readReport(item, context)),
  ];
}

export const kyverno: ToolReader = {
  shape: 'a policy report, as kyverno apply --policy-report prints it',
  recognize: (record) =>
    isReport(record) ||
    (record.kind === 'List' &&
      Array.isArray(record.items) &&
      listOf(record, 'items').every(isReport)),
  read: readReport,
  readText(text, context) {
    const start = text.search(REPORT);
    if (start < 0 && !PROGRESS.test(text)) return undefined;
    const invalid = /^Invalid Policies:\s*(.*)/m.exec(text);
    if (invalid) reportFailure('kyverno', `a policy is invalid: ${invalid[1]}`, context);
    if (invalid && start < 0) return [];
    if (start < 0)
      throw badFindings('this output of Kyverno has no report; run it with --policy-report');
    if (!context.locator)
      throw badFindings('a report in YAML needs a locator; run Kyverno with --output-format json');
    const reports = text
      .slice(start)
      .replace(/^Invalid Policies:[^]*/m, '')
      .replace(/^(pass: \d+, fail: |Error: |-{4,}).*$/gm, '');
    const source = context.locator.parse(reports, { format: 'yaml' });
    const error = source.diagnostics.find(({ severity }) => severity === 'error');
    if (error) throw badFindings(`cannot read Kyverno's report: ${error.message}`);
    return source.values().flatMap((value) => (isFields(value) ? readReport(value, context) : []));
  },
};
