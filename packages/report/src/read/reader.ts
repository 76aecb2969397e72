import { PathspanError } from '@pathspan/core';
import type { Locator } from '@pathspan/core';
import type { Finding, Severity } from '../finding.js';

/** An object of a tool's output. Nothing about it is known until it is checked. */
export type Fields = Readonly<Record<string, unknown>>;

export interface ReadContext {
  /** The file for findings that name none, or a folder in which to search for their resources. */
  readonly file?: string | undefined;
  /** The findings will be given to a tracer, so they need not name a file. */
  readonly traced?: boolean | undefined;
  /** What a message should call the `file` option, such as `--file`. */
  readonly fileOption?: string | undefined;
  /** Parses a report that is in YAML, as Kyverno's is by default. */
  readonly locator?: Locator | undefined;
  /** Chooses among the names of a file, for a tool that gives several. */
  readonly exists?: ((file: string) => boolean) | undefined;
  /**
   * Is told of a tool's own failure, which is otherwise thrown. The findings that the output has
   * beside it are then kept, and the caller must see to it that the run does not pass.
   */
  readonly onFailure?: ((message: string) => void) | undefined;
}

/** Reads one tool's output: its JSON records, its plain text, or both. */
export interface ToolReader {
  /** What its output looks like, for a message. */
  readonly shape: string;
  /**
   * Whether an object at the top of the output, or in a list there, is this tool's. `isNamed` is set
   * if the caller named the tool, so that no other reader competes.
   */
  recognize?(record: Fields, isNamed: boolean): boolean;
  read?(record: Fields, context: ReadContext): Finding[];
  /** For output that is not JSON. It gives `undefined` if the text is not this tool's. */
  readText?(text: string, context: ReadContext): Finding[] | undefined;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object that may be absent. */
export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {};
}

/** A string that is not empty. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** An integer of at least `least`, also if it is written as a string. */
export function integerOf(value: unknown, least: number): number | undefined {
  const number = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  return Number.isSafeInteger(number) && Number(number) >= least ? Number(number) : undefined;
}

export function badFindings(cause: string): PathspanError {
  return new PathspanError('UNREADABLE_INPUT', cause);
}

/** The objects of a list that may be absent. */
export function listOf(record: Fields, field: string): Fields[] {
  const list = record[field] ?? [];
  if (Array.isArray(list) && list.every(isFields)) return list;
  throw badFindings(`"${field}" must be a list of objects`);
}

/** The file of a finding that names none. */
export function requireFile(context: ReadContext, subject: string): string {
  const { file, traced, fileOption = '--file or the file option' } = context;
  if (file !== undefined || traced) return file ?? '';
  throw badFindings(`${subject} names no file; give it with ${fileOption}`);
}

/** The file that a tool names, unless that is its word for standard input. */
export function fileNamed(name: unknown, context: ReadContext): string {
  const file = textOf(name) ?? '-';
  return /^(-|stdin|<stdin>|STDIN|\/dev\/stdin)$/.test(file) ? (context.file ?? 'stdin') : file;
}

/** Of a tool's names for one file, the first that exists here, or else the first relative one. */
export function chooseFile(
  spellings: readonly (string | undefined)[],
  context: ReadContext,
): string | undefined {
  const names = spellings.filter((name) => name !== undefined);
  return (
    names.find((name) => context.exists?.(name)) ??
    names.find((name) => !/^([a-z]:)?[\\/]/i.test(name)) ??
    names[0]
  );
}

/** For a tool that did not finish its work. Passing over that would look like a clean run. */
export function reportFailure(tool: string, cause: string, { onFailure }: ReadContext): void {
  const message = `${tool} failed: ${cause.trim().split(/\r?\n/, 1)[0]}`;
  if (!onFailure) throw badFindings(message);
  onFailure(message);
}

/** Tools have many words for severity. One that is unknown counts as an error. */
export function severityOf(value: unknown): Severity {
  const word = textOf(value)?.toLowerCase() ?? '';
  if (/^(warn|warning|medium|moderate|minor)$/.test(word)) return 'warning';
  return /^(info|information|informational|note|notice|hint|low|none)$/.test(word)
    ? 'info'
    : 'error';
}

/** The middle of GitHub's range of scores for each word. */
const SCORES = new Map([
  ['critical', 9.5],
  ['high', 8],
  ['medium', 5.5],
  ['low', 2],
]);

/** A security score, from a number up to 10 or from one of the usual four words. */
export function scoreOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value >= 0 && value <= 10 ? value : undefined;
  return SCORES.get(textOf(value)?.toLowerCase() ?? '');
}

/** One more step of a JSON Pointer. */
export function pointerStep(key: string): string {
  return `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}
