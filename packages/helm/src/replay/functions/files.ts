// The methods of `.Files`, whose results are written in the chart's other files.
import { posix } from 'node:path';
import type { Chart } from '../../chart/read-chart.js';
import { UNKNOWN } from '../value.js';
import type { Mapping, Value } from '../value.js';

/** A file's content, which is traced to the file only if that is what the file holds. */
function contentOf(chart: Chart, path: unknown, text: string): Value {
  const file = typeof path === 'string' && text !== '' ? chart.file(path) : undefined;
  return { data: text, origin: file?.text === text ? { kind: 'file', file } : UNKNOWN.origin };
}

/** The result of `Get` or `Glob`; `undefined` for another method, or for a file that is missing. */
export function fileResult(
  chart: Chart,
  method: string | undefined,
  json: unknown,
  [argument]: readonly Value[],
): Value | undefined {
  if (method === 'Get' && typeof json === 'string' && json !== '') {
    return contentOf(chart, argument?.data, json);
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
