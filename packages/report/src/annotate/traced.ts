import { PathspanError } from '@pathspan/core';
import type { Source, Tracer } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { addTo } from '../group.js';
import { headRange } from '../place/head-range.js';
import { byResource } from '../place/in-saved-build.js';
import { Lookup } from '../place/lookup.js';
import { unplaced } from '../place/placement.js';
import { isTerraformFile } from '../place/plan-order.js';
import { TracePlacer } from '../place/trace-placer.js';
import type { Traced } from '../place/trace-placer.js';
import { openFile } from './open-file.js';
import type { Job, PlacedJob, Run } from './run.js';

function placedAt(run: Run, job: Job, { trace, note }: Traced): PlacedJob {
  const { source, location } = trace;
  const placement = {
    finding: job.finding,
    location,
    range: headRange(location, source),
    note,
    trail: trace.trail.map((step) => ({ ...step, file: run.nameOf(step.file) })),
  };
  return { ...job, placement, spelling: trace.file };
}

function finishUnplaced(run: Run, job: Job, cause: string): void {
  const { tracedFile } = run.options;
  const file = tracedFile === undefined ? job.finding.file || 'stdin' : run.nameOf(tracedFile);
  const placement = unplaced(job.finding, cause, 1);
  run.finish(file, undefined, [{ ...job, placement }]);
}

/**
 * A scanner of Terraform files may write a path from the file's own module. Traced from the root,
 * that could lead to another resource of the same name.
 */
function passesThrough(run: Run, file: string, answer: Traced | string): boolean {
  if (typeof answer === 'string') return false;
  const { trace } = answer;
  return [trace, ...trace.trail].some((step) => run.nameOf(step.file) === run.nameOf(file));
}

function attempt(placer: TracePlacer, finding: Finding): Traced | string {
  try {
    return placer.place(finding);
  } catch (error) {
    if (!(error instanceof PathspanError)) throw error;
    return error.message.split('\n', 1)[0]!;
  }
}

/** The findings that name a file of the build but no resource, restated by what that file holds. */
function restate(run: Run, jobs: readonly Job[]): Map<Job, Finding | undefined> {
  const byFile = new Map<string, Job[]>();
  for (const job of jobs) {
    const { file, resource, chart } = job.finding;
    if (file !== '' && !resource && chart === undefined) addTo(byFile, run.nameOf(file), job);
  }
  const restated = new Map<Job, Finding | undefined>();
  for (const [file, own] of byFile) {
    const { source, failure } = openFile(file, true, run.options);
    if (failure !== undefined) continue;
    const lookup = new Lookup(source!);
    for (const job of own) {
      try {
        restated.set(job, byResource(job.finding, lookup));
      } catch (error) {
        // A malformed path is reported when the finding is traced as it is.
        if (!(error instanceof PathspanError)) throw error;
      }
    }
  }
  return restated;
}

function answerFor(run: Run, placer: TracePlacer, job: Job, restated?: Finding): Traced | string {
  const { finding } = job;
  const answer = attempt(placer, restated ?? finding);
  if (!restated || typeof answer !== 'string') return answer;
  // The file may be no saved output but a part of the source, whose resource the build renames.
  const direct = attempt(placer, finding);
  return passesThrough(run, finding.file, direct) ? direct : answer;
}

/** Annotates the findings that a tracer answers for, and returns the others. */
export function annotateTraced(run: Run, jobs: readonly Job[]): readonly Job[] {
  const { tracer, valuesTracer } = run.options;
  if (!tracer && !valuesTracer) return jobs;
  const placers = new Map<Tracer, TracePlacer>();
  const bySource = new Map<Source, PlacedJob[]>();
  const left: Job[] = [];
  const restated = tracer?.generated && restate(run, jobs);
  for (const job of jobs) {
    const { file, chart } = job.finding;
    const own = chart === undefined ? tracer : valuesTracer;
    if (!own) {
      left.push(job);
      continue;
    }
    if (!placers.has(own)) placers.set(own, new TracePlacer(own));
    const answer = answerFor(run, placers.get(own)!, job, restated?.get(job));
    if (!own.generated && isTerraformFile(file) && !passesThrough(run, file, answer))
      left.push(job);
    else if (typeof answer === 'string') finishUnplaced(run, job, answer);
    else addTo(bySource, answer.trace.source, placedAt(run, job, answer));
  }
  for (const [source, placed] of bySource) {
    run.finish(run.nameOf(placed[0]!.spelling!), source, placed);
  }
  // A tracer may learn of trouble only when it is asked.
  for (const warning of [tracer, valuesTracer].flatMap((one) => one?.warnings ?? [])) {
    run.warn('', warning);
  }
  return left;
}
