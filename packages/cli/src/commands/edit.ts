import { applyEdits, encode, type Locator } from '@pathspan/core';
import { replaceFile } from '@pathspan/node';
import { planEdit } from '../edit/plan-edit.js';
import { DONE, type ExitStatus } from '../exit-status.js';
import { printDiagnostics } from '../io/diagnostics.js';
import { diffOf } from '../io/diff.js';
import { remark, terminal, writeData, writeOut } from '../io/output.js';
import { displayName, readSource, STDIN } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import { filesThen } from '../many/arguments.js';
import { editFiles, type Change, type EditFlags } from '../many/edit-files.js';

function editFile(file: string, change: Change, locator: Locator, flags: EditFlags): ExitStatus {
  const source = readSource(locator, file, flags.format);
  const name = displayName(file);
  const options = { ...flags, name, locator };
  const { edits, remarks } = planEdit(source, change.path, change.value, options);
  printDiagnostics(name, source.diagnostics);
  for (const line of remarks) remark(line);
  const text = applyEdits(source.text, edits);
  if (flags.write && file === STDIN) {
    if (terminal('stdout')) writeData(text);
    else writeOut(encode(text, source));
  } else if (text === source.text) {
    remark(`${name}: nothing to change`);
  } else {
    if (flags.write) replaceFile(file, source, text);
    writeOut(diffOf(name, source, edits, flags));
  }
  return DONE;
}

/** The last `following` of `args` are the path and, for `set`, the value. */
async function edit(args: string[], following: 1 | 2, flags: EditFlags): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const { patterns, isMany, rest } = filesThen(following, args, locator);
  const change = { path: rest[0]!, value: rest[1] };
  if (isMany) return editFiles(patterns, change, locator, flags);
  return editFile(patterns[0]!, change, locator, flags);
}

export function set(
  file: string,
  next: string,
  more: string[],
  flags: EditFlags,
): Promise<ExitStatus> {
  return edit([file, next, ...more], 2, flags);
}

export function remove(file: string, more: string[], flags: EditFlags): Promise<ExitStatus> {
  return edit([file, ...more], 1, flags);
}
