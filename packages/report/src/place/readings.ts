import { parsePath } from '@pathspan/core';
import type { Path, Segment } from '@pathspan/core';
import type { Finding } from '../finding.js';

/** Whether a path has an exact match in whatever the finding is about. */
export type Exists = (path: Path) => boolean;

export interface Choice {
  readonly path: Path;
  /** Other paths that the finding may mean just as well. */
  readonly rivals: readonly Path[];
}

/** Bounds the search among labels, which could otherwise try every subset of a long path. */
const MOST_TRIES = 500;
/** Of two paths that keep as many steps, this prefers the one that keeps the last. */
const LAST_STEP = 0.5;

/**
 * Leaves out the steps that are labels of a union's members, as `s3` is in `store.s3.bucket`. A
 * label may also be a key by chance, so this backtracks, and prefers the path that keeps the most.
 */
function withoutLabels(steps: readonly Segment[], exists: Exists): Segment[] {
  let best: Segment[] = [];
  let bestScore = 0;
  let tries = 0;
  const walk = (kept: Segment[], at: number, score: number): void => {
    const step = steps[at];
    if (step === undefined) {
      if (score > bestScore) [best, bestScore] = [kept, score];
      return;
    }
    if (score + steps.length - at + LAST_STEP <= bestScore || tries++ > MOST_TRIES) return;
    const gain = at === steps.length - 1 ? 1 + LAST_STEP : 1;
    if (exists([...kept, step])) walk([...kept, step], at + 1, score + gain);
    if (typeof step === 'string') walk(kept, at + 1, score);
  };
  walk([], 0, 0);
  // If nothing is left, the path is not about this file, and should be seen to miss.
  return best.length > 0 ? best : [...steps];
}

/** The path that a finding means, where its tool leaves that to the file. */
export function choosePath({ path = '', readings, hasLabels }: Finding, exists: Exists): Choice {
  if (hasLabels) {
    const steps = parsePath(path);
    const kept = withoutLabels(steps, exists);
    const isLost = hasLabels === 'inner' && !(kept.at(-1) === steps.at(-1) && exists(kept));
    if (!isLost) return { path: kept, rivals: [] };
    // The last step is a key that the file lacks, and should be seen to miss.
    return { path: [...withoutLabels(steps.slice(0, -1), exists), ...steps.slice(-1)], rivals: [] };
  }
  const held: Path[] = [];
  for (const reading of readings ?? []) {
    if (held.length > 0 && !reading.rival) break;
    if (exists(reading.given ?? reading.path)) held.push(reading.path);
  }
  return { path: held[0] ?? path, rivals: held.slice(1) };
}
