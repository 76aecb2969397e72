import type { Locator } from '@pathspan/core';
import { annotate, type Annotation } from '@pathspan/report';
import { FAILED, type ExitStatus } from '../exit-status.js';
import { describeError } from '../failure.js';
import { remark } from '../io/output.js';
import { createProgress } from '../io/progress.js';
import { displayName, readSource } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags } from '../program/flags.js';
import { findingsOf } from '../validate/findings.js';
import { listFiles } from '../io/list-files.js';
import { loadSchema, type Schema } from '../validate/schema.js';
import { detailFor, outputOf, printReport, type ReportFlags } from './annotate-output.js';

interface Flags extends CommonFlags, ReportFlags {
  readonly schema?: string;
}

function validateFile(
  file: string,
  locator: Locator,
  schema: Schema | undefined,
  flags: Flags,
): Annotation[] {
  const source = readSource(locator, file, flags.format);
  const findings = findingsOf(displayName(file), source, schema);
  const options = { locator, files: { read: () => source }, ...detailFor(flags) };
  return annotate(findings, options).annotations.toSorted(
    (a, b) => a.region.start.offset - b.region.start.offset,
  );
}

export async function validate(patterns: string[], flags: Flags): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const schema = flags.schema === undefined ? undefined : await loadSchema(flags.schema, flags);
  const { files, failures } = listFiles(patterns, {
    locator,
    gitignore: false,
    format: flags.format,
    except: schema?.files,
  });
  const progress = createProgress();
  const annotations = files.flatMap((file, done) => {
    progress.update(() => `Validating: ${done} of ${files.length} files`);
    try {
      return validateFile(file, locator, schema, flags);
    } catch (error) {
      failures.push({ file: displayName(file), message: describeError(error) });
      return [];
    }
  });
  progress.clear();

  const report = { annotations, fixed: [], warnings: failures };
  if (failures.length === 0) return printReport(report, flags);
  // "No findings" would mislead where files went unchecked; a program still needs its format.
  if (annotations.length > 0 || outputOf(flags) !== 'pretty') printReport(report, flags);
  for (const { message } of failures) remark(`pathspan: ${message}`);
  return FAILED;
}
