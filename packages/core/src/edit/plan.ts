import { PathspanError } from '../error.js';
import type { Diagnostic } from '../location.js';
import type { Path } from '../path/segments.js';
import type { PathKey } from '../path/steps.js';
import type { PathOptions, Source } from '../source-api.js';
import type { Value } from '../values/value.js';
import type { Edit } from './editor.js';

interface Request extends PathOptions {
  readonly path: Path;
  /** A path that does not exist gives a plan with no entries, instead of being added or refused. */
  readonly existingOnly?: boolean | undefined;
}

export interface SetRequest extends Request {
  readonly set: Value;
  /**
   * The value is a word that a person typed without quotes, such as `0755` or `no`. Where it replaces
   * a number, a boolean or a date and the format reads it as one too, it is written as it was typed.
   */
  readonly unquoted?: boolean | undefined;
}

export interface DeleteRequest extends Request {
  readonly delete: true;
}

export type EditRequest = SetRequest | DeleteRequest;

/** An entry that a request's path led to. */
export interface EditedEntry {
  readonly action: 'set' | 'add' | 'delete';
  readonly document: number;
  /** Its keys and indexes, as in `Location.path`, except that a number as a key keeps its spelling. */
  readonly path: PathKey[];
  /** Its place before the edit. For an added entry, that of its deepest existing parent. */
  readonly line: number;
  readonly column: number;
  /** `false` if a step of the path was dropped, joined with another, or respelled by the format. */
  readonly literal: boolean;
}

export interface EditPlan {
  /** Sorted, with offsets into the source's text. */
  readonly edits: Edit[];
  readonly entries: EditedEntry[];
  /** Effects that the request does not show, such as a tag that stays on the new value. */
  readonly warnings: Diagnostic[];
}

/** The plan for several requests that are applied at once. */
export interface JointPlan extends EditPlan {
  /** Why a request was left out, by its position among the requests. */
  readonly refusals: ReadonlyMap<number, PathspanError>;
}

export interface Planner {
  one(request: EditRequest): EditPlan;
  each(requests: readonly EditRequest[]): (EditPlan | PathspanError)[];
  together(requests: readonly EditRequest[]): JointPlan;
}

/** The member by which a source offers its planner, also to another copy of this package. */
export const PLANNER = Symbol.for('pathspan.planner');

function plannerOf(source: Source): Planner {
  if (PLANNER in source) return source[PLANNER] as Planner;
  throw new PathspanError('INVALID_ARGUMENT', "edits need a source from a locator's `parse`");
}

/** Does what `source.set` or `source.delete` does, and also tells which entries the edits change. */
export function planEdit(source: Source, request: EditRequest): EditPlan {
  return plannerOf(source).one(request);
}

/**
 * For each request, the plan that `planEdit` gives or the error that it throws. Each plan is meant to
 * be applied without the others. Plans that keep clear of each other are checked with one parse.
 */
export function planEach(
  source: Source,
  requests: readonly EditRequest[],
): (EditPlan | PathspanError)[] {
  return plannerOf(source).each(requests);
}

/**
 * One plan that carries out many requests, whose paths all refer to the source as it is. It leaves
 * out a request that is refused, or that cannot be combined with those before it.
 */
export function planTogether(source: Source, requests: readonly EditRequest[]): JointPlan {
  return plannerOf(source).together(requests);
}
