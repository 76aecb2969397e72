import { applyEdits, encode } from '@pathspan/core';
import { unifiedDiff } from '@pathspan/report';
import { planEdit } from '../edit/plan-edit.js';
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

async function edit(
  file: string,
  path: string,
  value: string | undefined,
  flags: Flags,
): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const source = readSource(locator, file, flags.format);
  const name = displayName(file);
  const { edits, remarks } = planEdit(source, path, value, { ...flags, name, locator });
  printDiagnostics(name, source.diagnostics);
  for (const line of remarks) remark(line);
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
  return edit(file, path, value, flags);
}

export function remove(file: string, path: string, flags: Flags): Promise<ExitStatus> {
  return edit(file, path, undefined, flags);
}
