import { writeJson } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { isFields, listOf, pointerStep, reportFailure, requireFile, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { unescapeJs } from './js-literal.js';

const MOST_VALUES = 10;
/** A step of Ajv 6's `dataPath`. It escapes only the keys that the schema itself names. */
const JS_STEP = /\.([^.[]*)|\[(\d+)\]|\['(.*?)'\](?=$|[.[])/gsy;

function pointerOf(error: Fields): string {
  const path = textOf(error.instancePath) ?? textOf(error.dataPath) ?? '';
  if (path.startsWith('/')) return path;
  return path.replace(JS_STEP, (_, name?: string, index?: string, quoted?: string) =>
    pointerStep(name ?? index ?? unescapeJs(quoted!)),
  );
}

function listed(values: readonly unknown[]): string {
  const shown = values
    .slice(0, MOST_VALUES)
    .map((value) => writeJson(value as Value, { nonFinite: 'literal' }));
  return shown.join(', ') + (values.length > MOST_VALUES ? ', …' : '');
}

/** The key or item that the error is about, where that is below the error's own path. */
function culprit(error: Fields, params: Fields): string | undefined {
  const key =
    params.additionalProperty ??
    params.unevaluatedProperty ??
    params.propertyName ??
    error.propertyName;
  return typeof key === 'string' ? key : undefined;
}

/** Ajv keeps some of what a person needs in `params`. */
function messageOf(error: Fields, params: Fields, keyword: string): string {
  const message = textOf(error.message) ?? `must pass "${keyword}"`;
  const unexpected = params.additionalProperty ?? params.unevaluatedProperty;
  if (typeof unexpected === 'string') return `${message}: ${listed([unexpected])}`;
  if (Array.isArray(params.allowedValues)) return `${message}: ${listed(params.allowedValues)}`;
  return params.allowedValue === undefined
    ? message
    : `${message}: ${listed([params.allowedValue])}`;
}

function readError(error: Fields, context: ReadContext): Finding {
  const params = isFields(error.params) ? error.params : {};
  const keyword = textOf(error.keyword) ?? 'schema';
  const key = culprit(error, params);
  return {
    file: textOf(error.file) ?? requireFile(context, 'an Ajv error'),
    path: pointerOf(error) + (key === undefined ? '' : pointerStep(key)),
    message: messageOf(error, params, keyword),
    rule: keyword,
    description: `The value must pass the schema's "${keyword}"`,
  };
}

function isError(value: unknown): boolean {
  return isFields(value) && ('instancePath' in value || 'dataPath' in value);
}

export const ajv = {
  shape: '{ "instancePath", "keyword", "message" }, or "dataPath" in Ajv 6',
  recognize: (record) =>
    isError(record) ||
    record.errors === null ||
    (Array.isArray(record.errors) && record.errors.every(isError)),
  read(record, context) {
    if (isError(record)) return [readError(record, context)];
    const file = textOf(record.file) ?? context.file;
    const errors = listOf(record, 'errors');
    if (errors.length === 0 && record.valid === false) {
      reportFailure('ajv', 'it reports a failure without its errors', context);
    }
    return errors.map((error) => readError(error, { ...context, file }));
  },
} satisfies ToolReader;
