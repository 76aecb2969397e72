import type { Finding } from '../finding.js';
import { ajv } from './ajv.js';
import { inspectedToJson } from './js-literal.js';
import { badFindings, reportFailure } from './reader.js';
import type { ReadContext } from './reader.js';

/** The line that ajv-cli prints for each file. Lines of its errors are indented, or begin with `[`. */
const VERDICT = /^(?![\s{]|\[[{\s])(.+) (valid|invalid)\r?$/gm;
/** What ajv-cli, or Node or npx on its behalf, prints when it cannot go on. */
const FAILURE =
  /^(?:\w*error(?: \[\w+\])?:|fatal error|npm (?:ERR!|error)|(?:\S*schema|module) .* is invalid).*/gim;
/** Node prints only the first hundred items of a list. */
const CUT_OFF = /^ {2}\.\.\. (\d+) more items?$/m;

function parseErrors(file: string, text: string): unknown {
  try {
    return JSON.parse(/^\[\s*\{\s*"/.test(text) ? text : inspectedToJson(text));
  } catch {
    throw badFindings(`cannot read the errors of ${file}; run ajv with --errors=json`);
  }
}

function readErrors(file: string, printed: string): Finding[] {
  const text = printed.replaceAll('\r\n', '\n').trim();
  // With --errors=text or --errors=no there is no list to read.
  if (!text.startsWith('[')) return [{ file, message: text || 'does not match the schema' }];
  const findings = ajv.read({ errors: parseErrors(file, text) }, { file });
  const more = CUT_OFF.exec(text)?.[1];
  if (more === undefined) return findings;
  return [...findings, { file, message: `ajv left out ${more} more; run it with --errors=json` }];
}

/** The findings in the output of `ajv validate`, or `undefined` if the text is something else. */
export function readAjvCli(text: string, context: ReadContext): Finding[] | undefined {
  const verdicts = [...text.matchAll(VERDICT)];
  if (verdicts.length === 0) return undefined;
  const failure = text.match(FAILURE)?.slice(0, 2).join(': ');
  if (failure) reportFailure('ajv', failure.replace(/error: +/, ''), context);
  return verdicts.flatMap(({ 0: line, 1: file, 2: verdict, index }, at) => {
    // `schema s.json is invalid` is a failure that looks like a verdict.
    if (verdict === 'valid' || line.search(FAILURE) === 0) return [];
    const printed = text.slice(index + line.length, verdicts[at + 1]?.index);
    return readErrors(file!, printed.split(FAILURE, 1)[0]!);
  });
}
