import {
  applyEdits,
  encode,
  type Edit,
  type Locator,
  type Source,
  type Value,
} from '@pathspan/core';
import { unifiedDiff } from '@pathspan/report';
import { DONE, type ExitStatus } from '../exit-status.js';
import { CommandError } from '../failure.js';
import { printDiagnostics } from '../io/diagnostics.js';
import { remark, terminal, usesColor, writeData, writeOut } from '../io/output.js';
import { displayName, readSource, STDIN } from '../io/read-input.js';
import { replaceFile } from '../io/replace-file.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags, DocumentFlags } from '../program/flags.js';

interface Flags extends CommonFlags, DocumentFlags {
  readonly write?: boolean;
  readonly string?: boolean;
}

function readValue(text: string, source: Source, locator: Locator, flags: Flags): Value {
  // An untyped cell is text, so a number keeps its spelling there.
  if (flags.string || (source.format === 'csv' && !flags.typed && /^-?\d/.test(text))) return text;
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  // Unlike `JSON.parse`, the adapter keeps all digits of a large integer.
  const value = locator.parse(text, { format: 'json' }).get([]) ?? null;
  if (typeof value === 'number' && String(value) !== text.trim()) {
    const remedy = 'use --string to keep it as text';
    if (!Number.isFinite(value)) throw new CommandError(`${text} is too large a number; ${remedy}`);
    remark(`pathspan: warning: ${text} is read as the number ${value}; ${remedy}`);
  }
  return value;
}

async function edit(
  file: string,
  flags: Flags,
  findEdits: (source: Source, locator: Locator) => Edit[],
): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const source = readSource(locator, file, flags.format);
  const name = displayName(file);
  const edits = findEdits(source, locator);
  printDiagnostics(name, source.diagnostics);
  const text = applyEdits(source.text, edits);
  const onTerminal = terminal('stdout') !== undefined;
  if (flags.write && file === STDIN) {
    if (onTerminal) writeData(text);
    else writeOut(encode(text, source));
  } else if (text === source.text) {
    remark(`${name}: nothing to change`);
  } else {
    if (flags.write) replaceFile(file, source, text);
    const color = usesColor(flags);
    const bom = source.bom && source.encoding === 'utf-8';
    writeOut(unifiedDiff(name, source.text, edits, { color, raw: !onTerminal && !color, bom }));
  }
  return DONE;
}

export function set(file: string, path: string, value: string, flags: Flags): Promise<ExitStatus> {
  return edit(file, flags, (source, locator) =>
    source.set(path, readValue(value, source, locator, flags), flags),
  );
}

export function remove(file: string, path: string, flags: Flags): Promise<ExitStatus> {
  return edit(file, flags, (source) => source.delete(path, flags));
}
