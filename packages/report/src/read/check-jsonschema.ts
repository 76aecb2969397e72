import type { Finding } from '../finding.js';
import { unescapeJs } from './js-literal.js';
import { fieldsOf, fileNamed, listOf, reportFailure, textOf } from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';

const UNEXPECTED =
  /^(?:Additional|Unevaluated) properties are not allowed \((.*) (?:was|were) unexpected\)$|^(['"].*['"]) do(?:es)? not match any of the regexes/s;
const VERDICT =
  /^(ok -- validation done|Schema validation errors were|Several files failed to parse)/m;
/** `a.yaml::$.port: message`. The best matches below an error have no file. */
const TEXT_ERROR =
  /^ +(?:(?<filename>\S.*?)::)?(?<path>\$(?:\['(?:[^'\\\n]|\\.)*'\]|\[\d+\]|[^[\n])*?): (?<message>.*)/gm;
/** A string as Python prints it. */
const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/g;

/** Of a failed `anyOf` or `oneOf`, the error that reaches furthest into the value. */
function mostTelling(error: Fields): Fields {
  const length = ({ path }: Fields): number => textOf(path)?.length ?? 0;
  const causes = [error.best_match, error.best_deep_match].map(fieldsOf);
  return causes.reduce((best, cause) => (length(cause) > length(best) ? cause : best), error);
}

function readError(error: Fields, context: ReadContext): Finding[] {
  const cause = mostTelling(error);
  const path = textOf(cause.path) ?? '$';
  const message = textOf(cause.message) ?? 'does not match the schema';
  const finding = {
    file: fileNamed(error.filename, context),
    path,
    message,
    rule: 'check-jsonschema',
  };
  const [, extra, unmatched] = UNEXPECTED.exec(message) ?? [];
  const keys = [...(extra ?? unmatched ?? '').matchAll(QUOTED)];
  if (keys.length === 0) return [finding];
  return keys.map(([quoted, single, double]) => ({
    ...finding,
    path: `${path}[${JSON.stringify(unescapeJs(single ?? double!))}]`,
    message:
      keys.length > 1
        ? `Additional properties are not allowed (${quoted} was unexpected)`
        : message,
  }));
}

function readResult(record: Fields, context: ReadContext): Finding[] {
  const findings = [
    ...listOf(record, 'errors').flatMap((error) => readError(error, context)),
    ...listOf(record, 'parse_errors').map((error) => ({
      file: fileNamed(error.filename, context),
      message: textOf(error.message) ?? 'cannot be parsed',
      rule: 'check-jsonschema/parse-error',
    })),
  ];
  if (findings.length === 0 && record.status !== 'ok') {
    reportFailure(
      'check-jsonschema',
      'it reports a failure without its errors; run it without --quiet',
      context,
    );
  }
  return findings;
}

/** The default output as the JSON that says the same. */
function fromText(text: string): Fields {
  const errors = text
    .split(/^(?= {2}\S.*::\$)/m)
    .slice(1)
    .map((entry) => {
      const [own, best_match, best_deep_match] = Array.from(
        entry.matchAll(TEXT_ERROR),
        ({ groups }) => groups,
      );
      return { ...own, best_match, best_deep_match };
    });
  const parse_errors = Array.from(
    text.matchAll(/^ {2}Failed to parse (.+)/gm),
    ([message, filename]) => ({
      filename,
      message: message.trim(),
    }),
  );
  return { status: /^ok -- /m.test(text) ? 'ok' : 'fail', errors, parse_errors };
}

export const checkJsonschema: ToolReader = {
  shape: '{ "status", "errors" }, as check-jsonschema --output-format json prints it',
  recognize: (record) =>
    (record.status === 'ok' || record.status === 'fail') &&
    Object.keys(record).every((key) =>
      /^(status|errors|parse_errors|successes|checked_paths)$/.test(key),
    ) &&
    !listOf(record, 'errors').some((error) => 'instancePath' in error || 'dataPath' in error),
  read: readResult,
  readText: (text, context) =>
    VERDICT.test(text) ? readResult(fromText(text), context) : undefined,
};
