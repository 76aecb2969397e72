import { PathspanError } from '@pathspan/core';
import type { Report } from '../annotation.js';
import { github } from './github.js';
import { gitlab } from './gitlab.js';
import { json } from './json.js';
import { line } from './line.js';
import { pretty } from './pretty.js';
import { rdjson } from './rdjson.js';
import type { FormatOptions } from './reporter.js';
import { sarif } from './sarif.js';

const REPORTERS = { pretty, line, json, sarif, github, gitlab, rdjson };

export type Output = keyof typeof REPORTERS;
export const OUTPUTS = Object.keys(REPORTERS) as readonly Output[];

/** A report as the text of one output. */
export function formatReport(report: Report, output: Output, options: FormatOptions = {}): string {
  if (Object.hasOwn(REPORTERS, output)) return REPORTERS[output](report, options);
  const known = OUTPUTS.join(', ');
  throw new PathspanError('INVALID_ARGUMENT', `unknown output ${output}; the outputs are ${known}`);
}
