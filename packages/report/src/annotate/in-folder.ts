import { hasWildcard } from '@pathspan/core';
import type { Path, Source } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { fullPath } from '../fix/full-path.js';
import { refusalAsAsked } from '../fix/refusal-as-asked.js';
import { addTo } from '../group.js';
import { describeDoubt, doubtAmong } from '../place/describe-doubt.js';
import { describeMiss } from '../place/describe-miss.js';
import { headRange } from '../place/head-range.js';
import { inDoubt, noteOf } from '../place/placement.js';
import type { Placement } from '../place/placement.js';
import { doubtOfPlanOrder, isFromPlan } from '../place/plan-order.js';
import { choosePath } from '../place/readings.js';
import type { Choice } from '../place/readings.js';
import type { Folder, FolderMatch } from './options.js';
import type { Job, PlacedJob, Run } from './run.js';

/** How many steps name a resource: `resource`, its type and its name. */
const RESOURCE_STEPS = 3;

/** A finding's place in the file that a folder led to. */
function placeIn(finding: Finding, asked: Path, { source, location }: FolderMatch): Placement {
  const { match, path, document } = location;
  // A fix may add only inside a resource. What a module's call lacks may lie in the absent module.
  const isEditable = match === 'exact' || (path[0] !== 'module' && path.length >= RESOURCE_STEPS);
  return {
    finding,
    location,
    range: headRange(location, source),
    note: noteOf(describeMiss(location)),
    target: finding.fix && isEditable ? { path: fullPath(asked, location), document } : undefined,
    refusal: refusalAsAsked(finding.fix, asked, source, location),
  };
}

/** Why the finding may mean another place of the folder than `match`. */
function doubtOf(
  finding: Finding,
  folder: Folder,
  choice: Choice,
  match: FolderMatch,
): string | undefined {
  const { path, rivals } = choice;
  const { source, location } = match;
  if (location.match === 'none') return undefined;
  const others = [path, ...rivals].flatMap((one) =>
    finding.readings && hasWildcard(one) ? (folder.locateAll?.(one) ?? []) : [],
  );
  const tie = doubtAmong([match, ...others, ...rivals.map((one) => folder.locate(one))]);
  const order = isFromPlan(finding) ? doubtOfPlanOrder(source, location) : undefined;
  if (tie ?? order) return tie ?? order;
  const doubt = folder.doubt?.(path);
  if (!doubt) return undefined;
  if (doubt.others.some(({ file }) => file !== match.file))
    return doubtAmong([match, ...doubt.others]);
  return describeDoubt(location, { ...doubt, others: doubt.others.map((one) => one.location) });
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
      const choice = choosePath(job.finding, exists);
      const match = folder.locate(choice.path);
      const doubt = doubtOf(job.finding, folder, choice, match);
      const placement = inDoubt(placeIn(job.finding, choice.path, match), doubt);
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
