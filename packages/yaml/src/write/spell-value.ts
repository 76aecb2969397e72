import { isValueObject } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { hasNotes } from '@pathspan/core/adapter';
import { isAmbiguous, literal } from './scalars.js';
import { render } from './stringify.js';
import type { Style } from './stringify.js';

/** A word that is plain in every context, such as `runAsNonRoot` or `nginx:1.27`. */
const SIMPLE_WORD = /^[A-Za-z_][\w./-]*(?::[\w./-]+)?$/;
/** A longer key needs a `?` before it. */
const MAX_KEY_LENGTH = 1000;

function simpleString(text: string, mustQuote: boolean): string | undefined {
  const isSimple = text.length < MAX_KEY_LENGTH && SIMPLE_WORD.test(text) && !isAmbiguous(text);
  return isSimple && !mustQuote ? text : undefined;
}

/** A scalar, or block mappings of one key each around a scalar. `undefined` for any other value. */
function simpleValue(value: Value, style: Style, indent: string): string | undefined {
  if (typeof value === 'string') return simpleString(value, style.quoteValues);
  if (typeof value !== 'object' || value === null) return literal(value);
  const entries =
    isValueObject(value) && !style.flow && !hasNotes(value) ? Object.entries(value) : [];
  if (entries.length !== 1) return undefined;
  const [key, member] = entries[0]!;
  const below = indent + ' '.repeat(style.indent);
  const name = simpleString(key, style.quoteKeys);
  const written = name && simpleValue(member, style, below);
  return written && `${name}:${isValueObject(member) ? `\n${below}` : ' '}${written}`;
}

/** Gives what `render` gives. Most fixes write a simple value, for which that is many times slower. */
export function spellValue(value: Value, style: Style): string {
  return simpleValue(value, style, '') ?? render(value, style);
}
