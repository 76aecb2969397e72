import { fstatSync } from 'node:fs';
import { decode, DEFAULT_LIMITS, type Locator } from '@pathspan/core';
import { filesIn, type RootFiles } from '@pathspan/node';
import {
  annotate as annotateFindings,
  readFindings,
  type Finding,
  type Report,
  type Tool,
} from '@pathspan/report';
import { FAILED, type ExitStatus } from '../exit-status.js';
import { CommandError, describeError } from '../failure.js';
import { counted, remark } from '../io/output.js';
import { createProgress } from '../io/progress.js';
import { displayName, isFolder, readBytes, STDIN } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags } from '../program/flags.js';
import type { TraceFlags } from '../program/trace-flags.js';
import { tracersFor } from '../trace/for-findings.js';
import { givenTraceFlags, sourceFolder } from '../trace/source-folder.js';
import { detailFor, printReport, type ReportFlags } from './annotate-output.js';

interface Flags extends CommonFlags, ReportFlags, TraceFlags {
  readonly trace?: string;
  readonly from?: Tool;
  readonly file?: string;
  readonly root?: string;
  readonly fix?: boolean;
}

interface Input {
  readonly findings: Finding[];
  /** What the output says of the tool's own failure. */
  readonly failures: string[];
}

/** A report about the wrong folder has a warning for every file. */
const MOST_WARNINGS = 50;
/** Only a number of so many digits can be beyond 2^53. */
const LONG_NUMBER = /\d{16}/;

function readInput(input: string, flags: Flags, locator: Locator, { exists }: RootFiles): Input {
  // The limit is for the files that findings are about; lowering it must not refuse the report.
  const maxBytes = Math.max(locator.limits.maxBytes, DEFAULT_LIMITS.maxBytes);
  const bytes = readBytes(input, { ...locator.limits, maxBytes });
  const parse = (json: string): unknown => {
    const value: unknown = JSON.parse(json);
    const mayBeRounded = /"(set|id)"/.test(json) && LONG_NUMBER.test(json);
    return mayBeRounded ? locator.parse(json, { format: 'json' }).get([]) : value;
  };
  const failures = new Set<string>();
  try {
    const findings = readFindings(decode(bytes).text, {
      from: flags.from,
      file: flags.file,
      fileOption: '--file',
      traced: flags.trace !== undefined,
      locator,
      exists,
      parse,
      onFailure: (message) => failures.add(`${displayName(input)}: ${message}`),
    });
    return { findings, failures: [...failures] };
  } catch (error) {
    throw new CommandError(`${displayName(input)}: ${describeError(error)}`);
  }
}

/** What `work` throws goes into the report, so it should speak of flags rather than options. */
function inOurWords<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new CommandError(describeError(error));
  }
}

function remarkOn({ warnings, fixed }: Report, flags: Flags): void {
  for (const { message } of warnings.slice(0, MOST_WARNINGS)) {
    remark(`pathspan: warning: ${message}`);
  }
  const more = warnings.length - MOST_WARNINGS;
  if (more > 0) remark(`pathspan: and ${more} more warnings`);
  if (!flags.fix) return;
  const files = new Set(fixed.map(({ file }) => file)).size;
  remark(`pathspan: fixed ${counted(fixed.length, 'finding')} in ${counted(files, 'file')}`);
}

export async function annotate(input: string | undefined, flags: Flags): Promise<ExitStatus> {
  if (input === undefined && fstatSync(0).isCharacterDevice() && process.stdin.isTTY) {
    throw new CommandError("name a file of findings, or pipe a tool's output into annotate");
  }
  const locator = await locatorFor(flags);
  const source = flags.trace === undefined ? undefined : sourceFolder(flags.trace, flags);
  const [stray] = source ? [] : givenTraceFlags(flags);
  if (stray) throw new CommandError(`${stray.flag} needs --trace`);
  const { root = '.' } = flags;
  if (!isFolder(root)) throw new CommandError(`--root ${root} is no folder`);
  const files = filesIn(root, {
    locator,
    write: flags.fix,
    trusted: flags.file,
    describe: describeError,
    outsideHint: 'see --root',
  });
  const { findings, failures } = readInput(input ?? STDIN, flags, locator, files);
  for (const failure of failures) remark(`pathspan: ${failure}`);
  // An empty report would read as a clean run.
  if (failures.length > 0 && findings.length === 0) return FAILED;
  const tracers = source && (await tracersFor(findings, source, locator, flags));
  const progress = createProgress();
  const report = annotateFindings(findings, {
    locator: { ...locator, parse: (...args) => inOurWords(() => locator.parse(...args)) },
    files,
    format: flags.format,
    ...tracers,
    ...detailFor(flags),
    onProgress: (done, total) =>
      progress.update(() => `Placing ${findings.length} findings: ${done} of ${total} files`),
  });
  progress.clear();
  const status = printReport(report, flags, failures.length > 0);
  remarkOn(report, flags);
  return failures.length > 0 ? FAILED : status;
}
