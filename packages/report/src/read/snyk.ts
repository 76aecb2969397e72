import { parsePath } from '@pathspan/core';
import type { Path } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { integerOf, listOf, requireFile, severityOf, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';

const ISSUES = 'infrastructureAsCodeIssues';

/**
 * `targetFile` is relative to `path` where that is a folder, and `targetFilePath` is absolute on the
 * machine that ran the scan, which may be another.
 */
function fileOf(result: Fields, context: ReadContext): string {
  const target = textOf(result.targetFile)?.replaceAll('\\', '/');
  const scanned = textOf(result.path)?.replaceAll('\\', '/');
  const inFolder = target && scanned && !scanned.endsWith(target) ? `${scanned}/${target}` : target;
  const names = [textOf(result.targetFilePath), inFolder, target].filter(
    (name) => name !== undefined,
  );
  return (
    names.find((name) => context.exists?.(name)) ??
    names.find((name) => !/^([a-z]:)?[\\/]/i.test(name)) ??
    names[0] ??
    requireFile(context, 'the Snyk result')
  );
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

function readIssue(issue: Fields, file: string): Finding {
  const title = textOf(issue.title) ?? textOf(issue.issue) ?? textOf(issue.msg) ?? '';
  const details = [issue.impact, issue.resolve].map(textOf).filter((text) => text !== undefined);
  return {
    file,
    path: pathOf(issue),
    message: issue.isIgnored === true ? `${title} (ignored)` : title,
    rule: textOf(issue.publicId) ?? textOf(issue.id),
    severity: issue.isIgnored === true ? 'info' : severityOf(issue.severity),
    line: integerOf(issue.lineNumber, 1),
    description: [title, ...details].join('\n'),
    url: textOf(issue.documentation),
  };
}

export const snyk: ToolReader = {
  shape: `{ "targetFile", "${ISSUES}" }, as snyk iac test --json prints it`,
  recognize: (record) =>
    ISSUES in record || (record.ok === false && typeof record.error === 'string'),
  read(record, context) {
    if (!(ISSUES in record)) {
      const file = textOf(record.path) ?? context.file ?? '.';
      return [{ file, message: String(record.error), rule: 'snyk/error' }];
    }
    const issues = listOf(record, ISSUES);
    const file = issues.length > 0 ? fileOf(record, context) : '';
    return issues.map((issue) => readIssue(issue, file));
  },
};
