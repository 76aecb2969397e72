import { createLocator } from '@pathspan/core';
import { csv, readRows } from '@pathspan/csv';

export function parse(input: string | Uint8Array, options = {}, filename = 'a.csv') {
  return createLocator({ adapters: [csv(options)] }).parse(input, { filename });
}

/** The rows of a text, and the codes of its diagnostics. */
export function read(text: string, options = {}, filename?: string) {
  const source = parse(text, options, filename);
  return { rows: source.values()[0], codes: source.diagnostics.map(({ code }) => code) };
}

export function* cut<T extends string | Uint8Array>(input: T, size: number) {
  for (let at = 0; at < input.length; at += size) yield input.slice(at, at + size) as T;
}

export async function gather<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export async function stream(chunks, options = {}) {
  const diagnostics = [];
  const onDiagnostic = (diagnostic) => diagnostics.push(diagnostic);
  const rows = await gather(readRows(chunks, { ...options, onDiagnostic }));
  return { rows, values: rows.map(({ value }) => value), diagnostics };
}
