import { PathspanError } from '@pathspan/core';
import type { Finding, Severity } from '../finding.js';

/** An object of a tool's output. Nothing about it is known until it is checked. */
export type Fields = Readonly<Record<string, unknown>>;

export interface ReadContext {
  /** The file for findings that name none. */
  readonly file?: string | undefined;
  /** Chooses among the names of a file, for a tool that gives several. */
  readonly exists?: ((file: string) => boolean) | undefined;
}

/** Reads one tool's records: the objects at the top of its output, or in a list there. */
export interface ToolReader {
  /** What its records look like, for a message. */
  readonly shape: string;
  recognize(record: Fields): boolean;
  read(record: Fields, context: ReadContext): Finding[];
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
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

export function requireFile({ file }: ReadContext, subject: string): string {
  if (file !== undefined) return file;
  throw badFindings(`${subject} names no file; give it with --file or the file option`);
}

/** Tools have many words for severity. One that is unknown counts as an error. */
export function severityOf(value: unknown): Severity {
  const word = textOf(value)?.toLowerCase() ?? '';
  if (/^(warn|warning|medium|moderate|minor)$/.test(word)) return 'warning';
  return /^(info|information|informational|note|notice|hint|low|none)$/.test(word)
    ? 'info'
    : 'error';
}

/** One more step of a JSON Pointer. */
export function pointerStep(key: string): string {
  return `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}
