import type { Span } from '@pathspan/core';
import type { Dialect } from '../dialect.js';
import { isBlank, Scanner } from '../parse/scanner.js';

/** Detection sees no more than this, so that a stream and a whole text come to the same result. */
const SAMPLE_ROWS = 32;
export const SAMPLE_LENGTH = 1 << 18;

export interface SampleRow extends Span {
  readonly cells: readonly string[];
  /** How many cells hold something. */
  readonly filled: number;
  /** An empty row stands before it. */
  readonly afterGap: boolean;
  /** A quote stands where this dialect has no use for one. */
  readonly hasLooseQuote: boolean;
  /** It has an error, which skipping it would hide. */
  readonly isBroken: boolean;
}

/** The first rows from `start` on that are not empty; `undefined` if they need more of the text. */
export function sampleRows(
  text: string,
  start: number,
  final: boolean,
  dialect: Dialect,
): SampleRow[] | undefined {
  const isCut = text.length > start + SAMPLE_LENGTH;
  const window = text.slice(0, start + SAMPLE_LENGTH);
  const scanner = new Scanner(dialect);
  const rows: SampleRow[] = [];
  let afterGap = false;
  for (let at = start; rows.length < SAMPLE_ROWS; at = scanner.next) {
    if (at === window.length || !scanner.scan(window, at, final && !isCut)) {
      if (!isCut) return final ? rows : undefined;
      if (at === window.length || rows.length > 0) break;
      scanner.scan(window, at, true);
    }
    const cells = scanner.cellTexts();
    const filled = countFilled(scanner, cells);
    if (filled > 0) {
      const hasLooseQuote = cells.some(
        (cell, index) =>
          scanner.forms[index] === 'plain' && dialect.quote !== '' && cell.includes(dialect.quote),
      );
      const { end } = scanner.span;
      const isBroken = scanner.fault?.kind === 'unclosed';
      rows.push({ start: at, end, cells, filled, afterGap, hasLooseQuote, isBroken });
    }
    afterGap = filled === 0 && cells.length > 0;
  }
  return rows;
}

/** One `""` is meant, as a name or a value. Several are padding in a file that quotes every cell. */
function countFilled({ forms }: Scanner, cells: readonly string[]): number {
  const blank = cells.filter((cell, index) => forms[index] === 'plain' && isBlank(cell));
  const padding = cells.filter((cell, index) => forms[index] !== 'plain' && cell === '');
  return cells.length - blank.length - (padding.length > 1 ? padding.length : 0);
}
