import type { Limits, Locator, Source } from '@pathspan/core';
import * as node from '@pathspan/node';

export const STDIN = '-';

/** What messages and results call a FILE argument. */
export function displayName(file: string): string {
  return file === STDIN ? '<stdin>' : file;
}

function inputOf(file: string): node.Input {
  return file === STDIN ? { fd: 0, name: displayName(file) } : file;
}

export function isFolder(file: string): boolean {
  return file !== STDIN && node.isFolder(file);
}

export function readChunks(file: string): Generator<Uint8Array> {
  return node.readChunks(inputOf(file));
}

export function readBytes(file: string, limits: Limits): Uint8Array {
  return node.readBytes(inputOf(file), limits);
}

export function readSource(locator: Locator, file: string, format: string | undefined): Source {
  return node.readSource(locator, inputOf(file), { format });
}
