import type { PathOptions } from '@pathspan/core';
import { describeDoubt, describeMiss } from '@pathspan/report';
import { placeText } from './diagnostics.js';
import { remark } from './output.js';
import type { Found } from './print-locations.js';

/** Says on standard error which step of a path is missing, and what may have been meant. */
export function remarkOnMiss({ file, source, location }: Found, path: string): void {
  const suggestion = source.suggest(path, { document: location.document });
  remark(`${placeText(file, location)}: ${describeMiss(location, suggestion)}`);
}

/** Says on standard error which other places a path without wildcards may mean, if any. */
export function remarkOnDoubt(found: Found, path: string, options: PathOptions): void {
  const { file, source, location } = found;
  const doubt = source.doubt(path, options);
  if (doubt) remark(`${placeText(file, location)}: ${describeDoubt(location, doubt)}`);
}
