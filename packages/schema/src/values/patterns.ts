import { RE2JS } from 're2js';

export interface Pattern {
  test(text: string): boolean;
}

const unicode = (source: string): Pattern => new RegExp(source, 'u');
/** Without the `u` flag, JavaScript accepts needless escapes such as `\_`. */
const legacy = (source: string): Pattern => new RegExp(source);
const go = (source: string): Pattern => RE2JS.compile(source);

/** Other engines' `\A`, `\z` and `\Z`, and escaped punctuation, in the spelling that the `u` flag takes. */
function respelled(source: string): Pattern {
  const respell = (escape: string, character: string): string => {
    if (/[AZz]/.test(character)) return character === 'A' ? '^' : '$';
    return /[ -/:-@[-`{-~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escape;
  };
  return unicode(source.replace(/\\(.)/gs, respell));
}

/** JavaScript without the `u` flag accepts these, but reads `\p{L}` as the letter p and `{L}`. */
const FOREIGN = /\\[AQZz]|\\[pP][{A-Z]|\[:\^?[a-z]+:\]/;

/**
 * Schemas are written for many engines, so a pattern that is not valid in the expected syntax is
 * tried in the other one. The result is `undefined` if it is valid in neither.
 */
export function compilePattern(source: string, expected: 'javascript' | 'go'): Pattern | undefined {
  const others = FOREIGN.test(source) ? [go, respelled, legacy] : [legacy, go];
  for (const compile of expected === 'go' ? [go, unicode, ...others] : [unicode, ...others]) {
    try {
      return compile(source);
    } catch {
      continue;
    }
  }
  return undefined;
}
