import type { Path, Value } from '@pathspan/core';
import type { Fix } from '../finding.js';
import { badFindings, integerOf, isFields, requireFile, severityOf, textOf } from './reader.js';
import type { ToolReader } from './reader.js';

export function fixOf(value: unknown): Fix | undefined {
  if (!isFields(value)) return undefined;
  if (value.set !== undefined) return value.delete ? undefined : { set: value.set as Value };
  return value.delete === true ? { delete: true } : undefined;
}

export function ruleOf(value: unknown): string | undefined {
  return typeof value === 'number' ? String(value) : textOf(value);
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
    return [
      {
        file: textOf(record.file) ?? requireFile(context, 'the finding'),
        // A path of the wrong type is reported with its finding, like any malformed one.
        path: (record.path ?? undefined) as Path | undefined,
        message,
        rule: ruleOf(record.rule),
        severity: severityOf(record.severity),
        document,
        fix,
        line: integerOf(record.line, 1),
        description: textOf(record.description),
        url: textOf(record.url),
      },
    ];
  },
};
