import { PathspanError } from '../error.js';
import type { Query } from './query.js';
import { readText } from './read-text.js';
import type { IssuePath } from './segments.js';
import { createStep, type Step } from './steps.js';

type Element = NonNullable<IssuePath>[number];

function malformed(at: number, cause: string): PathspanError {
  return new PathspanError('MALFORMED_PATH', `malformed path: element ${at} ${cause}`, {
    offset: at,
  });
}

const CLOSING_BRACKET = 93;
const STAR = 42;

/** Whether an element is an index or can only be a key. This is a quick test, which errs towards no. */
export function isPlainElement(element: unknown): boolean {
  if (typeof element === 'number') return element > 0 || Object.is(element, 0);
  if (typeof element !== 'string' || element === '') return false;
  const last = element.charCodeAt(element.length - 1);
  return last !== CLOSING_BRACKET && last !== STAR;
}

/** An element's second reading, as a segment with brackets or a wildcard, if it has one. */
function readAsSegment(element: string, at: number): Query | undefined {
  if (!element.endsWith(']') && element !== '*' && element !== '**') return undefined;
  if (element.startsWith('.') || element.startsWith('$.') || element.startsWith('$[')) return;
  try {
    const query = readText(element);
    // Forms name their fields `tags[]`, so in an array those brackets are never a wildcard.
    if (query.steps.some(({ kind, text }) => kind === 'any' && text === '')) return undefined;
    return query.document === undefined || at === 0 ? query : undefined;
  } catch {
    // Any string is a valid key.
    return undefined;
  }
}

function keyStep(key: unknown, at: number): Step {
  if (typeof key === 'number') return createStep('index', String(key), '.', at);
  if (typeof key === 'string') return createStep('key', key, '.', at);
  if (typeof key === 'symbol') return createStep('key', key.toString(), '', at);
  throw malformed(at, 'is neither a key nor an index');
}

function stepOf(segment: Element, at: number): Step {
  if (typeof segment !== 'object' || segment === null) return keyStep(segment, at);
  if ('key' in segment) return keyStep(segment.key, at);
  switch (segment.kind) {
    case 'name':
      return createStep('name', segment.name, '[', at);
    case 'quoted':
      return createStep('quoted', segment.name, '', at);
    case 'where':
      return createStep('where', segment.condition, '[', at);
    case 'token':
      return createStep('key', segment.token, '/', at);
    case 'any':
      return createStep('any', '*', '.', at);
    case 'descend':
      return createStep('descend', '**', '.', at);
    case 'document':
      throw malformed(at, 'names a document, which only the first may');
    default:
      throw malformed(at, 'is neither a key nor an index');
  }
}

function isDocument(element: Element): element is Extract<Element, { kind: 'document' }> {
  return (
    typeof element === 'object' &&
    element !== null &&
    'kind' in element &&
    element.kind === 'document'
  );
}

/** Reads an array of keys, indexes and segments. */
export function readArray(path: readonly Element[]): Query {
  const steps: Step[] = [];
  let document: number | undefined;
  for (let at = 0; at < path.length; at++) {
    const element = path[at]!;
    if (typeof element !== 'string') {
      if (at === 0 && isDocument(element)) document = element.index;
      else steps.push(stepOf(element, at));
      continue;
    }
    const segment = isPlainElement(element) ? undefined : readAsSegment(element, at);
    if (!segment) {
      steps.push(createStep('key', element, '.', at));
      continue;
    }
    document ??= segment.document;
    let whole: Step['whole'] = { text: element, steps: segment.steps.length };
    for (const { kind, text, index, glue } of segment.steps) {
      steps.push({ kind, text, index, glue, at, whole });
      whole = undefined;
    }
  }
  return { path, document, steps };
}
