// Merges values by Helm's rules, for questions that must be answered without running helm.
import { isValueObject, setKey } from '@pathspan/core';
import type { PathKey, Value, ValueObject } from '@pathspan/core';
import type { ChartFile } from '../chart/chart-file.js';
import type { Chart } from '../chart/read-chart.js';
import { importsOf } from './imports.js';
import type { ValuesLayers } from './values-layers.js';

/** Helm refuses a larger index in an assignment. */
const LARGEST_INDEX = 65_536;

const entryOf = (value: Value | undefined, key: string): Value | undefined =>
  value !== undefined && isValueObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;

/** Mappings are merged, and anything else replaces what is below it. */
function overlaid(below: Value | undefined, above: Value | undefined): Value | undefined {
  if (above === undefined) return below;
  if (below === undefined || !isValueObject(below) || !isValueObject(above)) return above;
  const merged: ValueObject = {};
  for (const key of new Set([...Object.keys(below), ...Object.keys(above)])) {
    setKey(merged, key, overlaid(entryOf(below, key), entryOf(above, key))!);
  }
  return merged;
}

/** `holder` with `value` at a path, where the collections on the way are made as needed. */
function withEntry(
  holder: Value | undefined,
  [key, ...rest]: readonly PathKey[],
  value: Value,
): Value {
  if (key === undefined) return value;
  if (typeof key === 'string') {
    const mapping = holder !== undefined && isValueObject(holder) ? { ...holder } : {};
    setKey(mapping, key, withEntry(entryOf(holder, key), rest, value));
    return mapping;
  }
  const items = Array.isArray(holder) ? holder : [];
  const length = Math.max(items.length, Math.min(key, LARGEST_INDEX) + 1);
  return Array.from({ length }, (_, at) =>
    at === key ? withEntry(items[at], rest, value) : (items[at] ?? null),
  );
}

const contentsOf = (file: ChartFile | undefined): Value[] =>
  file?.yaml.values().filter(isValueObject) ?? [];
const stacked = (layers: readonly (Value | undefined)[]): Value => layers.reduce(overlaid, {})!;

function defaultsOf(chart: Chart): Value {
  const own = stacked([
    ...chart.subcharts.map((subchart) => withEntry({}, [subchart.name], defaultsOf(subchart))),
    ...contentsOf(chart.file('values.yaml')),
  ]);
  const imported = importsOf(chart).flatMap(({ from, to }) => {
    const value = from.reduce(entryOf, own);
    return value !== undefined && isValueObject(value) ? [withEntry({}, to, value)] : [];
  });
  return stacked([...imported.reverse(), own]);
}

/** Gives each subchart the global values of its parent. */
function withGlobals(chart: Chart, values: Value): Value {
  return chart.subcharts.reduce((all, subchart) => {
    const own = stacked([entryOf(all, subchart.name), { global: entryOf(values, 'global') ?? {} }]);
    return withEntry(all, [subchart.name], withGlobals(subchart, own));
  }, values);
}

/** The values of the top chart and its subcharts. A `null` that removes a key is kept as its value. */
export function mergedValues({ top, files, assignments }: ValuesLayers): Value {
  const given = assignments.reduce(
    (values, { path, value }) =>
      withEntry(values, path, value.startsWith('{') ? value.slice(1, -1).split(',') : value),
    stacked(files.flatMap(contentsOf)),
  );
  return withGlobals(top, stacked([defaultsOf(top), given]));
}
