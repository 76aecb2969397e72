import { isValueObject } from '@pathspan/core';
import type { Chart } from '../chart/read-chart.js';

/** Values of a subchart that its parent takes as its own. Both paths are in the parent's values. */
export interface Import {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

const keysOf = (path: unknown): string[] =>
  typeof path === 'string' ? path.split('.').filter((key) => key !== '') : [];

/** The `import-values` of a chart's dependencies. An earlier one takes precedence. */
export function importsOf(chart: Chart): Import[] {
  return chart.subcharts.flatMap(({ name, dependency }) => {
    const items = dependency?.fields['import-values'];
    return (Array.isArray(items) ? items : []).map((item) =>
      isValueObject(item)
        ? { from: [name, ...keysOf(item.child)], to: keysOf(item.parent) }
        : { from: [name, 'exports', ...keysOf(item)], to: [] },
    );
  });
}
