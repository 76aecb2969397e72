import type { SampleRow } from './sample.js';

export interface Title {
  /** How many rows of the sample stand above the header. */
  readonly rows: number;
  /** They could also be the table's own first rows. */
  readonly isDoubtful: boolean;
}

export const NO_TITLE: Title = { rows: 0, isDoubtful: false };

/** A number, amount, date or time: what rows hold and headers seldom do. */
function isFigure(cell: string): boolean {
  return /\d/.test(cell) && !/\p{L}/u.test(cell.replace(/(?<=\d)[TZe]/g, ''));
}

function holdsForMost<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.length > 0 && items.filter(test).length * 2 >= items.length;
}

/**
 * Finds the rows above the header: each holds less than it does, and the rows below it are as wide
 * as it is.
 */
export function findTitle(rows: readonly SampleRow[], delimiter: string): Title {
  let mostFilled = 0;
  for (const [index, row] of rows.entries()) {
    if (row.isBroken) break;
    if (row.filled <= mostFilled) continue;
    mostFilled = row.filled;
    const title = index > 0 && judge(rows.slice(0, index), row, rows.slice(index + 1), delimiter);
    if (title) return title;
  }
  return NO_TITLE;
}

/** Signs that a divided row is really one value: `Doe, Jane`, `a@x.org;b@x.org`, or a list of tags. */
function readsAsOneCell({ cells }: SampleRow, body: readonly SampleRow[]): boolean {
  if (cells.some((cell) => /^ |@|:\/\//.test(cell))) return true;
  return body.some(
    (row) => row.cells.length !== cells.length || row.cells.some((cell) => cells.includes(cell)),
  );
}

function judge(
  above: readonly SampleRow[],
  header: SampleRow,
  body: readonly SampleRow[],
  delimiter: string,
): Title | undefined {
  const width = header.cells.length;
  const names = header.cells.filter((cell) => cell.trim() !== '');
  if (names.every(isFigure) || header.filled * 2 <= width) return undefined;
  // Where every row follows an empty one, a gap says nothing.
  const isSetOff = header.afterGap && !(body.length > 1 && body.every((row) => row.afterGap));
  const isSteady = holdsForMost(body, (row) => row.cells.length === width);
  if (!isSteady && !isSetOff) return undefined;

  const readsAsNames = !names.some(isFigure);
  const headsFigures =
    readsAsNames &&
    header.cells.some((_, index) => holdsForMost(body, (row) => isFigure(row.cells[index] ?? '')));
  const first = above[0]!;
  const isOneCell = above.every((row) => row.filled === 1);
  const isPadded = first.cells.length >= width;
  const isPhrase = /\S\s+\S/.test(first.cells.join(''));

  let isTitle: boolean;
  if (!isOneCell) {
    const isSlight = above.every((row) => row.filled * 2 <= width || row.cells[1]?.[0] === ' ');
    isTitle = isSetOff ? readsAsNames : headsFigures && isSlight;
  } else if (isSetOff || headsFigures) {
    isTitle = readsAsNames || !isPadded || isPhrase;
  } else if (isPadded) {
    isTitle = readsAsNames && (width > 2 || isPhrase);
  } else {
    // Only text follows, so this may as well be the header of one column: `tags` above `red|blue`.
    const isRemark = /^(?:#|```)/.test(first.cells[0]!);
    const joinsValues = delimiter === '|' || (delimiter === ';' && width === 2);
    isTitle = isRemark || (isPhrase && !joinsValues && !readsAsOneCell(header, body));
  }
  if (!isTitle) return undefined;
  const isSure = isOneCell && isSetOff && isSteady && readsAsNames && (headsFigures || isPhrase);
  return { rows: above.length, isDoubtful: !isSure };
}
