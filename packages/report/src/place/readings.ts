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

/**
 * Leaves out the steps that are labels of a union's members, as `s3` is in `store.s3.bucket`. A
 * label may also be a key by chance, so this backtracks, and prefers the path that keeps the most.
 */
function withoutLabels(steps: readonly Segment[], exists: Exists): Segment[] {
  let best: Segment[] = [];
  let tries = 0;
  const walk = (kept: Segment[], at: number): void => {
    if (kept.length + steps.length - at <= best.length || tries++ > MOST_TRIES) return;
    const step = steps[at];
    if (step === undefined) return void (best = kept);
    if (exists([...kept, step])) walk([...kept, step], at + 1);
    if (typeof step === 'string') walk(kept, at + 1);
  };
  walk([], 0);
  // If nothing is left, the path is not about this file, and should be seen to miss.
  return best.length > 0 ? best : [...steps];
}

/** The path that a finding means, where its tool leaves that to the file. */
export function choosePath({ path = '', readings, hasLabels }: Finding, exists: Exists): Choice {
  if (hasLabels) return { path: withoutLabels(parsePath(path), exists), rivals: [] };
  const held: Path[] = [];
  for (const reading of readings ?? []) {
    const counts = held.length === 0 || reading.rival;
    if (counts && exists(reading.given ?? reading.path)) held.push(reading.path);
  }
  return { path: held[0] ?? path, rivals: held.slice(1) };
}
