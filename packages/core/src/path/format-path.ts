import type { Segment } from './segments.js';

const BARE_KEY = /^[^\s.[\]'"\\*/#\p{Cc}][^\s.[\]'"\\*\p{Cc}]*$/u;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The key reads back as itself without quotes, wherever it stands in a path. */
export function isBareKey(key: string): boolean {
  return key !== '$' && BARE_KEY.test(key);
}

function quoted(key: string): string {
  const escaped = key
    .replace(/['\\]/g, '\\$&')
    .replace(
      /\p{Cc}/gu,
      (char) => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return `['${escaped}']`;
}

function formatSegment(segment: Segment, first: boolean): string {
  const dot = first ? '' : '.';
  if (typeof segment === 'number') return `[${segment}]`;
  if (typeof segment === 'string') return isBareKey(segment) ? dot + segment : quoted(segment);
  switch (segment.kind) {
    case 'name':
      return first && segment.name.startsWith('DocId:')
        ? quoted(segment.name)
        : `[${segment.name}]`;
    case 'quoted':
      return quoted(segment.name);
    case 'where':
      return `[${segment.condition}]`;
    case 'token':
      return formatSegment(segment.token, first);
    case 'document':
      return `[DocId: ${segment.index}]`;
    case 'any':
      return '[*]';
    case 'descend':
      return `${dot}**`;
  }
}

function isToken(segment: Segment): segment is Extract<Segment, { kind: 'token' }> {
  return typeof segment === 'object' && segment.kind === 'token';
}

/**
 * Writes segments, or a `Location`'s `path`, as a text that `parsePath` reads back. A string is
 * always a literal key.
 */
export function formatPath(segments: readonly Segment[]): string {
  if (segments.every(isToken)) {
    return segments
      .map(({ token }) => `/${token.replaceAll('~', '~0').replaceAll('/', '~1')}`)
      .join('');
  }
  return segments.map((segment, index) => formatSegment(segment, index === 0)).join('');
}
