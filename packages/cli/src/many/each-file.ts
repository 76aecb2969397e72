import { setImmediate } from 'node:timers/promises';
import type { Locator, Source } from '@pathspan/core';
import { describeError } from '../failure.js';
import { listFiles } from '../io/list-files.js';
import { flushOutput, gatherOutput, remark } from '../io/output.js';
import { createProgress } from '../io/progress.js';
import { readSource } from '../io/read-input.js';

/** Milliseconds between pauses, in which output is passed on and an interrupt can be handled. */
const PAUSE_INTERVAL = 100;

export interface Sweep {
  readonly locator: Locator;
  readonly format: string | undefined;
  /** For the line of progress, such as `Searching`. */
  readonly doing: string;
}

/**
 * Parses the files that patterns stand for, one at a time, and keeps none of them. A file that
 * cannot be read, or for which `visit` throws, is reported. Gives the number of those failures.
 */
export async function eachFile(
  patterns: readonly string[],
  { locator, format, doing }: Sweep,
  visit: (file: string, source: Source) => boolean | void,
): Promise<number> {
  const { files, failures } = listFiles(patterns, { locator, format });
  for (const { message } of failures) remark(`pathspan: ${message}`);
  let failed = failures.length;
  const progress = createProgress();
  let pausedAt = Date.now();
  gatherOutput(true);
  for (const [done, file] of files.entries()) {
    progress.update(() => `${doing}: ${done} of ${files.length} files`);
    try {
      if (visit(file, readSource(locator, file, format)) === false) break;
    } catch (error) {
      failed++;
      remark(`pathspan: ${describeError(error)}`);
    }
    if (Date.now() - pausedAt < PAUSE_INTERVAL) continue;
    if (!flushOutput()) break;
    await setImmediate();
    pausedAt = Date.now();
  }
  gatherOutput(false);
  progress.clear();
  return failed;
}
