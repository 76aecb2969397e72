import type { Finding } from '../finding.js';
import { placeOfCheck } from './checkov-paths.js';
import {
  chooseFile,
  fieldsOf,
  integerOf,
  listOf,
  reportFailure,
  requireFile,
  scoreOf,
  severityOf,
  textOf,
} from './reader.js';
import type { Fields, ReadContext, ToolReader } from './reader.js';

function textsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

/** `repo_file_path` starts at the working folder and `file_path` at the scanned one, both with `/`. */
function fileOf(check: Fields, context: ReadContext): string {
  const relative = (path: unknown): string | undefined => textOf(path)?.replace(/^[\\/]/, '');
  const names = [
    textOf(check.file_abs_path),
    relative(check.repo_file_path),
    relative(check.file_path),
  ];
  return chooseFile(names, context) ?? requireFile(context, 'the failed check');
}

function readCheck(check: Fields, framework: string, context: ReadContext): Finding {
  const id = textOf(check.resource_address) ?? textOf(check.resource);
  const keys = textsOf(fieldsOf(check.check_result).evaluated_keys);
  const place =
    id === undefined ? {} : placeOfCheck(framework, id, keys, textOf(check.check_class) ?? '');
  const rule = textOf(check.check_id);
  const message = textOf(check.check_name) ?? rule ?? '';
  // A plan's lines are not those of its source, which the `file` option then names.
  const source = place.plan ? context.file : undefined;
  const [line] = Array.isArray(check.file_line_range) ? (check.file_line_range as unknown[]) : [];
  return {
    file: source ?? fileOf(check, context),
    ...place,
    line: source === undefined ? integerOf(line, 1) : undefined,
    message,
    rule,
    severity: severityOf(check.severity),
    securitySeverity: scoreOf(check.severity),
    description: textOf(check.description) ?? message,
    url: textOf(check.guideline),
  };
}

export const checkov: ToolReader = {
  shape: '{ "check_type", "results" }, as checkov --output json prints it',
  // If there was nothing to scan, it prints the summary alone.
  recognize: (record) =>
    ('check_type' in record && 'results' in record) || 'checkov_version' in record,
  read(record, context) {
    const results = fieldsOf(record.results);
    const framework = textOf(record.check_type) ?? '';
    const failed = listOf(results, 'failed_checks').map((one) =>
      readCheck(one, framework, context),
    );
    const unparsed = textsOf(results.parsing_errors).map((file) => ({
      file,
      message: 'checkov could not parse this file',
      rule: 'checkov/parsing-error',
    }));
    const summary = fieldsOf(record.summary ?? record);
    if (unparsed.length === 0 && integerOf(summary.parsing_errors, 1) !== undefined) {
      const message = `checkov could not parse ${String(summary.parsing_errors)} of the files; run it without --quiet to see which`;
      if (failed.length === 0) reportFailure('checkov', message.replace('checkov', 'it'), context);
      else unparsed.push({ file: context.file ?? '.', message, rule: 'checkov/parsing-error' });
    }
    return [...failed, ...unparsed];
  },
};
