import type { Limits } from './limits.js';
import type { PathKey } from './path/steps.js';

export type ErrorCode =
  | 'MALFORMED_PATH'
  | 'UNKNOWN_FORMAT'
  | 'LIMIT_EXCEEDED'
  | 'IMPOSSIBLE_EDIT'
  | 'UNREADABLE_INPUT'
  | 'UNWRITABLE_VALUE'
  | 'INVALID_ARGUMENT'
  | 'PROGRAM_FAILED';

export interface ErrorDetails {
  /** The place of the cause: in the path for `MALFORMED_PATH`, otherwise in the source's text. */
  readonly offset?: number | undefined;
  /** For `LIMIT_EXCEEDED`: the limit to raise, if one would help. */
  readonly limit?: keyof Limits | undefined;
  /** For `LIMIT_EXCEEDED`: the size of the JavaScript heap, if that is what ran out. */
  readonly heapBytes?: number | undefined;
  /** For `UNKNOWN_FORMAT`: the names of the formats that would do. */
  readonly formats?: readonly string[] | undefined;
  /** The parse option that would help, if one would. */
  readonly option?: 'format' | undefined;
  /**
   * Comes with `limit` and `option`: the message up to its remedy, place included. A program with
   * its own names for these settings can add its own remedy.
   */
  readonly problem?: string | undefined;
  /** For `UNWRITABLE_VALUE`: where the value stands. */
  readonly path?: readonly PathKey[] | undefined;
  readonly document?: number | undefined;
}

const BRAND = Symbol.for('pathspan.error');

/** The only exception that pathspan throws on purpose. `code` is stable; the wording is not. */
export class PathspanError extends Error {
  override readonly name = 'PathspanError';
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    this.details = details;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** A program may hold several copies of core (ESM, CommonJS, the command's bundle). */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

/** The same error with a place, such as `file:line:column`, before its message. */
export function withPlace({ code, message, details }: PathspanError, place: string): PathspanError {
  const problem = details.problem === undefined ? {} : { problem: `${place}: ${details.problem}` };
  return new PathspanError(code, `${place}: ${message}`, { ...details, ...problem });
}

/** For an editor to throw. Core puts the file and the place before the reason. */
export function editError(reason: string, offset?: number): PathspanError {
  return new PathspanError('IMPOSSIBLE_EDIT', reason, { offset });
}

/** For `stringify` to throw. Core puts the path before the reason. */
export function unwritableError(
  reason: string,
  path: readonly PathKey[] = [],
  document = 0,
): PathspanError {
  return new PathspanError('UNWRITABLE_VALUE', reason, { path: [...path], document });
}
