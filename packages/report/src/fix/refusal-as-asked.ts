import { formatPath, parsePath, PathspanError, planEdit } from '@pathspan/core';
import type { Location, Path, Source } from '@pathspan/core';
import type { Fix } from '../finding.js';
import { requestOf } from './plan-fix.js';

/** The end of a folder's path that leads to `location` within its file, after any module calls. */
function pathInFile(asked: Path, source: Source, location: Location): Path | undefined {
  const segments = parsePath(asked);
  for (let from = 0; from < segments.length; from++) {
    const path = from === 0 ? asked : segments.slice(from);
    const found = source.locate(path);
    if (found.match === 'exact' && formatPath(found.path) === formatPath(location.path))
      return path;
  }
  return undefined;
}

/**
 * A fix in a folder is made at its location's full path, which no longer shows that `web[0]` named
 * only one instance of a block. So a fix of a whole block is also tried as it was asked for, and
 * this gives the reason if that is refused.
 */
export function refusalAsAsked(
  fix: Fix | undefined,
  asked: Path,
  source: Source,
  location: Location,
): string | undefined {
  if (!fix || location.match !== 'exact') return undefined;
  const { document } = location;
  try {
    if (typeof source.get(location.path, { document }) !== 'object') return undefined;
    const path = pathInFile(asked, source, location);
    if (path !== undefined) planEdit(source, requestOf(fix, { path, document }));
    return undefined;
  } catch (error) {
    if (error instanceof PathspanError) return error.message;
    throw error;
  }
}
