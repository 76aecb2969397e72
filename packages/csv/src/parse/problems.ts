import type { Problem, Span } from '@pathspan/core';
import { optionName } from '../check-options.js';
import type { QuoteFault } from './scanner.js';

/** A file's text inside a message: short, and with control characters spelled out. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function warning(code: string, { start, end }: Span, message: string): Problem {
  return { severity: 'warning', code, start, end, message };
}

export function quoteProblem({ kind, start, end }: QuoteFault): Problem {
  if (kind === 'stray') {
    const message = `text follows the closing quote, so the cell is read as it is written; double the quotes inside it, or set ${optionName('escape')} or ${optionName('quote')}`;
    return warning('stray-quote', { start, end }, message);
  }
  const message = `the quote that opens this cell is not closed; close it and double the quotes inside, or set ${optionName('quote')} to "" if quotes are plain text here`;
  return { severity: 'error', code: 'unclosed-quote', start, end, message };
}

export function ambiguousDelimiter(row: Span, chosen: string, rival: string): Problem {
  const message = `the delimiter is taken to be ${quoted(chosen)}, but ${quoted(rival)} fits too; settle it with ${optionName('delimiter')}`;
  return warning('ambiguous-delimiter', row, message);
}

export function undividedRow(row: Span, delimiter: string): Problem {
  const message = `the header has one column, so ${quoted(delimiter)} is read as text; to divide the rows, set ${optionName('delimiter')}, or ${optionName('skipRows')} if the first line is a title`;
  return warning('ambiguous-delimiter', row, message);
}

export function doubtfulTitle(row: Span, rows: number): Problem {
  const subject = rows === 1 ? 'this row is' : `${rows} rows from here on are`;
  const message = `${subject} skipped as a title above the header; settle it with ${optionName('skipRows')}: the number of lines above the header, or 0 to skip none`;
  return warning('ambiguous-title', row, message);
}

export function ambiguousNumber(cell: Span, text: string): Problem {
  const message = `${text} stays a string, as its mark may set off decimals or thousands; settle it with ${optionName('decimal')}`;
  return warning('ambiguous-number', cell, message);
}

/** `extra` is the key of the first cell beyond the columns, if there is one and it has a key. */
export function raggedRow(row: Span, cells: number, width: number, extra?: string): Problem {
  const kept = extra === undefined ? '' : `; the extra cells are kept, from ${quoted(extra)} on`;
  const message = `this row has ${counted(cells, 'cell')}, but the table has ${counted(width, 'column')}${kept}`;
  return warning('ragged-row', row, message);
}

/** How many problems of one kind are told one by one. */
const MAX_OF_A_KIND = 100;

/** Passes problems on until one kind floods the rest, and says once that it stops. */
export function throttled(report: (problem: Problem) => void): (problem: Problem) => void {
  const counts = new Map<string | undefined, number>();
  return (problem) => {
    const count = (counts.get(problem.code) ?? 0) + 1;
    counts.set(problem.code, count);
    if (count < MAX_OF_A_KIND) report(problem);
    if (count === MAX_OF_A_KIND) {
      report({ ...problem, message: `${problem.message} (further ones are not reported)` });
    }
  };
}
