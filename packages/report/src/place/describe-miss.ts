import { formatPath } from '@pathspan/core';
import type { Location } from '@pathspan/core';

/**
 * Says that a match is not exact and what is missing; `''` for an exact one. It quotes the file and
 * the path, so it needs `printable` on its way to a terminal.
 */
export function describeMiss(
  { match, path, missing }: Pick<Location, 'match' | 'path' | 'missing'>,
  suggestion?: string,
): string {
  if (match === 'exact') return '';
  const parent = path.length > 0 ? formatPath(path) : 'the document';
  const miss =
    match === 'none'
      ? `no match: ${missing} was not found`
      : `nearest match: ${parent} has no ${missing}`;
  return suggestion === undefined ? miss : `${miss}; did you mean ${suggestion}?`;
}
