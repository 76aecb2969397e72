import { PathspanError } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { readAjvCli } from './ajv-cli.js';
import { ajv } from './ajv.js';
import { checkJsonschema } from './check-jsonschema.js';
import { checkov } from './checkov.js';
import { conftest } from './conftest.js';
import { helm } from './helm.js';
import { jsonValues } from './json-values.js';
import { kubeLinter } from './kube-linter.js';
import { kubeconform } from './kubeconform.js';
import { kubectl } from './kubectl.js';
import { kyverno } from './kyverno.js';
import { pathspan } from './pathspan.js';
import { polaris } from './polaris.js';
import { pydantic } from './pydantic.js';
import { badFindings, isFields, reportFailure } from './reader.js';
import type { ReadContext, ToolReader } from './reader.js';
import { failureOfScan, snyk } from './snyk.js';
import { standardSchema } from './standard-schema.js';
import { zod } from './zod.js';

/** In the order in which they are tried: our own shape is the loosest. */
const READERS = {
  kubeconform,
  conftest,
  snyk,
  checkov,
  'kube-linter': kubeLinter,
  polaris,
  kyverno,
  helm,
  kubectl,
  'check-jsonschema': checkJsonschema,
  ajv: { ...ajv, readText: readAjvCli },
  pydantic,
  'standard-schema': standardSchema,
  zod,
  pathspan,
} satisfies Record<string, ToolReader>;
const ALL: readonly ToolReader[] = Object.values(READERS);
/** A record with a file and a message is our own, whatever else it has, unless one of these knows it. */
const BEFORE_OWN: readonly ToolReader[] = [kubeconform, conftest, snyk, ajv, zod, pathspan];

const STARTS_AS_JSON = /^\s*(\{|\[\s*[{\]]|(null\s*)?$)/;
/** How programs say that they cannot go on. Kyverno's `Error: exit as …` only explains its status. */
const CRASH = /^(?:[\w.]*(?:error|exception)|panic):(?! exit as ).*/im;

export type Tool = keyof typeof READERS;
export const TOOLS = Object.keys(READERS) as readonly Tool[];

export interface ReadOptions extends ReadContext {
  /** The tool that wrote the findings; by default their shape tells. */
  readonly from?: Tool | undefined;
  /** Stands in for `JSON.parse`, which rounds integers beyond 2^53 in a fix or an `id`. */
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
    const isOwn = typeof record.file === 'string' && typeof record.message === 'string';
    const readers = named ? [named] : isOwn ? BEFORE_OWN : ALL;
    const reader = readers.find((one) => one.recognize?.(record, one === named));
    if (reader?.read) return reader.read(record, context);
  }
  if (named) throw badFindings(`expected ${named.shape}`);
  const others = TOOLS.filter((tool) => tool !== 'pathspan').join(', ');
  throw badFindings(`not a finding; expected ${pathspan.shape}, or the output of ${others}`);
}

function readValue(value: unknown, named: ToolReader | undefined, context: ReadContext): Finding[] {
  const failure = failureOfScan(value);
  if (failure !== undefined) {
    reportFailure('snyk', failure, context);
    return [];
  }
  const records = isFields(value) && Array.isArray(value.findings) ? value.findings : value;
  if (!Array.isArray(records)) return readRecord(records, named, context);
  return records.flatMap((record, index) =>
    within(`item ${index + 1}`, () => readRecord(record, named, context)),
  );
}

/** The findings in an output that is not JSON; `undefined` if no reader knows it. */
function readText(
  input: string,
  named: ToolReader | undefined,
  context: ReadContext,
): Finding[] | undefined {
  // Tools colour their text also in a pipe, if they are told to.
  const text = input.replace(/^\ufeff|\p{Cc}\[[\d;]*m|\r(?=\n)/gu, '');
  const { onFailure } = context;
  let hasFailed = false;
  const watched: ReadContext = {
    ...context,
    onFailure:
      onFailure &&
      ((message) => {
        hasFailed = true;
        onFailure(message);
      }),
  };
  let findings: Finding[] | undefined;
  for (const reader of named ? [named] : ALL) findings ??= reader.readText?.(text, watched);
  // A reader skips the lines that it does not know, and a crash may be among them.
  const isPass = !hasFailed && !findings?.some(({ severity = 'error' }) => severity === 'error');
  const crash = isPass && CRASH.exec(text);
  if (crash) reportFailure('the tool', crash[0], context);
  if (findings ?? crash) return findings ?? [];
  if (named && !named.read) throw badFindings(`expected ${named.shape}`);
  return undefined;
}

/**
 * Findings from a tool's output, given as its text or as the parsed value. Empty output has none.
 * Throws `UNREADABLE_INPUT` for what is not findings and for a tool's own failure, rather than pass
 * over them. With `onFailure`, a failure goes there instead.
 */
export function readFindings(input: unknown, options: ReadOptions = {}): Finding[] {
  const named = readerFor(options.from);
  if (typeof input !== 'string') return readValue(input, named, options);
  return (
    (STARTS_AS_JSON.test(input) ? undefined : readText(input, named, options)) ??
    Array.from(jsonValues(input, options.parse ?? JSON.parse), ({ value, line }) =>
      within(`line ${line}`, () => readValue(value, named, options)),
    ).flat()
  );
}
