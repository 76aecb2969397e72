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
