import { parsePath } from '@pathspan/core';
import type { Path } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { isTerraformFile } from '../place/plan-order.js';
import {
  chooseFile,
  integerOf,
  isFields,
  listOf,
  requireFile,
  scoreOf,
  severityOf,
  textOf,
} from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { placeInTemplate, placeInTerraform } from './snyk-paths.js';

const ISSUES = 'infrastructureAsCodeIssues';

/**
 * `targetFile` is relative to `path` where that is a folder, and `targetFilePath` is absolute on the
 * machine that ran the scan, which may be another.
 */
function fileOf(result: Fields, context: ReadContext): string {
  const target = textOf(result.targetFile)?.replaceAll('\\', '/');
  const scanned = textOf(result.path)?.replaceAll('\\', '/');
  const inFolder = target && scanned && !scanned.endsWith(target) ? `${scanned}/${target}` : target;
  const names = [textOf(result.targetFilePath), inFolder, target];
  return chooseFile(names, context) ?? requireFile(context, 'the Snyk result');
}

/** The older engine tells a plan from Terraform's source only by the file's name. */
function isAboutPlan(result: Fields, issue: Fields, file: string): boolean {
  const types = [issue.type, result.projectType, result.packageManager];
  if (types.includes('tf_plan')) return true;
  if (isTerraformFile(file) || !file.endsWith('.json')) return false;
  const path = pathOf(issue);
  return types.some(textOf)
    ? types.some((type) => type === 'terraformconfig' || type === 'terraform')
    : typeof path === 'string' && /^(input\.)?resource\.[a-z\d]+_\w+[.[]/.test(path);
}

/**
 * For JSON and Terraform, Snyk splits a path at every dot, even inside brackets. Its `[DocId: n]` is
 * an index into the parsed documents, as ours is; only its `lineNumber` counts leading comments.
 */
function pathOf(issue: Fields): Path | undefined {
  const steps = issue.path ?? issue.cloudConfigPath;
  if (!Array.isArray(steps)) return textOf(steps) ?? textOf(issue.msg);
  const joined = steps.join('.');
  try {
    parsePath(joined);
    return joined;
  } catch {
    return steps.map(String);
  }
}

function placeOf(result: Fields, issue: Fields, context: ReadContext): Omit<Finding, 'message'> {
  const file = fileOf(result, context);
  const path = pathOf(issue);
  const line = integerOf(issue.lineNumber, 1);
  if (typeof path !== 'string') return { file, path, line };
  if (isTerraformFile(file)) return { file, line, ...placeInTerraform(path, false) };
  // The `file` option then names the plan's source.
  if (isAboutPlan(result, issue, file))
    return { file: context.file ?? file, ...placeInTerraform(path, true) };
  return { file, line, ...placeInTemplate(path, textOf(issue.subType), line !== undefined) };
}

function readIssue(issue: Fields, place: Omit<Finding, 'message'>): Finding {
  const title = textOf(issue.title) ?? textOf(issue.issue) ?? textOf(issue.msg) ?? '';
  const details = [issue.impact, issue.resolve].map(textOf).filter((text) => text !== undefined);
  return {
    ...place,
    message: issue.isIgnored === true ? `${title} (ignored)` : title,
    rule: textOf(issue.publicId) ?? textOf(issue.id),
    severity: issue.isIgnored === true ? 'info' : severityOf(issue.severity),
    securitySeverity: issue.isIgnored === true ? undefined : scoreOf(issue.severity),
    description: [title, ...details].join('\n'),
    url: textOf(issue.documentation),
  };
}

/** Snyk prints a lone error if the whole scan failed, and errors in a list if only some files did. */
export function failureOfScan(output: unknown): string | undefined {
  if (!isFields(output) || ISSUES in output || output.ok !== false) return undefined;
  return typeof output.error === 'string' ? output.error : undefined;
}

export const snyk: ToolReader = {
  shape: `{ "targetFile", "${ISSUES}" }, as snyk iac test --json prints it`,
  recognize: (record) =>
    ISSUES in record || (record.ok === false && typeof record.error === 'string'),
  read(record, context) {
    const findings = listOf(record, ISSUES).map((issue) =>
      readIssue(issue, placeOf(record, issue, context)),
    );
    const error = textOf(record.error);
    if (error === undefined && ISSUES in record) return findings;
    const file = textOf(record.path) ?? context.file ?? '.';
    return [...findings, { file, message: error ?? 'Snyk failed', rule: 'snyk/error' }];
  },
};
