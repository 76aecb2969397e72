import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { readRowBatches, readRows } from '@pathspan/csv';
import { parse as csvParse } from 'csv-parse';
import fastCsv from 'fast-csv';
import Papa from 'papaparse';
import { CSV_HEADER, csvRow, repeat, writePieces } from '../inputs/generated.mjs';
import { interleave } from '../measure.mjs';
import { runCommand } from '../run-command.mjs';
import { atLeast, figure, megabytes, printTable, times } from '../table.mjs';

const ROWS = 100_000;
const CHUNK = 1 << 16;
const OURS = 'pathspan readRows, with positions';

async function countRows(input, parser) {
  let rows = 0;
  await finished(input.pipe(parser).on('data', () => rows++));
  return rows;
}

/** Each reads a stream of bytes into objects keyed by the header, and gives their number. */
const READERS = {
  async [OURS](input) {
    let rows = 0;
    for await (const { line, cells } of readRows(input)) {
      if (line === rows + 2 && cells.at(-1).start.line === line) rows++;
    }
    return rows;
  },
  async 'pathspan readRowBatches'(input) {
    let rows = 0;
    for await (const batch of readRowBatches(input)) rows += batch.length;
    return rows;
  },
  // Its callback form, which is much quicker than its Node stream.
  papaparse: (input) =>
    new Promise((resolve, error) => {
      let rows = 0;
      const complete = () => resolve(rows);
      Papa.parse(input, { header: true, step: () => rows++, complete, error });
    }),
  'csv-parse': (input) => countRows(input, csvParse({ columns: true })),
  'fast-csv': (input) => countRows(input, fastCsv.parse({ headers: true })),
};
const FLOORS = { papaparse: 0.8, 'csv-parse': 1, 'fast-csv': 1 };

async function speed(seconds) {
  const bytes = Buffer.from(CSV_HEADER + repeat(ROWS, csvRow));
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, n) =>
    bytes.subarray(n * CHUNK, (n + 1) * CHUNK),
  );
  const jobs = Object.entries(READERS).map(([name, read]) => [
    name,
    async () => {
      const rows = await read(Readable.from(chunks, { objectMode: false }));
      if (rows !== ROWS) throw new Error(`${name} read ${rows} rows of ${ROWS}`);
    },
  ]);
  const time = await interleave(Object.fromEntries(jobs), seconds);
  printTable(
    `CSV: a stream of ${megabytes(bytes.length)}`,
    ['contender', 'MB/s', 'readRows is', 'target'],
    Object.entries(time).map(([name, milliseconds]) => {
      const ratio = milliseconds / time[OURS];
      const verdict = FLOORS[name] ? [times(ratio), atLeast(ratio, FLOORS[name])] : ['', ''];
      return [name, figure(bytes.length / 1000 / milliseconds), ...verdict];
    }),
  );
}

function memory(setting) {
  const file = join(setting.scratch, 'large.csv');
  const rows = [100e6, 1e9].map((bytes) => {
    writePieces(file, bytes, csvRow, { head: CSV_HEADER });
    const args = ['convert', file, '--to', 'jsonl'];
    const { seconds, peak } = runCommand(setting, args, { stdout: 'ignore' });
    return [megabytes(statSync(file).size), `${figure(seconds)} s`, megabytes(peak)];
  });
  rmSync(file);
  printTable('convert from CSV to JSON Lines', ['size', 'time', 'peak memory'], rows);
}

export default async function csv(setting) {
  await speed(setting.seconds);
  memory(setting);
}
