import type { PathKey } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { badFindings, isFields, listOf, requireFile, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';

function isIssue(record: Fields): boolean {
  // Findings of our own may have a `code` too, but they name their file.
  return typeof record.code === 'string' && Array.isArray(record.path) && !('file' in record);
}

/** The issues of a `ZodError` or of a result of `safeParse`. */
function issuesOf(record: Fields): Fields[] {
  if (isFields(record.error)) return issuesOf(record.error);
  if (record.name !== 'ZodError' || 'issues' in record) return listOf(record, 'issues');
  // In Zod 4 the issues are not enumerable, but the message is their JSON.
  try {
    return listOf({ issues: JSON.parse(String(record.message)) as unknown }, 'issues');
  } catch {
    throw badFindings('the ZodError holds no issues');
  }
}

function readIssue(issue: Fields, context: ReadContext): Finding[] {
  const path = (issue.path ?? []) as PathKey[];
  const finding = {
    file: requireFile(context, 'a Zod issue'),
    path,
    message: textOf(issue.message) ?? 'Invalid input',
    rule: textOf(issue.code),
  };
  const keys = issue.code === 'unrecognized_keys' && Array.isArray(issue.keys) ? issue.keys : [];
  if (keys.length === 0 || !Array.isArray(path)) return [finding];
  return keys.map((key) => ({ ...finding, path: [...path, String(key)] }));
}

export const zod: ToolReader = {
  shape: '{ "code", "path", "message" }, or a ZodError',
  recognize: (record) =>
    isIssue(record) ||
    Array.isArray(record.issues) ||
    record.name === 'ZodError' ||
    (record.success === true && 'data' in record) ||
    (record.success === false && isFields(record.error) && zod.recognize(record.error)),
  read(record, context) {
    const file = textOf(record.file) ?? context.file;
    const issues = isIssue(record) ? [record] : issuesOf(record);
    return issues.flatMap((issue) => readIssue(issue, { ...context, file }));
  },
};
