import { createLocator } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { annotate, formatReport, readFindings } from '@pathspan/report';
import type { AnnotateOptions, Output } from '@pathspan/report';
import { yaml } from '@pathspan/yaml';
import { mark } from '../../../test/marked.js';

export const locator = createLocator({ adapters: [yaml(), json(), hcl()] });

type Files = Record<string, string | Uint8Array>;

export function reader(files: Files) {
  return {
    read(file: string) {
      if (!Object.hasOwn(files, file)) throw new Error('no such file');
      return files[file];
    },
  };
}

/** The report for a tool's output. Findings that name no file are about the first of `files`. */
export function reportOf(files: Files, input: unknown, options: Partial<AnnotateOptions> = {}) {
  const findings = readFindings(input, { file: Object.keys(files)[0], locator });
  return annotate(findings, { locator, files: reader(files), ...options });
}

export function outputOf(output: Output, files: Files, input: unknown) {
  return formatReport(reportOf(files, input), output);
}

/** For each finding about one YAML text, the line that it is placed on, with `▶` at the place. */
export function placesIn(text: string, input: unknown) {
  return reportOf({ 'a.yaml': text }, input).annotations.map(({ location }) => {
    const line = mark(text, location).split('\n')[location.line - 1];
    return `${location.line}: ${line.trim()}`;
  });
}

/** For each finding about one text, its line as written, and the start of its note if it has one. */
export function linesIn(text: string, input: unknown, file = 'a.yaml') {
  return reportOf({ [file]: text }, input).annotations.map(({ location: { line }, note }) => {
    const remark = note === undefined ? '' : ` (${note.split(' ', 1)[0]})`;
    return `${line}: ${text.split('\n')[line - 1].trim()}${remark}`;
  });
}
