import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { sizeError, type Limits, type Locator, type Source } from '@pathspan/core';
import { CommandError, describeError } from '../failure.js';
import { retryWhileBusy } from './busy.js';

export const STDIN = '-';
const CHUNK = 1 << 16;

/** What messages and results call a FILE argument. */
export function displayName(file: string): string {
  return file === STDIN ? '<stdin>' : file;
}

export function isFolder(file: string): boolean {
  try {
    return file !== STDIN && statSync(file).isDirectory();
  } catch {
    // Reading it will name the cause.
    return false;
  }
}

export function unreadable(file: string, error: unknown): CommandError {
  return new CommandError(`cannot read ${displayName(file)}: ${describeError(error)}`);
}

/** The bytes of an open file, in pieces of which the first may have `size` bytes. */
function* chunksOf(fd: number, size: number): Generator<Buffer> {
  for (let wanted = size; ; wanted = CHUNK) {
    const buffer = Buffer.allocUnsafe(wanted);
    const length = retryWhileBusy(() => readSync(fd, buffer, 0, wanted, null));
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

/** A file or standard input in pieces, for work in constant memory. */
export function* readChunks(file: string): Generator<Uint8Array> {
  let fd: number | undefined;
  try {
    fd = file === STDIN ? 0 : openSync(file, 'r');
    yield* chunksOf(fd, CHUNK);
  } catch (error) {
    throw unreadable(file, error);
  } finally {
    if (fd) closeSync(fd);
  }
}

/** All of a file or standard input. It stops at the size limit, before the memory is spent. */
export function readBytes(file: string, limits: Limits): Uint8Array {
  let fd: number | undefined;
  try {
    fd = file === STDIN ? 0 : openSync(file, 'r');
    const { size } = fstatSync(fd);
    if (size > limits.maxBytes) throw sizeError(limits);
    const chunks: Buffer[] = [];
    let length = 0;
    for (const chunk of chunksOf(fd, size || CHUNK)) {
      length += chunk.length;
      if (length > limits.maxBytes) throw sizeError(limits);
      chunks.push(chunk);
    }
    return chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, length);
  } catch (error) {
    throw unreadable(file, error);
  } finally {
    if (fd) closeSync(fd);
  }
}

export function readSource(locator: Locator, file: string, format: string | undefined): Source {
  return locator.parse(readBytes(file, locator.limits), { filename: displayName(file), format });
}
