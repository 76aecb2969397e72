import type { Finding } from '../finding.js';
import { listOf, pointerStep, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';

/** The wording of both major versions of kubeconform's schema library. */
const UNEXPECTED = /^additional ?properties '([^']+)'/i;

/** Keys are joined with `/` as they are. Core puts a key with slashes together again. */
function pathOf(error: Fields): string {
  const pointer = (textOf(error.path) ?? '').replaceAll('~', '~0');
  const unexpected = UNEXPECTED.exec(textOf(error.msg) ?? '')?.[1];
  return unexpected === undefined ? pointer : pointer + pointerStep(unexpected);
}

function readResource(record: Fields, context: ReadContext): Finding[] {
  const { status } = record;
  // With -verbose, resources that passed are listed too; an empty one has no status.
  if (status === 'statusValid' || status === 'statusSkipped' || status === '') return [];

  const filename = textOf(record.filename) ?? 'stdin';
  const kind = textOf(record.kind) ?? '';
  const name = textOf(record.name) ?? '';
  const common = {
    file: filename === 'stdin' ? (context.file ?? filename) : filename,
    resource: kind || name ? { kind, name, apiVersion: textOf(record.version) } : undefined,
    ...(status === 'statusError'
      ? { rule: 'kubeconform/error', description: 'The resource could not be validated' }
      : { rule: 'kubeconform/invalid', description: 'The resource does not match its schema' }),
  };
  const message = textOf(record.msg) ?? common.description;
  const errors = listOf(record, 'validationErrors');
  if (errors.length === 0) return [{ ...common, message }];
  return errors.map((error) => ({
    ...common,
    path: pathOf(error),
    message: textOf(error.msg) ?? message,
  }));
}

export const kubeconform: ToolReader = {
  shape: '{ "resources" }, as kubeconform -output json prints it',
  recognize: (record) => Array.isArray(record.resources) || record.resources === null,
  read: (record, context) =>
    listOf(record, 'resources').flatMap((resource) => readResource(resource, context)),
};
