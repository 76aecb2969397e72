import type { PathKey } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { isFields, listOf, requireFile, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';

/** Steps that are never keys: pydantic's marks for the root and for a key, and a type like `list[int]`. */
const MARK = /^(__root__|__key__|[\w-]*\[.*\])$/s;
/** Errors about a whole object, whose `loc` may end in the tag of a union's member. */
const OF_OBJECT = /^(missing|value_error(\.missing)?|assertion_error)$/;
/** The label of a member of a plain union: a class, or one of Python's own types. */
const TYPE =
  /^([A-Z]\w*[a-z]\w*|(constrained-)?(str|int|float)|bool|bytes|none|date(time)?|time(delta)?|decimal|uuid|url)$/;

function isError(value: unknown): boolean {
  return isFields(value) && Array.isArray(value.loc) && typeof value.msg === 'string';
}

function readError(error: Fields, context: ReadContext): Finding {
  const steps = (error.loc as PathKey[]).filter((step) => !MARK.test(String(step)));
  const rule = textOf(error.type);
  // What is missing is shown at its parent, so the message must name it.
  const missing = rule === 'missing' || rule === 'value_error.missing' ? steps.pop() : undefined;
  return {
    file: textOf(error.file) ?? requireFile(context, 'a pydantic error'),
    path: steps,
    hasLabels: OF_OBJECT.test(rule ?? '') || TYPE.test(String(steps.at(-1))) || 'inner',
    message: String(error.msg) + (missing === undefined ? '' : `: ${JSON.stringify(missing)}`),
    rule,
    url: textOf(error.url),
  };
}

export const pydantic: ToolReader = {
  shape: '{ "type", "loc", "msg" }, as ValidationError.json() gives it',
  // FastAPI answers with such errors under `detail`.
  recognize: (record) =>
    isError(record) || (Array.isArray(record.detail) && record.detail.some(isError)),
  read: (record, context) =>
    (isError(record) ? [record] : listOf(record, 'detail').filter(isError)).map((error) =>
      readError(error, context),
    ),
};
