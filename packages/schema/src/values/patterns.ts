import { RE2JS } from 're2js';

export interface Pattern {
  test(text: string): boolean;
}

const unicode = (source: string): Pattern => new RegExp(source, 'u');
/** Without the `u` flag, JavaScript accepts needless escapes such as `\_`. */
const legacy = (source: string): Pattern => new RegExp(source);
const go = (source: string): Pattern => RE2JS.compile(source);

/**
 * Schemas are written for many engines, so a pattern that is not valid in the expected syntax is
 * tried in the other one. The result is `undefined` if it is valid in neither.
 */
export function compilePattern(source: string, expected: 'javascript' | 'go'): Pattern | undefined {
  for (const compile of expected === 'go' ? [go, unicode, legacy] : [unicode, legacy, go]) {
    try {
      return compile(source);
    } catch {
      continue;
    }
  }
  return undefined;
}
