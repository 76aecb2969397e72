import { hasWildcard, parsePath } from '@pathspan/core';
import type { Path, Source } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { fullPath } from '../fix/full-path.js';
import { addTo } from '../group.js';
import { describeDoubt, doubtAmong } from '../place/describe-doubt.js';
import { describeMiss } from '../place/describe-miss.js';
import { headRange } from '../place/head-range.js';
import { inDoubt, noteOf } from '../place/placement.js';
import type { Placement } from '../place/placement.js';
import { doubtOfPlanOrder, isFromPlan } from '../place/plan-order.js';
import { choosePath } from '../place/readings.js';
import type { Folder, FolderMatch } from './options.js';
import type { Job, PlacedJob, Run } from './run.js';

/** How many steps name a resource: `resource`, its type and its name. */
const RESOURCE_STEPS = 3;

/** The part of an address that lies inside the last module that it calls. */
function insideModule(path: Path): Path {
  let steps = parsePath(path);
  while (steps[0] === 'module' && steps.length > 2) {
    steps = steps.slice(typeof steps[2] === 'string' ? 2 : 3);
  }
  return steps;
}

/** A finding's place in the file that a folder led to. */
function placeIn(finding: Finding, asked: Path, { source, location }: FolderMatch): Placement {
  const { match, path, document } = location;
  // A fix may add only inside a resource. What a module's call lacks may lie in the absent module.
  const isEditable = match === 'exact' || (path[0] !== 'module' && path.length >= RESOURCE_STEPS);
  const placement = {
    finding,
    location,
    range: headRange(location, source),
    note: noteOf(describeMiss(location)),
    target: finding.fix && isEditable ? { path: fullPath(asked, location), document } : undefined,
  };
  if (match === 'none' || path[0] === 'module') return placement;
  const planned = isFromPlan(finding) ? doubtOfPlanOrder(source, location) : undefined;
  const doubt = planned ?? noteOf(describeDoubt(location, source.doubt(insideModule(asked))));
  return inDoubt(placement, doubt);
}

/**
 * Annotates the findings about a Terraform folder. With fixes to write, it adds them to those of
 * their files instead, so that each file is changed once.
 */
export function annotateFolder(run: Run, name: string, folder: Folder, jobs: readonly Job[]): void {
  const bySource = new Map<Source, PlacedJob[]>();
  const exists = (path: Path): boolean => folder.locate(path).location.match === 'exact';
  for (const job of jobs) {
    try {
      const { path, rivals } = choosePath(job.finding, exists);
      const match = folder.locate(path);
      const others = [path, ...rivals].flatMap((one) =>
        job.finding.readings && hasWildcard(one) ? (folder.locateAll?.(one) ?? []) : [],
      );
      const tie = doubtAmong([match, ...others, ...rivals.map((one) => folder.locate(one))]);
      const placement = inDoubt(placeIn(job.finding, path, match), tie);
      const placed = { ...job, placement, spelling: match.file };
      if (run.options.files.write) run.queue(placed);
      else addTo(bySource, match.source, placed);
    } catch (error) {
      run.giveUp(name, job, error);
    }
  }
  for (const [source, placed] of bySource) {
    const file = run.nameOf(placed[0]!.spelling!);
    run.warnIfBroken(file, source);
    run.finish(file, source, placed);
  }
}
