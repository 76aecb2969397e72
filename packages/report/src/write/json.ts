import type { Position, Range } from '@pathspan/core';
import type { Annotation } from '../annotation.js';
import { pathText } from '../place/placement.js';
import { safeJson } from './log-safety.js';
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
    edits: suggestion?.edits.map(({ start, end, text }) => ({
      start: start.offset,
      end: end.offset,
      text,
    })),
    refusal,
  };
}

/** Each finding's `Location`, with its file and what the finding says. */
export const json: Reporter = ({ annotations }) => safeJson(annotations.map(record));
