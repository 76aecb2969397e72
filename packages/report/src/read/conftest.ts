import type { Path } from '@pathspan/core';
import type { Finding, Severity } from '../finding.js';
import { fixOf, resourceOf, ruleOf } from './pathspan.js';
import { fieldsOf, fileNamed, integerOf, listOf, scoreOf, textOf } from './reader.js';
import type { Fields, ToolReader } from './reader.js';

/** What `--combine` gives as the file's name. */
const COMBINED = 'Combined';

/** A rule may put anything into `metadata`, so what is not well formed there is not ours. */
function readResult(result: Fields, tested: string, severity: Severity): Finding {
  const metadata = fieldsOf(result.metadata);
  const loc = fieldsOf(result.loc);
  const hasPath = typeof metadata.path === 'string' || Array.isArray(metadata.path);
  const own = tested === COMBINED ? (textOf(metadata.file) ?? textOf(loc.file) ?? tested) : tested;
  const origin = textOf(loc.file) ?? own;
  const file = hasPath ? own : origin;
  return {
    file,
    path: hasPath ? (metadata.path as Path) : undefined,
    line: file === origin ? integerOf(loc.line, 1) : undefined,
    message: textOf(result.msg) ?? '',
    rule: ruleOf(metadata.rule) ?? ruleOf(metadata.id) ?? textOf(metadata.query),
    severity,
    securitySeverity: scoreOf(metadata.severity),
    resource: resourceOf(metadata.resource),
    document: integerOf(metadata.document, 0),
    fix: fixOf(metadata.fix),
    description: textOf(metadata.description),
    url: textOf(metadata.url),
  };
}

/** `exceptions` and `skipped` list the rules that were waived, which found nothing. */
export const conftest: ToolReader = {
  shape: '{ "filename", "namespace", "failures" }, as conftest test --output json prints it',
  recognize: (record) =>
    'filename' in record &&
    ['namespace', 'successes', 'failures', 'warnings'].some((field) => field in record),
  read(record, context) {
    const tested = fileNamed(record.filename, context);
    return [
      ...listOf(record, 'failures').map((result) => readResult(result, tested, 'error')),
      ...listOf(record, 'warnings').map((result) => readResult(result, tested, 'warning')),
    ];
  },
};
