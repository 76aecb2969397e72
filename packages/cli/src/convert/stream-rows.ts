import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PathspanError, writeJson, type Diagnostic, type Locator } from '@pathspan/core';
import { collectColumns, readRowBatches, writeRows } from '@pathspan/csv';
import { harmlessJson } from '@pathspan/report';
import { CommandError } from '../failure.js';
import { printDiagnostic } from '../io/diagnostics.js';
import { terminal, writeData } from '../io/output.js';
import { createProgress, type Progress } from '../io/progress.js';
import { displayName, readChunks, STDIN } from '../io/read-input.js';
import { csvOptions } from '../locator.js';
import type { CommonFlags, WriteFlags } from '../program/flags.js';
import { JsonLinesReader } from './json-lines.js';

export interface StreamFlags extends CommonFlags, WriteFlags {
  readonly maxRowLength?: number;
  readonly encoding?: string;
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

export async function csvToJsonLines(file: string, flags: StreamFlags): Promise<void> {
  const progress = createProgress();
  const batches = readRowBatches(withProgress(file, progress, 'converting'), {
    ...csvOptions(flags),
    filename: displayName(file),
    format: flags.format?.toLowerCase(),
    encoding: flags.encoding,
    maxRowLength: flags.maxRowLength,
    onDiagnostic: warner(file, progress),
  });
  const { sortKeys, typed } = flags;
  // Without typing there are only strings, which the native writer handles much faster.
  const write = typed || sortKeys ? writeJson : (value: unknown): string => JSON.stringify(value);
  for await (const rows of batches) {
    const lines = rows.map(({ value }) => `${write(value, { sortKeys })}\n`);
    if (!writeData(harmlessJson(lines.join('')))) return;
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

export async function jsonLinesToCsv(
  file: string,
  locator: Locator,
  flags: StreamFlags,
): Promise<void> {
  const progress = createProgress();
  const reader = new JsonLinesReader(locator, displayName(file), flags.encoding);
  const { sortKeys } = flags;
  const options = csvOptions(flags);
  const delimiter = options.delimiter ?? (flags.to?.toLowerCase() === 'tsv' ? '\t' : undefined);

  const write = async (path: string, columns: readonly string[]): Promise<void> => {
    const rows = reader.read(withProgress(path, progress, 'converting'), warner(file, progress));
    for await (const text of writeRows(rows, { ...options, delimiter, columns, sortKeys })) {
      if (!writeData(text)) return;
    }
  };
  try {
    if (options.columns) return await write(file, options.columns);
    // The header must name every column, so a first pass collects them.
    await rereadable(file, async (path) => {
      const rows = reader.read(withProgress(path, progress, 'finding columns'));
      await write(path, await collectColumns(rows, { sortKeys }));
    });
  } catch (error) {
    if (!(error instanceof PathspanError) || error.code !== 'UNWRITABLE_VALUE') throw error;
    throw new CommandError(`${reader.place()}: ${error.message}`);
  }
}
