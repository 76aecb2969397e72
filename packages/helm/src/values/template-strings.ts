import { withSubcharts } from '../chart/read-chart.js';
import type { ValuesLayers } from './values-layers.js';

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return value.includes('{{') ? [value] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** The strings with actions in all values files. Most of what `tpl` is given is among them. */
export function templateStrings({ top, files }: ValuesLayers): string[] {
  const defaults = withSubcharts(top).flatMap((chart) => chart.file('values.yaml') ?? []);
  return [...new Set([...files, ...defaults])]
    .filter(({ text }) => /^[^#\n]*\{\{/m.test(text))
    .flatMap(({ yaml }) => stringsIn(yaml.values()));
}
