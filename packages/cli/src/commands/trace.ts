import { hasWildcard, type PathOptions, type Trace, type Tracer } from '@pathspan/core';
import { reportedName } from '@pathspan/node';
import { describeMiss } from '@pathspan/report';
import { statusOfMatches, type ExitStatus } from '../exit-status.js';
import { placeText } from '../io/diagnostics.js';
import { remark } from '../io/output.js';
import { printLocations, type LocationFlags } from '../io/print-locations.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags, DocumentFlags } from '../program/flags.js';
import type { TraceFlags } from '../program/trace-flags.js';
import { openTracer } from '../trace/open-tracer.js';
import { sourceFolder } from '../trace/source-folder.js';

interface Flags extends CommonFlags, DocumentFlags, LocationFlags, TraceFlags {
  readonly exact?: boolean;
}

function withReportedNames(trace: Trace): Trace {
  const trail = trace.trail.map((step) => ({ ...step, file: reportedName(step.file) }));
  return { ...trace, file: reportedName(trace.file), trail };
}

/** Says which step of the path the generated text lacks, and what else the reader must know. */
function remarkOn(trace: Trace, asked: string, tracer: Tracer, options: PathOptions): void {
  const { file, location, path, note } = trace;
  const place = placeText(file, location);
  if (location.missing !== '') {
    const suggestion = tracer.generated?.suggest(asked, options);
    remark(`${place}: ${describeMiss({ ...location, path }, suggestion)}`);
  }
  const isUnexplained = location.match !== 'exact' && location.missing === '';
  if (isUnexplained) remark(`${place}: nearest match: ${note ?? 'the origin is not certain'}`);
  else if (note !== undefined) remark(`${place}: ${note}`);
}

export async function trace(folder: string, paths: string[], flags: Flags): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  // A malformed path fails here, before any program runs.
  const queries = paths.map((asked) => ({ asked, isWild: hasWildcard(asked) }));
  const tracer = await openTracer(sourceFolder(folder, flags), locator, flags);
  const options = { document: flags.document };
  const results = queries.flatMap(({ asked, isWild }) => {
    const all = isWild ? tracer.traceAll(asked, options) : [];
    const traces = all.length > 0 ? all : [tracer.trace(asked, options)];
    return traces.map((one) => ({ ...withReportedNames(one), asked }));
  });
  for (const warning of tracer.warnings) remark(`pathspan: warning: ${warning}`);
  printLocations(results, flags);
  for (const result of results) remarkOn(result, result.asked, tracer, options);
  return statusOfMatches(results, flags);
}
