import type { Finding } from '../finding.js';
import { perUnexpectedKey, readErrorTree } from './go-schema-errors.js';
import type { SchemaError } from './go-schema-errors.js';
import { fileNamed, listOf, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';
import { booleanReadings } from './yaml-booleans.js';

type Detail = Pick<Finding, 'path' | 'message' | 'readings'>;

/** Up to 0.6, `msg` has the first real error. */
const FIRST_ERROR = /jsonschema: '(.*?)' does not validate with \S+: (.*)/s;
/** What 0.6 says of a group of errors. */
const GROUP = /^$|^doesn't validate with |^(all|any|one)Of failed$/;

function detailOf({ pointer, message }: SchemaError): Detail {
  return { path: pointer, message, readings: booleanReadings(pointer) };
}

/** An entry of `validationErrors`. 0.6 escapes its pointer as in a URL, and 0.7 not at all. */
function readListed(error: Fields, summary: string): Detail[] {
  let pointer = textOf(error.path) ?? '';
  let message = textOf(error.msg) ?? '';
  if (GROUP.test(message)) {
    const [, inner, cause] = FIRST_ERROR.exec(summary) ?? [];
    if (inner !== undefined && `${inner}/`.startsWith(`${pointer}/`))
      [pointer, message] = [inner, cause!];
    else if (inner !== undefined) message ||= 'does not match its schema in several ways';
    else message ||= summary;
  }
  return perUnexpectedKey({ pointer, message }).map((one) => {
    if (!/[~%]/.test(pointer)) return detailOf(one);
    const literal = pointer.replaceAll('~', '~0') + one.pointer.slice(pointer.length);
    return { path: `#${one.pointer}`, message: one.message, readings: [{ path: literal }] };
  });
}

/** The errors in one resource. 0.7 lists only their groups, and has all of them in `summary`. */
export function kubeconformDetails(summary: string, listed: readonly Fields[]): Detail[] {
  const errors = readErrorTree(summary).map(detailOf);
  return errors.length > 0 ? errors : listed.flatMap((error) => readListed(error, summary));
}

function readResource(record: Fields, context: ReadContext): Finding[] {
  const { status } = record;
  // With -verbose, resources that passed are listed too; an empty one has no status.
  if (status === 'statusValid' || status === 'statusSkipped' || status === '') return [];

  const common = {
    file: fileNamed(record.filename, context),
    resource: {
      kind: textOf(record.kind) ?? '',
      name: textOf(record.name) ?? '',
      apiVersion: textOf(record.version),
    },
    ...(status === 'statusError'
      ? { rule: 'kubeconform/error', description: 'The resource could not be validated' }
      : { rule: 'kubeconform/invalid', description: 'The resource does not match its schema' }),
  };
  const message = textOf(record.msg) ?? common.description;
  const listed = listOf(record, 'validationErrors');
  // The tree in a `statusError` is about the schema itself.
  const details = status === 'statusError' ? [] : kubeconformDetails(message, listed);
  if (details.length === 0) return [{ ...common, message }];
  return details.map((detail) => ({ ...common, ...detail }));
}

export const kubeconform: ToolReader = {
  shape: '{ "resources" }, as kubeconform -output json prints it',
  recognize: (record) => Array.isArray(record.resources) || record.resources === null,
  read: (record, context) =>
    listOf(record, 'resources').flatMap((resource) => readResource(resource, context)),
};
