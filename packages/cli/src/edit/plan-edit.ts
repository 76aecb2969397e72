import type { Edit, Locator, Source, Value } from '@pathspan/core';
import { CommandError } from '../failure.js';

export interface PlanOptions {
  /** What to call the file in remarks. */
  readonly name: string;
  /** Reads a value that is given as JSON. */
  readonly locator: Locator;
  readonly document?: number | undefined;
  /** The value is text, whatever it looks like. */
  readonly string?: boolean | undefined;
  /** The cells of a table are read as numbers and booleans where they look so. */
  readonly typed?: boolean | undefined;
  /** A path that does not exist gives no edits, instead of being added or refused. */
  readonly existingOnly?: boolean | undefined;
}

export interface PlannedEdit {
  /** Whether the path led anywhere. It may have, and still need no edit. */
  readonly matched: boolean;
  readonly edits: Edit[];
  /** Whole lines for standard error. One that does not name the file is the same for every file. */
  readonly remarks: string[];
}

function readValue(text: string, source: Source, options: PlanOptions, remarks: string[]): Value {
  // An untyped cell is text, so a number keeps its spelling there.
  const isCell = source.format === 'csv' && !options.typed && /^-?\d/.test(text);
  if (options.string || isCell) return text;
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  // Unlike `JSON.parse`, the adapter keeps all digits of a large integer.
  const value = options.locator.parse(text, { format: 'json' }).get([]) ?? null;
  if (typeof value === 'number' && String(value) !== text.trim()) {
    const remedy = 'use --string to keep it as text';
    if (!Number.isFinite(value)) throw new CommandError(`${text} is too large a number; ${remedy}`);
    remarks.push(`pathspan: warning: ${text} is read as the number ${value}; ${remedy}`);
  }
  return value;
}

/**
 * Works out what `set` does to one file or, with no `valueText`, what `delete` does. It reads and
 * writes nothing, and throws if the edit is refused.
 */
export function planEdit(
  source: Source,
  path: string,
  valueText: string | undefined,
  options: PlanOptions,
): PlannedEdit {
  const remarks: string[] = [];
  if (options.existingOnly && source.locate(path, options).match !== 'exact') {
    return { matched: false, edits: [], remarks };
  }
  const edits =
    valueText === undefined
      ? source.delete(path, options)
      : source.set(path, readValue(valueText, source, options, remarks), options);
  return { matched: true, edits, remarks };
}
