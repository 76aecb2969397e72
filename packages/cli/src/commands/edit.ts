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

function readValue(text: string, locator: Locator): Value {
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  // Unlike `JSON.parse`, the adapter keeps all digits of a large integer.
  return locator.parse(text, { format: 'json' }).get([]) ?? null;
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
    source.set(path, flags.string ? value : readValue(value, locator), flags),
  );
}

export function remove(file: string, path: string, flags: Flags): Promise<ExitStatus> {
  return edit(file, flags, (source) => source.delete(path, flags));
}
