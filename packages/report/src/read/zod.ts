import type { PathKey } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { badFindings, isFields, listOf, reportFailure, requireFile, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { meantBranch } from './union-branch.js';
import type { BranchError } from './union-branch.js';

function isIssue(record: Fields): boolean {
  // Findings of our own may have a `code` too, but they name their file or their resource.
  const isOwn = 'file' in record || 'resource' in record;
  return typeof record.code === 'string' && Array.isArray(record.path) && !isOwn;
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

const MISMATCHES = new Map<unknown, BranchError['mismatch']>([
  ['invalid_type', 'type'],
  ['invalid_literal', 'constant'],
  ['invalid_enum_value', 'constant'],
  ['invalid_value', 'constant'],
]);

/** The issues of each branch of a union, with paths from the root. Zod 4's start at the union. */
function branchesOf(issue: Fields, path: readonly unknown[]): Fields[][] {
  if (!Array.isArray(issue.errors)) return listOf(issue, 'unionErrors').map(issuesOf);
  return issue.errors.map((issues: unknown) =>
    listOf({ issues }, 'issues').map((one) => ({ ...one, path: [...path, ...stepsOf(one)] })),
  );
}

function stepsOf({ path }: Fields): unknown[] {
  return Array.isArray(path) ? path : [];
}

/** A union's issue gives way to those of the branch that was meant, if one stands out. */
function throughUnions(issue: Fields): Fields[] {
  if (issue.code !== 'invalid_union') return [issue];
  const path = stepsOf(issue);
  const branches = branchesOf(issue, path).map((issues) =>
    issues.flatMap(throughUnions).map((one) => ({
      issue: one,
      depth: stepsOf(one).length - path.length,
      mismatch: MISMATCHES.get(one.code),
    })),
  );
  return meantBranch(branches)?.map((one) => one.issue) ?? [issue];
}

function readIssue(issue: Fields, context: ReadContext): Finding[] {
  const path = (issue.path ?? []) as PathKey[];
  const finding = {
    file: requireFile(context, 'a Zod issue'),
    path,
    message: textOf(issue.message) ?? 'Invalid input',
    id: issue.id as Finding['id'],
    rule: textOf(issue.code),
  };
  const keys = issue.code === 'unrecognized_keys' && Array.isArray(issue.keys) ? issue.keys : [];
  if (keys.length === 0 || !Array.isArray(path)) return [finding];
  return keys.map((key) => ({ ...finding, path: [...path, String(key)] }));
}

function isZod(record: Fields): boolean {
  return (
    isIssue(record) ||
    Array.isArray(record.issues) ||
    record.name === 'ZodError' ||
    (record.success === true && 'data' in record) ||
    (record.success === false && isFields(record.error) && isZod(record.error))
  );
}

export const zod: ToolReader = {
  shape: '{ "code", "path", "message" }, or a ZodError',
  recognize: isZod,
  read(record, context) {
    const file = textOf(record.file) ?? context.file;
    const issues = isIssue(record) ? [record] : issuesOf(record);
    if (issues.length === 0 && record.success === false) {
      reportFailure('the validator', 'it reports a failure without its issues', context);
    }
    return issues.flatMap(throughUnions).flatMap((issue) => readIssue(issue, { ...context, file }));
  },
};
