import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join, resolve } from 'node:path';
import { DEFAULT_LIMITS, PathspanError } from '@pathspan/core';
import { onInterrupt } from './on-interrupt.js';

export interface RunOptions {
  readonly cwd?: string | undefined;
  /** Added to the environment of this process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** In milliseconds; two minutes by default. */
  readonly timeout?: number | undefined;
}

export interface ProgramResult {
  /** It is 0 for success. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

const DEFAULT_TIMEOUT = 120_000;

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * The absolute path of a program, given its name on `PATH` or a path to it. Relative folders of
 * `PATH` are skipped, so that a file in the project that is being checked is never run.
 */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const files = basename(name) === name ? folders.map((one) => join(one, name)) : [resolve(name)];
  const endings = process.platform === 'win32' ? ['.exe', ''] : [''];
  return files.flatMap((file) => endings.map((ending) => file + ending)).find(isProgram);
}

/**
 * Runs a program without a shell and without input. A status other than 0 is a result. It throws
 * `PROGRAM_FAILED` if the program cannot start, is killed, takes too long or prints too much.
 */
export function runProgram(
  program: string,
  args: readonly string[],
  { cwd, env, timeout = DEFAULT_TIMEOUT }: RunOptions = {},
): Promise<ProgramResult> {
  return new Promise((succeed, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const release = onInterrupt(() => child.kill('SIGKILL'));
    const timer = setTimeout(() => fail(`did not finish within ${timeout / 1000} s`), timeout);
    const finish = (): void => {
      clearTimeout(timer);
      release();
    };
    function fail(cause: string): void {
      finish();
      child.kill('SIGKILL');
      // A process that the program started may still hold the pipes open.
      child.stdout.destroy();
      child.stderr.destroy();
      reject(new PathspanError('PROGRAM_FAILED', `${basename(program)} ${cause}`));
    }

    let size = 0;
    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size > DEFAULT_LIMITS.maxBytes) fail('printed more than can be read');
      });
      return () => Buffer.concat(chunks).toString();
    });
    child.on('error', (error) => fail(`cannot be started: ${error.message}`));
    child.on('close', (status, signal) => {
      if (status === null) return fail(`was ended by ${signal}`);
      finish();
      succeed({ status, stdout: stdout!(), stderr: stderr!() });
    });
  });
}
