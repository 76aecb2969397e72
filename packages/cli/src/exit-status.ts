import type { Location } from '@pathspan/core';

export const DONE = 0;
/** A path was not found, or there are findings of severity error. */
export const FOUND_FAULT = 1;
/** Wrong usage, or input that cannot be read. */
export const FAILED = 2;

export type ExitStatus = typeof DONE | typeof FOUND_FAULT | typeof FAILED;

/** A path that was not found at all is a fault. With `--exact`, so is a nearest match. */
export function statusOfMatches(
  results: readonly { readonly location: Location }[],
  { exact = false }: { readonly exact?: boolean },
): ExitStatus {
  const passing = exact ? ['exact'] : ['exact', 'nearest'];
  return results.every(({ location }) => passing.includes(location.match)) ? DONE : FOUND_FAULT;
}
