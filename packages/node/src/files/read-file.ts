import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { sizeError } from '@pathspan/core';
import type { Limits, Locator, ParseOptions, Source } from '@pathspan/core';
import { retryWhileBusy } from './busy.js';
import { readError } from './file-error.js';

/** A file's path, or a descriptor that is already open, with the name that messages give it. */
export type Input = string | { readonly fd: number; readonly name: string };

const CHUNK = 1 << 16;

function nameOf(input: Input): string {
  return typeof input === 'string' ? input : input.name;
}

/** It is `false` for a path that cannot be looked at; reading that path then names the cause. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function readChunk(fd: number, size: number): Buffer {
  const buffer = Buffer.allocUnsafe(size);
  const length = retryWhileBusy(() => readSync(fd, buffer, 0, size, null));
  return buffer.subarray(0, length);
}

/** An input in pieces, for work in constant memory. */
export function* readChunks(input: Input): Generator<Uint8Array> {
  let fd: number | undefined;
  try {
    fd = typeof input === 'string' ? openSync(input, 'r') : input.fd;
    for (let chunk; (chunk = readChunk(fd, CHUNK)).length > 0;) yield chunk;
  } catch (error) {
    throw readError(nameOf(input), error);
  } finally {
    if (typeof input === 'string' && fd !== undefined) closeSync(fd);
  }
}

function readToEnd(fd: number, limits: Limits): Uint8Array {
  const stats = fstatSync(fd);
  const size = stats.isFile() ? stats.size : 0;
  if (size > limits.maxBytes) throw sizeError(limits);
  // Asking for one byte more than a file has shows that this one read has reached its end.
  const first = readChunk(fd, size > 0 ? size + 1 : CHUNK);
  if (first.length === size) return first;
  const chunks: Buffer[] = [];
  let length = 0;
  for (let chunk = first; chunk.length > 0; chunk = readChunk(fd, CHUNK)) {
    length += chunk.length;
    if (length > limits.maxBytes) throw sizeError(limits);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
}

/** All of an input. It stops at the size limit, before the memory is spent. */
export function readBytes(input: Input, limits: Limits): Uint8Array {
  let fd: number | undefined;
  try {
    fd = typeof input === 'string' ? openSync(input, 'r') : input.fd;
    return readToEnd(fd, limits);
  } catch (error) {
    throw readError(nameOf(input), error);
  } finally {
    if (typeof input === 'string' && fd !== undefined) closeSync(fd);
  }
}

/** Reads and parses an input. Unless `options` say otherwise, its name chooses the format. */
export function readSource(locator: Locator, input: Input, options?: ParseOptions): Source {
  return locator.parse(readBytes(input, locator.limits), { filename: nameOf(input), ...options });
}
