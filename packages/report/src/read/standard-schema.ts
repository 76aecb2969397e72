import { parsePath } from '@pathspan/core';
import type { IssuePath, Segment } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { fieldsOf, isFields, listOf, reportFailure, requireFile, textOf } from './reader.js';
import type { Fields, ToolReader } from './reader.js';
import { meantBranch } from './union-branch.js';
import type { BranchError } from './union-branch.js';

interface Issue extends Pick<BranchError, 'mismatch'> {
  readonly path: readonly Segment[];
  readonly message: string;
  readonly rule: string | undefined;
}

/** The members of a result that say nothing of issues, in Standard Schema, Valibot and Joi. */
const RESULT_MEMBERS = /^(value|typed|success|output|issues|error|warning)$/;

/** An issue on its own, known by what Valibot, Joi or Yup adds to it. */
function isIssue(record: Fields): boolean {
  if (typeof record.message !== 'string' || 'file' in record) return false;
  const isValibot = /^(schema|validation|transformation)$/.test(textOf(record.kind) ?? '');
  return (
    record.name === 'ValidationError' ||
    ('type' in record && (isValibot || isFields(record.context)))
  );
}

/** The list in a result or an error: `issues`, Joi's `details`, or Yup's `inner`. */
function listIn(record: Fields): Fields[] | undefined {
  if (isFields(record.error)) return listIn(record.error);
  const name = ['issues', 'details', 'inner'].find((field) => Array.isArray(record[field]));
  const list = name === undefined ? [] : listOf(record, name);
  return list.length > 0 && list.every(({ message }) => typeof message === 'string')
    ? list
    : undefined;
}

function isSuccess(record: Fields): boolean {
  const members = Object.keys(record).filter((key) => record[key] != null);
  return (
    ('value' in record || 'output' in record) &&
    record.success !== false &&
    members.every((key) => RESULT_MEMBERS.test(key) && key !== 'error' && key !== 'issues')
  );
}

/** Valibot's paths in the branches of a union start at the union. */
function readIssue(issue: Fields, start: readonly Segment[]): Issue[] {
  const path = [...start, ...parsePath((issue.path ?? []) as IssuePath)];
  const rule = textOf(issue.code) ?? textOf(issue.type);
  const mismatch = issue.kind !== 'schema' ? undefined : rule === 'literal' ? 'constant' : 'type';
  const own = { path, message: textOf(issue.message) ?? 'Invalid input', rule, mismatch } as const;
  if (rule === 'union' && Array.isArray(issue.issues)) {
    // Valibot does not say where one branch's issues end, so each stands for a branch.
    const branches = listOf(issue, 'issues').map((inner) =>
      readIssue(inner, path).map((one) => ({ ...one, depth: one.path.length - path.length })),
    );
    return [...(meantBranch(branches) ?? [own])];
  }
  const unknown = rule === 'noUnknown' ? textOf(fieldsOf(issue.params).unknown) : undefined;
  return unknown?.split(', ').map((key) => ({ ...own, path: [...path, key] })) ?? [own];
}

export const standardSchema: ToolReader = {
  shape: '{ "issues": [{ "message", "path" }] }, or the errors of Valibot, ArkType, Joi or Yup',
  recognize(record, isNamed) {
    if (isIssue(record) || isSuccess(record)) return true;
    const list = listIn(record);
    if (isNamed) return list !== undefined || 'message' in record || 'issues' in record;
    // Issues that all have a `code` are Zod's, or alike enough. Findings of our own name a file.
    const isOwn =
      'message' in record && ('file' in record || 'path' in record || 'resource' in record);
    return list !== undefined && !isOwn && !list.every(({ code }) => typeof code === 'string');
  },
  read(record, context): Finding[] {
    const isOne = 'message' in record && ('kind' in record || !listIn(record));
    const issues = isOne ? [record] : (listIn(record) ?? []);
    if (issues.length === 0 && record.success === false) {
      reportFailure('the validator', 'it reports a failure without its issues', context);
    }
    return issues
      .flatMap((issue) => readIssue(issue, []))
      .map(({ path, message, rule }) => {
        const file = textOf(record.file) ?? requireFile(context, 'a Standard Schema issue');
        return { file, path, message, rule };
      });
  },
};
