import type { Path, Value } from '@pathspan/core';
import { UNTOLD } from '../finding.js';
import type { Fix, Resource } from '../finding.js';
import {
  badFindings,
  fieldsOf,
  integerOf,
  isFields,
  requireFile,
  scoreOf,
  severityOf,
  textOf,
} from './reader.js';
import type { ToolReader } from './reader.js';

export function fixOf(value: unknown): Fix | undefined {
  if (!isFields(value)) return undefined;
  if (value.set !== undefined) return value.delete ? undefined : { set: value.set as Value };
  return value.delete === true ? { delete: true } : undefined;
}

export function ruleOf(value: unknown): string | undefined {
  return typeof value === 'number' ? String(value) : textOf(value);
}

/** `undefined` unless the value is an object with a kind. */
export function resourceOf(value: unknown): Resource | undefined {
  const { kind, name, apiVersion, namespace } = fieldsOf(value);
  if (typeof kind !== 'string' || kind === '') return undefined;
  return {
    kind,
    name: textOf(name) ?? UNTOLD,
    apiVersion: textOf(apiVersion),
    namespace: typeof namespace === 'string' ? namespace : undefined,
  };
}

export const pathspan: ToolReader = {
  shape: '{ "file", "path", "message" }',
  recognize: (record) => 'message' in record || ('file' in record && 'path' in record),
  read(record, context) {
    const { message } = record;
    if (typeof message !== 'string') throw badFindings('"message" must be a string');
    const document = integerOf(record.document, 0);
    if (document === undefined && record.document != null) {
      throw badFindings('"document" must be a whole number, 0 or more');
    }
    const fix = fixOf(record.fix);
    if (fix === undefined && record.fix != null) {
      throw badFindings('"fix" must be { "set": VALUE } or { "delete": true }');
    }
    const resource = resourceOf(record.resource);
    // Beside a file, a `resource` of another shape is some field of the caller's own.
    if (!resource && record.resource != null && record.file == null && context.file === undefined) {
      throw badFindings('"resource" must be { "kind", "name" }, with a "namespace" if it has one');
    }
    return [
      {
        file: textOf(record.file) ?? requireFile(context, 'the finding'),
        // A path of the wrong type is reported with its finding, like any malformed one.
        path: (record.path ?? undefined) as Path | undefined,
        message,
        id: record.id as Value | undefined,
        resource,
        rule: ruleOf(record.rule),
        severity: severityOf(record.severity),
        securitySeverity: scoreOf(record.securitySeverity ?? record.severity),
        plan: typeof record.plan === 'boolean' ? record.plan : undefined,
        document,
        fix,
        line: integerOf(record.line, 1),
        description: textOf(record.description),
        url: textOf(record.url),
      },
    ];
  },
};
