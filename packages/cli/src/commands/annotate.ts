import { fstatSync } from 'node:fs';
import { relative } from 'node:path';
import { decode, DEFAULT_LIMITS, type Locator } from '@pathspan/core';
import {
  annotate as annotateFindings,
  readFindings,
  type FileReader,
  type Finding,
  type Report,
  type Tool,
} from '@pathspan/report';
import type { ExitStatus } from '../exit-status.js';
import { CommandError, describeError } from '../failure.js';
import { remark } from '../io/output.js';
import { createProgress } from '../io/progress.js';
import { displayName, isFolder, readBytes, STDIN } from '../io/read-input.js';
import { replaceFile } from '../io/replace-file.js';
import { openFolder } from '../io/terraform-folder.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags } from '../program/flags.js';
import { detailFor, printReport, type ReportFlags } from './annotate-output.js';
import { Root } from './annotate-root.js';

interface Flags extends CommonFlags, ReportFlags {
  readonly from?: Tool;
  readonly file?: string;
  readonly root?: string;
  readonly fix?: boolean;
}

/** A report about the wrong folder has a warning for every file. */
const MOST_WARNINGS = 50;
/** Only a number of so many digits can be beyond 2^53. */
const LONG_NUMBER = /\d{16}/;

function readInput(input: string, flags: Flags, locator: Locator, root: Root): Finding[] {
  // The limit is for the files that findings are about; lowering it must not refuse the report.
  const maxBytes = Math.max(locator.limits.maxBytes, DEFAULT_LIMITS.maxBytes);
  const bytes = readBytes(input, { ...locator.limits, maxBytes });
  const parse = (json: string): unknown => {
    const value: unknown = JSON.parse(json);
    const mayBeRounded = json.includes('"set"') && LONG_NUMBER.test(json);
    return mayBeRounded ? locator.parse(json, { format: 'json' }).get([]) : value;
  };
  try {
    const exists = (file: string): boolean => root.exists(file);
    return readFindings(decode(bytes).text, { from: flags.from, file: flags.file, exists, parse });
  } catch (error) {
    const cause = describeError(error).replace(' or the file option', '');
    throw new CommandError(`${displayName(input)}: ${cause}`);
  }
}

/** What `work` throws goes into the report, so it should speak of flags and of the file's name. */
function inOurWords<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new CommandError(describeError(error).replace(/^cannot read .*?: /s, ''));
  }
}

function filesIn(root: Root, locator: Locator, fix: boolean): FileReader {
  return {
    // Two links to one file must not have it fixed twice.
    name: (file) => root.name(file, { followLinks: fix }),
    read: (name) => inOurWords(() => readBytes(root.check(name), locator.limits)),
    folder(name) {
      const path = root.pathOf(name);
      if (!isFolder(path) || !root.holds(path)) return undefined;
      return inOurWords(() =>
        openFolder(relative('', path) || '.', locator, (one) => root.holds(one)),
      );
    },
    write: fix ? (name, text, source) => replaceFile(root.check(name), source, text) : undefined,
  };
}

function remarkOn({ warnings, fixed }: Report, flags: Flags): void {
  for (const { message } of warnings.slice(0, MOST_WARNINGS)) {
    remark(`pathspan: warning: ${message}`);
  }
  const more = warnings.length - MOST_WARNINGS;
  if (more > 0) remark(`pathspan: and ${more} more warnings`);
  if (!flags.fix) return;
  const files = new Set(fixed.map(({ file }) => file)).size;
  const count = (number: number, noun: string): string =>
    `${number} ${noun}${number === 1 ? '' : 's'}`;
  remark(`pathspan: fixed ${count(fixed.length, 'finding')} in ${count(files, 'file')}`);
}

export async function annotate(input: string | undefined, flags: Flags): Promise<ExitStatus> {
  if (input === undefined && fstatSync(0).isCharacterDevice() && process.stdin.isTTY) {
    throw new CommandError("name a file of findings, or pipe a tool's JSON output into annotate");
  }
  const locator = await locatorFor(flags);
  const root = new Root(flags.root ?? '.', flags.file);
  const findings = readInput(input ?? STDIN, flags, locator, root);
  const progress = createProgress();
  const report = annotateFindings(findings, {
    locator: { ...locator, parse: (...args) => inOurWords(() => locator.parse(...args)) },
    files: filesIn(root, locator, flags.fix === true),
    format: flags.format,
    ...detailFor(flags),
    onProgress: (done, total) =>
      progress.update(() => `Placing ${findings.length} findings: ${done} of ${total} files`),
  });
  progress.clear();
  const status = printReport(report, flags);
  remarkOn(report, flags);
  return status;
}
