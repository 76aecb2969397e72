import { PathspanError } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { readAjvCli } from './ajv-cli.js';
import { ajv } from './ajv.js';
import { conftest } from './conftest.js';
import { jsonValues } from './json-values.js';
import { kubeconform } from './kubeconform.js';
import { pathspan } from './pathspan.js';
import { badFindings, isFields } from './reader.js';
import type { ReadContext, ToolReader } from './reader.js';
import { snyk } from './snyk.js';
import { zod } from './zod.js';

/** In the order in which they are tried: our own shape is the loosest. */
const READERS = { kubeconform, conftest, snyk, ajv, zod, pathspan };

export type Tool = keyof typeof READERS;
export const TOOLS = Object.keys(READERS) as readonly Tool[];

export interface ReadOptions extends ReadContext {
  /** The tool that wrote the findings; by default their shape tells. */
  readonly from?: Tool | undefined;
  /** Stands in for `JSON.parse`, which rounds a fix's integers beyond 2^53. */
  readonly parse?: ((json: string) => unknown) | undefined;
}

function readerFor(from: Tool | undefined): ToolReader | undefined {
  if (from === undefined) return undefined;
  if (Object.hasOwn(READERS, from)) return READERS[from];
  const known = TOOLS.join(', ');
  throw new PathspanError('INVALID_ARGUMENT', `unknown tool ${from}; the tools are ${known}`);
}

/** Says where in the input a fault lies. */
function within(place: string, read: () => Finding[]): Finding[] {
  try {
    return read();
  } catch (error) {
    throw error instanceof PathspanError ? badFindings(`${place}: ${error.message}`) : error;
  }
}

function readRecord(
  record: unknown,
  named: ToolReader | undefined,
  context: ReadContext,
): Finding[] {
  // Ajv's `errors` after a clean run.
  if (record === null || record === undefined) return [];
  if (isFields(record)) {
    const reader = (named ? [named] : Object.values(READERS)).find((one) => one.recognize(record));
    if (reader) return reader.read(record, context);
  }
  if (named) throw badFindings(`expected ${named.shape}`);
  const others = TOOLS.filter((tool) => tool !== 'pathspan').join(', ');
  throw badFindings(`not a finding; expected ${pathspan.shape}, or the JSON of ${others}`);
}

function readValue(value: unknown, named: ToolReader | undefined, context: ReadContext): Finding[] {
  const records = isFields(value) && Array.isArray(value.findings) ? value.findings : value;
  if (!Array.isArray(records)) return readRecord(records, named, context);
  return records.flatMap((record, index) =>
    within(`item ${index + 1}`, () => readRecord(record, named, context)),
  );
}

/**
 * Findings from a tool's output, given as its text or as the parsed value. Empty output has none.
 * Throws `UNREADABLE_INPUT` for what is not findings, rather than pass over it.
 */
export function readFindings(input: unknown, options: ReadOptions = {}): Finding[] {
  const named = readerFor(options.from);
  if (typeof input !== 'string') return readValue(input, named, options);

  const mayBeAjvCli = (named ?? ajv) === ajv && !/^\s*(\{|\[\s*[{\]])/.test(input);
  return (
    (mayBeAjvCli ? readAjvCli(input) : undefined) ??
    Array.from(jsonValues(input, options.parse ?? JSON.parse), ({ value, line }) =>
      within(`line ${line}`, () => readValue(value, named, options)),
    ).flat()
  );
}
