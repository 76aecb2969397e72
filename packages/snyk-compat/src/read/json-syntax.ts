import { placeOf, tokensOf } from './json-tokens.js';
import type { Token } from './json-tokens.js';

/**
 * Judges JSON that the adapter found fault with. Throws the error that callers of the original match
 * on, or returns the end of the first value if the faults are ones that it lets pass: JavaScript's
 * strings and numbers as values, and anything after the end.
 */
export function checkJson(text: string): number {
  // An illegal token anywhere comes before any other fault.
  for (const all = tokensOf(text); !all.next().done;);
  const tokens = tokensOf(text);

  function next(): Token {
    const { value } = tokens.next();
    if (!value) throw new SyntaxError('unexpected end of JSON input');
    return value;
  }

  function unexpected(what: string, { start }: Token): SyntaxError {
    return Object.assign(new SyntaxError(`Unexpected ${what}`), placeOf(text, start));
  }

  function after(token: Token, expected: string): Token {
    if (token.text !== expected) throw unexpected(`value ${token.text}`, token);
    return next();
  }

  function afterKey(key: Token): Token {
    if (key.type !== 'String') throw unexpected(`type ${key.type}`, key);
    JSON.parse(key.text);
    return after(next(), ':');
  }

  /** Returns the value's last token. */
  function readValue(first: Token): Token {
    if (first.text !== '{' && first.text !== '[') {
      const scalar = first.text === '-' ? next() : first;
      if (scalar.type !== 'Punctuator' && scalar.type !== 'Identifier') return scalar;
      throw new Error(`failed to find type ${scalar.type}`);
    }
    const closer = first.text === '{' ? '}' : ']';
    let token = next();
    while (token.text !== closer) {
      readValue(closer === '}' ? afterKey(token) : token);
      token = next();
      if (token.text !== closer) token = after(token, ',');
    }
    return token;
  }

  const last = readValue(next());
  return last.start + last.text.length;
}
