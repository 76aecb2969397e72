import { writeJson } from '@pathspan/core';
import type { Position, Range } from '@pathspan/core';
import type { Annotation } from '../annotation.js';
import { pathText } from '../place/placement.js';
import { harmlessJson } from './log-safety.js';
import type { Reporter } from './reporter.js';

function plainRange({ start, end }: Range): Range {
  const plain = ({ line, column, offset }: Position): Position => ({ line, column, offset });
  return { start: plain(start), end: plain(end) };
}

function record(annotation: Annotation): object {
  const { finding, file, severity, location, region, note, suggestion, refusal } = annotation;
  return {
    file,
    severity,
    message: finding.message,
    rule: finding.rule,
    query: finding.path === undefined ? undefined : pathText(finding.path),
    ...location,
    range: plainRange(region),
    note,
    resource: finding.resource,
    trail: annotation.trail?.map(({ file, region: { start }, role }) => ({
      file,
      line: start.line,
      column: start.column,
      role,
    })),
    edits: suggestion?.edits.map(({ start, end, text }) => ({
      start: start.offset,
      end: end.offset,
      text,
    })),
    refusal,
  };
}

/** An `id` may be an integer beyond 2^53, which `JSON.stringify` cannot write. */
function recordText(annotation: Annotation): string {
  const { id } = annotation.finding;
  const text = JSON.stringify(record(annotation), undefined, 2);
  if (id === undefined) return text;
  return `{\n  "id": ${writeJson(id, { nonFinite: 'string' })},${text.slice(1)}`;
}

/** Each finding's `Location`, with its file and what the finding says. */
export const json: Reporter = ({ annotations }) => {
  if (annotations.length === 0) return '[]\n';
  const records = annotations.map(recordText).join(',\n').replaceAll('\n', '\n  ');
  return harmlessJson(`[\n  ${records}\n]\n`);
};
