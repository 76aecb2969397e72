import { quoteEnd, unquote } from './read-text.js';

export interface Condition {
  /** A key, or several with dots between them. For `[image^=x]` it is `image^`. */
  readonly field: string;
  readonly value: string;
  /**
   * For `[image^=x]`, the field `image`, whose text must start with `value`. This reading applies
   * only where the document has no field that is called `image^`.
   */
  readonly prefixOf?: string | undefined;
}

/** Reads the text of a `where` step: `field=value` or `field^=prefix`, with the value maybe in quotes. */
export function readCondition(text: string): Condition {
  const equals = text.indexOf('=');
  const field = text.slice(0, equals).trim();
  const value = text.slice(equals + 1).trim();
  const isQuoted = /^['"]/.test(value) && quoteEnd(value, 0) === value.length;
  const isPrefix = text[equals - 1] === '^' && field !== '^';
  return {
    field,
    value: isQuoted ? unquote(value) : value,
    prefixOf: isPrefix ? field.slice(0, -1).trimEnd() : undefined,
  };
}
