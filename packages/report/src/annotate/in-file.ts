import type { Source } from '@pathspan/core';
import { applyFixes } from '../fix/apply-fixes.js';
import { followEdits } from '../fix/follow-edits.js';
import { unplaced } from '../place/placement.js';
import { Placer } from '../place/placer.js';
import { causeOf, needsTree, openFile } from './open-file.js';
import type { Job, PlacedJob, Run } from './run.js';

/** Writes the fixes that can be made, and reports the other findings at their new places. */
function fix(run: Run, file: string, source: Source, placed: readonly PlacedJob[]): void {
  const { locator, files, format } = run.options;
  const jobs = placed
    .map((job) => ({ ...job, placement: run.guarded(file, job) }))
    .sort((a, b) => a.index - b.index);
  const allowed = jobs.map((job) => job.placement).filter(({ refusal }) => refusal === undefined);
  let fixing;
  try {
    fixing = applyFixes(source, allowed, (text) => locator.parse(text, { filename: file, format }));
    if (fixing.rounds.length > 0) files.write!(file, fixing.source.text, source);
  } catch (error) {
    const refused = jobs.map((job) => {
      const refusal = job.placement.refusal ?? (job.finding.fix && causeOf(error, file));
      return { ...job, placement: { ...job.placement, refusal } };
    });
    return run.finish(file, source, refused);
  }
  for (const warning of fixing.warnings) run.warn(file, warning);
  const left: PlacedJob[] = [];
  for (const job of jobs) {
    const refusal = job.placement.refusal ?? fixing.refusals.get(job.placement);
    if (job.finding.fix && refusal === undefined) run.fixed.push({ ...job.finding, file });
    else left.push({ ...job, placement: { ...followEdits(job.placement, fixing), refusal } });
  }
  run.finish(file, fixing.source, left);
}

/** Reads one file, and annotates or fixes all the findings about it. */
export function annotateFile(run: Run, file: string, jobs: readonly Job[]): void {
  const parse = jobs.some(({ finding }) => needsTree(finding));
  const { source, failure } = openFile(file, parse, run.options);
  if (failure !== undefined) run.warn(file, failure);
  else if (parse) run.warnIfBroken(file, source!);

  const placer = source && new Placer(source, (message) => run.warn(file, message));
  const placed = jobs.map((job) => {
    const { finding } = job;
    const isLost = !placer || (failure !== undefined && needsTree(finding));
    const placement = isLost
      ? unplaced(finding, failure!)
      : (job.placement ?? placer.place(finding));
    return { ...job, placement };
  });
  if (source && run.options.files.write) fix(run, file, source, placed);
  else run.finish(file, source, placed);
}
