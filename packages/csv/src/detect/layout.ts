import type { Problem } from '@pathspan/core';
import { DELIMITERS, dialectOf } from '../dialect.js';
import type { Dialect } from '../dialect.js';
import type { TableOptions } from '../options.js';
import { ambiguousDelimiter, doubtfulTitle, undividedRow } from '../parse/problems.js';
import { decimalMarkIn } from '../parse/typing.js';
import type { DecimalMark } from '../parse/typing.js';
import { chooseDelimiter, fitOf } from './delimiter.js';
import type { Choice, Reading } from './delimiter.js';
import { sampleRows } from './sample.js';
import { findTitle, NO_TITLE } from './title.js';

export interface Layout {
  readonly dialect: Dialect;
  readonly decimal: DecimalMark;
  /** Where the table starts, below any title. */
  readonly start: number;
  readonly problems: readonly Problem[];
}

export interface Clues {
  readonly options: TableOptions;
  readonly hasHeader: boolean;
  /** The delimiter, if an option or a `sep=` line has settled it. */
  readonly settled: string | undefined;
  /** The delimiter that the file's name promises. */
  readonly named: string | undefined;
}

/** Guesses what the options leave open; `undefined` if that needs more of the text. */
export function detectLayout(
  text: string,
  start: number,
  final: boolean,
  { options, hasHeader, settled, named }: Clues,
): Layout | undefined {
  const seeksTitle = hasHeader && options.skipRows === undefined;
  const seeksDecimal = (delimiter: string): boolean =>
    delimiter === ';' && options.typed === true && options.decimal === undefined;
  const decimal = options.decimal ?? '.';
  if (settled !== undefined && !seeksTitle && !seeksDecimal(settled)) {
    return { dialect: dialectOf(options, settled), decimal, start, problems: [] };
  }

  const readings: Reading[] = [];
  const taken = [options.quote, options.escape, options.comment];
  for (const delimiter of settled === undefined ? DELIMITERS : [settled]) {
    if (taken.includes(delimiter)) continue;
    const rows = sampleRows(text, start, final, dialectOf(options, delimiter));
    if (rows === undefined) return undefined;
    readings.push({ delimiter, rows, title: seeksTitle ? findTitle(rows, delimiter) : NO_TITLE });
  }
  const { reading, rival } = keepPromise(readings, named) ?? chooseDelimiter(readings);
  const { delimiter, rows, title } = reading;
  const first = rows[title.rows];
  const problems: Problem[] = [];
  if (title.isDoubtful) problems.push(doubtfulTitle(rows[0]!, title.rows));
  const isOneColumn = hasHeader && (settled ?? named) === undefined && first?.cells.length === 1;
  if (rival !== undefined && first) problems.push(ambiguousDelimiter(first, delimiter, rival));
  else if (isOneColumn) {
    const divided = rows.slice(title.rows).find(({ cells }) => cells.length > 1);
    if (divided) problems.push(undividedRow(divided, delimiter));
  }
  return {
    dialect: { ...dialectOf(options, delimiter), isOneColumn },
    decimal: seeksDecimal(delimiter) ? decimalMarkIn(rows.flatMap((row) => row.cells)) : decimal,
    start: title.rows > 0 ? first!.start : start,
    problems,
  };
}

/** The name decides, but a table that only another delimiter divides is worth a warning. */
function keepPromise(readings: readonly Reading[], named: string | undefined): Choice | undefined {
  const reading = readings.find(({ delimiter }) => delimiter === named);
  if (reading === undefined) return undefined;
  const rival = fitOf(reading) > 0 ? undefined : readings.find((other) => fitOf(other) === 1);
  return { reading, rival: rival?.delimiter };
}
