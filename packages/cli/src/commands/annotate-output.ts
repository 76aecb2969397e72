import { formatReport, type AnnotateOptions, type Output, type Report } from '@pathspan/report';
import { DONE, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { remark, terminal, usesColor, writeOut } from '../io/output.js';

/** The bundler puts the package's version here. */
declare const PATHSPAN_VERSION: string;

export interface ReportFlags {
  readonly output?: Output;
  readonly color?: boolean;
}

const SHOW_FIXES: readonly Output[] = ['pretty', 'json', 'sarif', 'rdjson'];

export function outputOf(flags: ReportFlags): Output {
  return flags.output ?? (terminal('stdout') ? 'pretty' : 'line');
}

/** Asks for no more than the output shows. */
export function detailFor(
  flags: ReportFlags,
): Pick<AnnotateOptions, 'frames' | 'suggestions' | 'lineHashes'> {
  const output = outputOf(flags);
  const columns = terminal('stdout')?.columns;
  // `pretty` indents its frames by two columns.
  const style = { color: usesColor(flags), width: columns && columns - 2 };
  return {
    frames: output === 'pretty' && style,
    suggestions: SHOW_FIXES.includes(output),
    lineHashes: output === 'sarif',
  };
}

export function printReport(report: Report, flags: ReportFlags, failed = false): ExitStatus {
  const onWarning = (message: string): void => remark(`pathspan: warning: ${message}`);
  const options = { color: usesColor(flags), version: PATHSPAN_VERSION, failed, onWarning };
  writeOut(formatReport(report, outputOf(flags), options));
  return report.annotations.some(({ severity }) => severity === 'error') ? FOUND_FAULT : DONE;
}
