import { PathspanError } from './error.js';

export interface Limits {
  /** The size of one input: bytes, or UTF-16 units for a string. */
  readonly maxBytes: number;
  /** How many collections may stand inside one another. */
  readonly maxDepth: number;
  /** How many nodes aliases and merges may bring into one call of `get`, `values` or `locateAll`. */
  readonly maxAliasNodes: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  maxBytes: 256 * 1024 * 1024,
  maxDepth: 500,
  maxAliasNodes: 1_000_000,
});

export function completeLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries<number | undefined>(given)) {
    if (!Object.hasOwn(limits, name)) {
      const known = Object.keys(limits).join(', ');
      throw new PathspanError('INVALID_ARGUMENT', `unknown limit ${name}; the limits are ${known}`);
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new PathspanError('INVALID_ARGUMENT', `limits.${name} must be a number, 0 or more`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

function limitError(limit: keyof Limits, cause: string, offset?: number): PathspanError {
  const message = `${cause}; raise the limit ${limit} if that is intended`;
  return new PathspanError('LIMIT_EXCEEDED', message, { limit, offset, problem: cause });
}

export function sizeError(limits: Limits): PathspanError {
  return limitError('maxBytes', `the input is larger than ${limits.maxBytes} bytes`);
}

/** For an adapter to throw at the collection that nests too deep. */
export function depthError(limits: Limits, offset?: number): PathspanError {
  return limitError('maxDepth', `nesting is deeper than ${limits.maxDepth} levels`, offset);
}

export function aliasError(limits: Limits, offset: number): PathspanError {
  const cause = `aliases expand to more than ${limits.maxAliasNodes} nodes`;
  return limitError('maxAliasNodes', cause, offset);
}

/** A raised `maxDepth` can ask for more than the call stack holds; that too is a limit passed. */
export function overflowAsLimit(error: unknown): unknown {
  const { message } = Object(error) as { message?: unknown };
  if (typeof message !== 'string' || !/^(Maximum call stack|too much recursion)/.test(message)) {
    return error;
  }
  return new PathspanError('LIMIT_EXCEEDED', 'nesting is deeper than the call stack allows');
}
