import { PathspanError } from '../error.js';
import { formatPath, isBareKey } from './format-path.js';
import { isWildcard, type Query } from './query.js';
import { readArray } from './read-array.js';
import { isPointer, readPointer } from './read-pointer.js';
import { readText } from './read-text.js';
import type { IssuePath, Path, Segment } from './segments.js';
import { isNegativeIndex, type Step } from './steps.js';

export function notAPath(): PathspanError {
  return new PathspanError('MALFORMED_PATH', 'malformed path: expected a string or an array');
}

export function readPath(path: Path | IssuePath = []): Query {
  if (typeof path === 'string') return isPointer(path) ? readPointer(path) : readText(path);
  if (Array.isArray(path)) return readArray(path);
  throw notAPath();
}

function segmentOf({ kind, text, index, glue }: Step): Segment {
  switch (kind) {
    case 'key':
      return glue === '/' ? { kind: 'token', token: text } : text;
    case 'index':
      return index >= 0 || isNegativeIndex(text) ? Number(text) : text;
    case 'quoted':
      // A key that needs its quotes gets them back from `formatPath`.
      return isBareKey(text) ? { kind, name: text } : text;
    case 'name':
      return { kind, name: text };
    case 'where':
      return { kind, condition: text };
    default:
      return { kind };
  }
}

/** Splits a path into segments, which `formatPath` and every method that takes a path accept. */
export function parsePath(path: Path | IssuePath): Segment[] {
  const { document, steps } = readPath(path);
  const segments = steps.map(segmentOf);
  return document === undefined ? segments : [{ kind: 'document', index: document }, ...segments];
}

/** Whether a path has `*` or `**` as a step. */
export function hasWildcard(path: Path | IssuePath): boolean {
  return readPath(path).steps.some(isWildcard);
}

/** The steps from `index` on, as the caller spelled them. */
export function restOfPath({ path, steps }: Query, index: number): string {
  const step = steps[index];
  if (!step) return '';
  return typeof path === 'string'
    ? path.slice(step.at)
    : formatPath(steps.slice(index).map(segmentOf));
}
