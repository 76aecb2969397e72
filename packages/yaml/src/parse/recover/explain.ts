import { lineEnd, skipBlanksBack } from '@pathspan/core';
import type { Problem } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { YAMLError } from 'yaml';
import type { Piece } from '../piece.js';

export const FAULTS = {
  tab: 'a tab cannot indent YAML; use spaces',
  misaligned: 'this line does not line up with its neighbours; indent it like its siblings',
  deeper:
    'this line is indented under an entry that already has a value; line it up with its siblings, or quote the whole value',
  noKey: 'expected "key: value" here; add the colon and a space after it, or indent the line',
  noDash: 'expected a list item here; start the line with "- ", or indent it under the item above',
  itemInMapping:
    'a list item cannot stand among the keys of a mapping; give the list a key of its own',
  strayColon:
    'this colon has no key before it on its line; remove it, or put the whole value in quotes',
  badKey: 'this key cannot be read; put it in quotes',
  nested: 'a value that holds ": " or starts with "- " needs quotes, or a line of its own',
} as const;

/** The line may be right in itself, but does not fit among its neighbours. */
export function isFaultOfPlace({ message }: Problem): boolean {
  const { misaligned, deeper, noKey, noDash, itemInMapping } = FAULTS;
  return [misaligned, deeper, noKey, noDash, itemInMapping].some((it) => it === message);
}

/** An error for the rest of the line at an offset into a piece. */
export function lineFault({ text, offset }: Piece, at: number, message: string): Problem {
  checkMemory();
  const end = Math.max(at, skipBlanksBack(text, lineEnd(text, at)));
  return { severity: 'error', code: 'syntax', message, start: offset + at, end: offset + end };
}

const REMEDIES: Partial<Record<YAMLError['code'], string>> = {
  BAD_DQ_ESCAPE: 'double the backslash, or use single quotes',
  BLOCK_IN_FLOW: 'a comma may be missing, or quotes around the value',
  BAD_SCALAR_START: 'put the value in quotes',
  UNEXPECTED_TOKEN: 'remove it, or put the whole value in quotes',
};

/** One of `yaml`'s errors as a diagnostic. `value` is the offset of the value that it is in. */
export function explain(piece: Piece, error: YAMLError, value?: number): Problem {
  // `yaml` notices a missing quote or bracket at the end; the opening one is what to look for.
  const unclosed = /^(?:Missing closing|Flow \w+ .*end with)/.test(error.message);
  if (unclosed && value !== undefined && error.pos[0] >= piece.text.trimEnd().length) {
    const opening = piece.text.charAt(value);
    const closing = /[\]}]$|["'](?=quote)/.exec(error.message)?.[0] ?? opening;
    const message = `this value is never closed; add the missing ${closing}`;
    return lineFault(piece, value, message);
  }
  const remedy = REMEDIES[error.code];
  const cause = error.message.charAt(0).toLowerCase() + error.message.slice(1, 200);
  const place = (at: number): number => piece.offset + Math.min(Math.max(at, 0), piece.text.length);
  return {
    severity: 'error',
    code: 'syntax',
    message: remedy ? `${cause}; ${remedy}` : cause,
    start: place(error.pos[0]),
    end: place(Math.max(...error.pos)),
  };
}
