import type { SampleRow } from './sample.js';
import type { Title } from './title.js';

/** The start of a text as one delimiter divides it. */
export interface Reading {
  readonly delimiter: string;
  readonly rows: readonly SampleRow[];
  readonly title: Title;
}

export interface Choice {
  readonly reading: Reading;
  /** Another delimiter that fits about as well. */
  readonly rival?: string | undefined;
}

/** A number with a decimal comma, or with commas between its thousands. */
const COMMA_NUMBER =
  /^[^\p{L}\d,]{0,3}\d[\d. ]{0,30}(,\d{1,30}|(,\d{3}){1,9}\.\d{1,30})[^\d,]{0,4}$/u;

function widthOf({ rows, title }: Reading): number {
  return rows[title.rows]?.cells.length ?? 0;
}

/** From 0, where the header is not divided at all, to 1, where every row is divided like it. */
export function fitOf(reading: Reading): number {
  const { rows, title } = reading;
  const width = widthOf(reading);
  if (width < 2) return 0;
  let points = title.isDoubtful ? 0 : title.rows;
  for (const { cells, hasLooseQuote } of rows.slice(title.rows)) {
    if (cells.length > 1) points += (cells.length === width ? 1 : 0.5) * (hasLooseQuote ? 0.5 : 1);
  }
  return (points / rows.length) * (title.isDoubtful ? 0.8 : 1);
}

function cellsWithComma(rows: readonly SampleRow[]): string[] {
  return rows.flatMap((row) => row.cells.filter((cell) => cell.includes(',')));
}

/** How many numbers below the first row hold a comma; 0 if any other cell there holds one too. */
function countCommaNumbers({ rows, title }: Reading): number {
  const cells = cellsWithComma(rows.slice(title.rows + 1));
  return cells.every((cell) => COMMA_NUMBER.test(cell)) ? cells.length : 0;
}

/** However steadily the commas stand, this reading shows them to be decimal marks. */
function explainsCommas(reading: Reading, comma: Reading): boolean {
  const { delimiter, rows, title } = reading;
  if (delimiter === ',' || delimiter === '|' || fitOf(reading) < 0.5) return false;
  if (title.rows > comma.title.rows && fitOf(comma) === 1) return false;
  const inHeader = cellsWithComma([rows[title.rows]!]);
  return (
    countCommaNumbers(reading) > 0 &&
    inHeader.every((cell) => COMMA_NUMBER.test(cell) || cell.includes(', '))
  );
}

/** Chooses among one reading for each delimiter. */
export function chooseDelimiter(readings: readonly Reading[]): Choice {
  const comma = readings.find(({ delimiter }) => delimiter === ',') ?? readings[0]!;
  const isDecimalMark = readings.some((reading) => explainsCommas(reading, comma));
  const ranked = readings
    .filter((reading) => fitOf(reading) > 0 && !(isDecimalMark && reading.delimiter === ','))
    .sort((a, b) => fitOf(b) - fitOf(a) || widthOf(b) - widthOf(a));
  const [reading] = ranked;
  if (reading === undefined) {
    // One column. If it holds decimal commas, they are not to divide it.
    const whole = readings.find(({ delimiter }) => delimiter === ';');
    const isDecimal = whole && countCommaNumbers(whole) > 1 && countCommaNumbers(comma) === 0;
    return isDecimal ? { reading: whole, rival: ',' } : { reading: comma };
  }
  const rival = ranked.find(
    (candidate) =>
      candidate !== reading &&
      candidate.title.rows <= reading.title.rows &&
      fitOf(candidate) >= fitOf(reading) * 0.9,
  );
  return { reading, rival: rival?.delimiter };
}
