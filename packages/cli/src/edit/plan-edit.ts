import { formatPath, planEdit as planRequest } from '@pathspan/core';
import type { Edit, EditPlan, Locator, Source, Value } from '@pathspan/core';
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

/** A value as the command line gives it: JSON where it is JSON, and otherwise text. */
function readValue(
  text: string,
  source: Source,
  options: PlanOptions,
  remarks: string[],
): { set: Value; unquoted?: boolean } {
  const { locator } = options;
  const { format, filename } = source;
  // An untyped cell is text, so a number keeps its spelling there.
  const isUntyped = locator.adapterFor({ format })?.traits?.({ filename }).isUntyped;
  if (options.string || (isUntyped && /^-?\d/.test(text))) return { set: text };
  try {
    JSON.parse(text);
  } catch {
    return { set: text, unquoted: true };
  }
  // Unlike `JSON.parse`, the adapter keeps all digits of a large integer.
  const value = locator.parse(text, { format: 'json' }).get([]) ?? null;
  if (typeof value === 'number' && String(value) !== text.trim()) {
    const remedy = 'use --string to keep it as text';
    if (!Number.isFinite(value)) throw new CommandError(`${text} is too large a number; ${remedy}`);
    remarks.push(`pathspan: warning: ${text} is read as the number ${value}; ${remedy}`);
  }
  return { set: value };
}

const VERBS = { set: 'sets', add: 'adds', delete: 'deletes' };

function remarksOn(name: string, path: string, { entries, warnings }: EditPlan): string[] {
  const readings = entries
    .filter((entry) => !entry.literal && formatPath(entry.path) !== path)
    .map(({ action, line, column, path: entry }) => {
      const found = formatPath(entry) || 'the root';
      return `${name}:${line}:${column}: note: the path ${path} ${VERBS[action]} ${found}`;
    });
  const cautions = warnings.map(
    ({ range: { start }, message }) => `${name}:${start.line}:${start.column}: warning: ${message}`,
  );
  return [...readings, ...cautions];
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
  const { document, existingOnly } = options;
  // A file that lacks the path is passed over even if it could not be edited, as a broken one cannot.
  if (existingOnly && source.diagnostics.some(({ severity }) => severity === 'error')) {
    const isMissing = source.locate(path, { document }).match !== 'exact';
    if (isMissing) return { matched: false, edits: [], remarks };
  }
  const action =
    valueText === undefined
      ? ({ delete: true } as const)
      : readValue(valueText, source, options, remarks);
  const plan = planRequest(source, { path, document, existingOnly, ...action });
  if (plan.entries.length === 0) return { matched: false, edits: [], remarks: [] };
  return {
    matched: true,
    edits: plan.edits,
    remarks: remarks.concat(remarksOn(options.name, path, plan)),
  };
}
