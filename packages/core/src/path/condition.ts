import { quoteEnd, unquote } from './read-text.js';

export interface Condition {
  /** A key, or several with dots between them. */
  readonly field: string;
  readonly value: string;
}

/** Reads the text of a `where` step: `field=value`, with the value maybe in quotes. */
export function readCondition(text: string): Condition {
  const equals = text.indexOf('=');
  const value = text.slice(equals + 1).trim();
  const isQuoted = /^['"]/.test(value) && quoteEnd(value, 0) === value.length;
  return { field: text.slice(0, equals).trim(), value: isQuoted ? unquote(value) : value };
}
