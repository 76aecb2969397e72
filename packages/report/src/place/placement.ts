import { formatPath, parsePath } from '@pathspan/core';
import type { Location, Path, Position, Range, TrailStep } from '@pathspan/core';
import type { Finding } from '../finding.js';

/** A finding's place in a source that is still at hand. */
export interface Placement {
  readonly finding: Finding;
  readonly location: Location;
  /** What to mark; `undefined` for the file as a whole. */
  readonly range: Range | undefined;
  readonly note?: string | undefined;
  /** What a fix should edit; `undefined` if the finding leads to nothing that it could. */
  readonly target?: Target | undefined;
  /** Why the finding's fix is not applied. */
  readonly refusal?: string | undefined;
  readonly trail?: readonly TrailStep[] | undefined;
}

/** Several remarks as one note; `undefined` if there are none. */
export function noteOf(...remarks: (string | undefined)[]): string | undefined {
  return remarks.filter(Boolean).join('; ') || undefined;
}

/** The same place with a remark that it is uncertain, which also refuses the finding's fix. */
export function inDoubt(placement: Placement, doubt: string | undefined): Placement {
  if (doubt === undefined) return placement;
  const refusal = placement.finding.fix && `the place is not certain (${doubt})`;
  return { ...placement, note: noteOf(placement.note, doubt), refusal };
}

export interface Target {
  readonly path: Path;
  readonly document: number | undefined;
}

/** The location of a place that no path led to. */
export function locationAt(value: Range, match: Location['match'], document = 0): Location {
  const { line, column } = value.start;
  return { match, line, column, value, document, path: [], missing: '', via: [] };
}

/** The start of a line in a text that is not at hand, so its offset is not known. */
export function lineOnly(line = 1): Range {
  const start: Position = { line, column: 1, offset: 0 };
  return { start, end: start };
}

/** For a finding whose place cannot be known. The tool's own line is then better than none. */
export function unplaced(finding: Finding, cause: string, line = finding.line): Placement {
  const location = { ...locationAt(lineOnly(line), 'none'), missing: pathText(finding.path) };
  return { finding, location, range: undefined, note: `no match: ${cause}` };
}

/** A path as text, also if it is malformed. */
export function pathText(path: Path | undefined): string {
  if (path === undefined || typeof path === 'string') return path ?? '';
  try {
    return formatPath(parsePath(path));
  } catch {
    return JSON.stringify(path);
  }
}
