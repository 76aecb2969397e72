import { parsePath } from '@pathspan/core';
import type { Location, Path, Segment } from '@pathspan/core';

/** The steps that `missing` spells, as they were read in the whole path. */
function missingSteps(path: Path, missing: string): Segment[] {
  if (missing === '') return [];
  const steps = parsePath(path);
  const last = steps.at(-1);
  if (typeof last === 'object' && last.kind === 'token') {
    return steps.slice(-parsePath(missing).length);
  }
  // On its own, a key such as `/pets` would read as a pointer.
  return parsePath(missing.startsWith('[') ? `_${missing}` : `_.${missing}`).slice(1);
}

/** A path as it was found, with indexes for names, and then its steps that do not exist yet. */
export function fullPath(path: Path, location: Location): Segment[] {
  return [...location.path, ...missingSteps(path, location.missing)];
}
