import type { IssuePath, Path } from './segments.js';
import type { Step } from './steps.js';

/** A path after reading, beside the spelling in which it was given. */
export interface Query {
  readonly path: Path | IssuePath;
  /** From `[DocId: n]`. */
  readonly document: number | undefined;
  readonly steps: readonly Step[];
}

/** An array's `'*'` is a wildcard only where the document has no such key, and only for `locateAll`. */
export function isWildcard(step: Step | undefined): boolean {
  return step?.kind === 'any' || step?.kind === 'descend';
}
