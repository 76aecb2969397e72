import { PathspanError, type Limits } from '@pathspan/core';
import { reasonOf } from '@pathspan/node';
import { CommanderError } from 'commander';
import { DONE, FAILED, type ExitStatus } from './exit-status.js';
import { remark, writeError } from './io/output.js';

/** Ends the command with its message and exit status 2. */
export class CommandError extends Error {}

const LIMIT_FLAGS: Record<keyof Limits, string> = {
  maxBytes: '--max-bytes',
  maxDepth: '--max-depth',
  maxAliasNodes: '--max-alias-nodes',
};

/** Why something failed, in the command's words: flags for options, no error codes. */
export function describeError(error: unknown): string {
  if (!(error instanceof PathspanError)) return reasonOf(error);
  const { problem, limit, option, formats = [] } = error.details;
  if (problem === undefined) return error.message;
  if (limit) return `${problem}; raise ${LIMIT_FLAGS[limit]} if that is intended`;
  if (option !== 'format') return error.message;
  return `${problem}; give it with --format (known formats: ${formats.join(', ')})`;
}

/** Prints what ended the command. A stack trace is shown only with PATHSPAN_DEBUG set. */
export function reportFailure(error: unknown): ExitStatus {
  // commander has printed its own message, the help or the version.
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : FAILED;
  const message = describeError(error);
  // Only a malformed path has lines of its own: the path, and a caret under the fault.
  const hasLines = error instanceof PathspanError && error.code === 'MALFORMED_PATH';
  const text = `pathspan: ${message}`;
  for (const line of hasLines ? text.split('\n') : [text]) remark(line);
  if (process.env.PATHSPAN_DEBUG && error instanceof Error) writeError(`${error.stack}\n`);
  return FAILED;
}
