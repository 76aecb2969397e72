import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  PathspanError,
  writeJson,
  type Diagnostic,
  type Locator,
  type Value,
} from '@pathspan/core';
import { hasNotes, joinChecked, type TableStreams } from '@pathspan/core/adapter';
import { CommandError } from '../failure.js';
import { printDiagnostic } from '../io/diagnostics.js';
import { terminal, writeData } from '../io/output.js';
import { createProgress, type Progress } from '../io/progress.js';
import { displayName, readChunks, STDIN } from '../io/read-input.js';
import type { CommonFlags, WriteFlags } from '../program/flags.js';
import { JsonLinesReader } from './json-lines.js';
import { writeInSlices } from './slices.js';

export interface StreamFlags extends CommonFlags, WriteFlags {
  readonly maxRowLength?: number;
}

const MEGABYTE = 1e6;

/** A file's bytes, with a progress line unless the output scrolls past on the same terminal. */
function* withProgress(file: string, progress: Progress, doing: string): Generator<Uint8Array> {
  const shown = !terminal('stdout');
  let done = 0;
  const describe = (): string => {
    const size = file === STDIN ? 0 : statSync(file).size;
    const share = size > 0 ? ` (${Math.floor((100 * done) / size)}%)` : '';
    return `${doing}: ${(done / MEGABYTE).toFixed(0)} MB${share}`;
  };
  try {
    for (const chunk of readChunks(file)) {
      yield chunk;
      done += chunk.length;
      if (shown) progress.update(describe);
    }
  } finally {
    progress.clear();
  }
}

function warner(file: string, progress: Progress): (diagnostic: Diagnostic) => void {
  return (diagnostic) => {
    progress.clear();
    printDiagnostic(displayName(file), diagnostic);
  };
}

export async function tableToJsonLines(
  file: string,
  table: TableStreams,
  flags: StreamFlags,
): Promise<void> {
  const progress = createProgress();
  const batches = table.read(withProgress(file, progress, 'converting'), {
    filename: displayName(file),
    encoding: flags.encoding,
    allowStrayBytes: true,
    maxRowLength: flags.maxRowLength,
    onDiagnostic: warner(file, progress),
  });
  const { sortKeys, typed } = flags;
  // The native writer is much faster, and does as well for strings under keys in their natural order.
  const write = (row: Value): string =>
    typed || sortKeys || hasNotes(row as object)
      ? writeJson(row, { sortKeys })
      : JSON.stringify(row);
  for await (const rows of batches) {
    const lines = rows.map(({ value }) => `${write(value)}\n`);
    if (!writeInSlices(joinChecked(lines), true)) return;
  }
}

/** Runs `work` on a file that can be read twice: a pipe is first copied to a temporary one. */
async function rereadable(file: string, work: (path: string) => Promise<void>): Promise<void> {
  if (file !== STDIN && statSync(file, { throwIfNoEntry: false })?.isFIFO() !== true) {
    return work(file);
  }
  const folder = mkdtempSync(join(tmpdir(), 'pathspan-'));
  try {
    const copy = join(folder, 'input');
    appendFileSync(copy, '');
    for (const chunk of readChunks(file)) appendFileSync(copy, chunk);
    await work(copy);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function jsonLinesToTable(
  file: string,
  table: TableStreams,
  locator: Locator,
  flags: StreamFlags,
): Promise<void> {
  const progress = createProgress();
  const reader = new JsonLinesReader(locator, displayName(file), flags.encoding);
  const { sortKeys } = flags;

  const write = async (path: string, columns: readonly string[]): Promise<void> => {
    const rows = reader.read(withProgress(path, progress, 'converting'), warner(file, progress));
    for await (const text of table.write(rows, columns, sortKeys)) {
      if (!writeData(text)) return;
    }
  };
  try {
    if (table.columns) return await write(file, table.columns);
    // The header must name every column, so a first pass collects them.
    await rereadable(file, async (path) => {
      const rows = reader.read(withProgress(path, progress, 'finding columns'));
      await write(path, await table.findColumns(rows, sortKeys));
    });
  } catch (error) {
    if (!(error instanceof PathspanError) || error.code !== 'UNWRITABLE_VALUE') throw error;
    throw new CommandError(`${reader.place()}: ${error.message}`);
  }
}
