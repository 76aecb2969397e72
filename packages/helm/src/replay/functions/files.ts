// The methods of `.Files`, whose results are written in the chart's other files.
import { posix } from 'node:path';
import type { ChartFile } from '../../chart/chart-file.js';
import type { Chart } from '../../chart/read-chart.js';
import { inkOf, inkSize } from '../ink.js';
import { JoinedText } from '../joined-text.js';
import { textOf, UNKNOWN } from '../value.js';
import type { Mapping, Value } from '../value.js';

/** A file's content, which is traced to the file only if that is what the file holds. */
function contentOf(chart: Chart, path: unknown, text: string): Value {
  const file = typeof path === 'string' && text !== '' ? chart.file(path) : undefined;
  return { data: text, origin: file?.text === text ? { kind: 'file', file } : UNKNOWN.origin };
}

/** Each of a file's lines as a part of its content. */
function linesOf(file: ChartFile, lines: readonly string[]): Value {
  const content: Value = { data: file.text, origin: { kind: 'file', file } };
  let skipped = 0;
  const items = lines.map((line) => {
    const part = new JoinedText();
    part.addPart(content, line, skipped);
    skipped += inkSize(line);
    return part.toValue();
  });
  return { ...content, data: items };
}

/** The result of `Get`, `Lines` or `Glob`; `undefined` for another method, or for a file that is missing. */
export function fileResult(
  chart: Chart,
  method: string | undefined,
  json: unknown,
  [argument]: readonly Value[],
): Value | undefined {
  if (method === 'Get' && typeof json === 'string' && json !== '') {
    return contentOf(chart, argument?.data, json);
  }
  if (method === 'Lines' && Array.isArray(json) && json.length > 0) {
    const file = chart.file(textOf(argument ?? UNKNOWN));
    const isRead = file && inkOf(file.text) === inkOf(json.join(''));
    return isRead ? linesOf(file, json as string[]) : undefined;
  }
  if (method !== 'Glob' || typeof json !== 'object' || json === null) return undefined;
  const files: Mapping = new Map();
  for (const [path, base64] of Object.entries(json as Record<string, string | null>)) {
    files.set(path, contentOf(chart, path, Buffer.from(base64 ?? '', 'base64').toString()));
  }
  return { ...UNKNOWN, data: files };
}

/** The result of `AsConfig`: the YAML of the files' contents by their base names. */
export function asConfig(files: Mapping, text: string): Value {
  const data = new Map([...files].map(([path, content]) => [posix.basename(path), content]));
  return { data: text, origin: { kind: 'serialized', of: { ...UNKNOWN, data }, text } };
}
