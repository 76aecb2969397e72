import type { PathKey } from '@pathspan/core';
import { inkOf } from '../replay/ink.js';
import { textOf } from '../replay/value.js';
import type { ValuesLayers, Written } from './values-layers.js';

/** What Helm, which reads YAML 1.1, may take for another type or number than YAML 1.2 does. */
const READ_OTHERWISE = /^(y|n|yes|no|on|off|[-+]?0[\dxob][\da-f_]*|[-+]?\d[\d_.]*_[\d_.]*)$/i;

/** Whether an entry can be what gave Helm this value. */
function agrees({ file, location, path }: Written, merged: unknown): boolean {
  const { yaml } = file;
  const written = yaml.get(path, { document: location.document });
  if (typeof merged === 'object' && merged !== null) {
    return typeof written === 'object' && written !== null;
  }
  if (typeof written === 'object' || merged === null) return written === merged;
  if (typeof merged === 'number' && typeof written !== 'string' && Number(written) === merged)
    return true;
  const spelling = yaml.text.slice(location.value.start.offset, location.value.end.offset);
  return (
    inkOf(String(written)) === inkOf(textOf({ data: merged })) || READ_OTHERWISE.test(spelling)
  );
}

/**
 * What decides a path of the merged values, whose value Helm gave as `merged`. Versions of Helm
 * differ in a few of the rules for merging, so an entry with another value is passed over.
 */
export function winningStatement(
  layers: ValuesLayers,
  path: readonly PathKey[],
  merged: unknown,
): Written | 'assigned' | undefined {
  for (const statement of layers.statementsOf(path)) {
    if (statement === 'assigned' || agrees(statement, merged)) return statement;
  }
  return undefined;
}
