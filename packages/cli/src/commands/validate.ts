import type { Locator, Source } from '@pathspan/core';
import { annotate, type Annotation, type Finding } from '@pathspan/report';
import { FAILED, type ExitStatus } from '../exit-status.js';
import { describeError } from '../failure.js';
import { listFiles } from '../io/list-files.js';
import { remark, writeOut } from '../io/output.js';
import { createProgress } from '../io/progress.js';
import { displayName, readSource } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import { schemaChooser, type Choice, type SchemaFlags } from '../validate/choose-schemas.js';
import { Coverage } from '../validate/coverage.js';
import { detailFor, outputOf, printReport, type ReportFlags } from './annotate-output.js';

interface Flags extends SchemaFlags, ReportFlags {}

const SYNTAX_ONLY: Choice = { schema: undefined, warnings: [], failures: [] };

/** A choice that has said why a schema is missing needs no general warning beside that. */
function withWarnings(findings: Finding[], { warnings, failures }: Choice): Finding[] {
  if (warnings.length + failures.length === 0) return findings;
  return [...warnings, ...findings.filter(({ rule }) => rule !== 'no-schema')];
}

function placed(findings: Finding[], source: Source, locator: Locator, flags: Flags): Annotation[] {
  const options = { locator, files: { read: () => source }, ...detailFor(flags) };
  return annotate(findings, options).annotations.toSorted(
    (a, b) => a.region.start.offset - b.region.start.offset,
  );
}

export async function validate(patterns: string[], flags: Flags): Promise<ExitStatus> {
  const { validateSource } = await import('@pathspan/schema');
  const locator = await locatorFor(flags);
  const schemas = await schemaChooser(patterns, flags);
  const { files, failures } = listFiles(patterns, {
    locator,
    gitignore: false,
    format: flags.format,
    except: schemas?.files,
  });
  const coverage = new Coverage(schemas !== undefined);
  const progress = createProgress();
  const annotationsByFile: Annotation[][] = [];
  for (const [done, path] of files.entries()) {
    progress.update(() => `Validating: ${done} of ${files.length} files`);
    const file = displayName(path);
    try {
      const source = readSource(locator, path, flags.format);
      const choice = (await schemas?.choose(source, path)) ?? SYNTAX_ONLY;
      for (const message of choice.failures) failures.push({ file, message });
      const validation = validateSource(source, { schema: choice.schema, file });
      coverage.add(validation);
      annotationsByFile.push(
        placed(withWarnings(validation.findings, choice), source, locator, flags),
      );
    } catch (error) {
      failures.push({ file, message: describeError(error) });
    }
  }
  progress.clear();

  const annotations = annotationsByFile.flat();
  const isPretty = outputOf(flags) === 'pretty';
  // "No findings" would mislead where files went unchecked; a program still needs its format.
  const isReported = failures.length === 0 || annotations.length > 0 || !isPretty;
  const report = { annotations, fixed: [], warnings: failures };
  const status = isReported ? printReport(report, flags, failures.length > 0) : FAILED;
  const gap = coverage.gap();
  if (isPretty && isReported) writeOut(`${coverage.summary()}\n`);
  else if (gap !== undefined) remark(`pathspan: ${gap}`);
  for (const { message } of failures) remark(`pathspan: ${message}`);
  return failures.length === 0 ? status : FAILED;
}
