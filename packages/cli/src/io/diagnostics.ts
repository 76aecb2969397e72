import type { Diagnostic, Source } from '@pathspan/core';
import { CommandError } from '../failure.js';
import { remark } from './output.js';

/** More than these would bury the answer. */
const MOST_SHOWN = 20;

export function placeText(file: string | undefined, at: { line: number; column: number }): string {
  return `${file}:${at.line}:${at.column}`;
}

export function printDiagnostic(file: string | undefined, diagnostic: Diagnostic): void {
  const { range, severity, message } = diagnostic;
  remark(`${placeText(file, range.start)}: ${severity}: ${message}`);
}

/** Prints to standard error; where there are many, errors first. */
export function printDiagnostics(file: string | undefined, all: readonly Diagnostic[]): void {
  const ranked =
    all.length > MOST_SHOWN ? all.toSorted((a, b) => a.severity.localeCompare(b.severity)) : all;
  for (const diagnostic of ranked.slice(0, MOST_SHOWN)) printDiagnostic(file, diagnostic);
  if (all.length > MOST_SHOWN) remark(`${file}: and ${all.length - MOST_SHOWN} more like these`);
}

/** Among many files, it is enough to say that one is broken, and where that begins. */
export function printFirstError({ filename, diagnostics }: Source): void {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) printDiagnostic(filename, error);
}

export function brokenFile(file: string | undefined): CommandError {
  return new CommandError(`${file} has syntax errors, so its values would be incomplete`);
}

/** Prints a source's diagnostics, and stops if only a part of it could be read. */
export function requireWhole({ filename, diagnostics }: Source): void {
  printDiagnostics(filename, diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw brokenFile(filename);
}
