import type { Doubt, PathOptions } from '@pathspan/core';
import { describeDoubt, describeMiss } from '@pathspan/report';
import { placeText } from './diagnostics.js';
import { remark } from './output.js';
import type { Found } from './print-locations.js';

/** Says on standard error which step of a path is missing, and what may have been meant. */
export function remarkOnMiss({ file, source, location }: Found, path: string): void {
  const suggestion = source.suggest(path, { document: location.document });
  remark(`${placeText(file, location)}: ${describeMiss(location, suggestion)}`);
}

/** A doubt whose other places may lie in other files. */
export interface DoubtAmongFiles extends Pick<Doubt, 'reason'> {
  readonly others: readonly Found[];
}

export function doubtIn(
  { file, source }: Omit<Found, 'location'>,
  path: string,
  options: PathOptions,
): DoubtAmongFiles | undefined {
  const doubt = source.doubt(path, options);
  return (
    doubt && { ...doubt, others: doubt.others.map((location) => ({ file, source, location })) }
  );
}

/** Says on standard error which other places a path may mean, if there are any. */
export function remarkOnDoubt({ file, location }: Found, doubt: DoubtAmongFiles | undefined): void {
  if (!doubt) return;
  const { reason, others } = doubt;
  const places = others.map((other) => `${other.file}:${other.location.line}`);
  const text = others.every((other) => other.file === file)
    ? describeDoubt(location, { reason, others: others.map((other) => other.location) })
    : `uncertain match: it may also be at ${places.join(', ')}`;
  remark(`${placeText(file, location)}: ${text}`);
}
