import { basename } from 'node:path';
import type { ChartFile } from '../chart/chart-file.js';
import { withSubcharts } from '../chart/read-chart.js';
import type { Chart } from '../chart/read-chart.js';
import { placeOfEntry } from './place.js';
import type { Place } from './place.js';

/**
 * Nobody edits a file in an archive, so the nearest place is the dependency that brings the archive
 * in. `chart` is the chart that the question is about, which tells two aliases apart.
 */
export function placeOfDependency(file: ChartFile, chart: Chart): Place {
  const lineage: Chart[] = [];
  for (let one: Chart | undefined = chart; one; one = one.parent) lineage.push(one);
  const { parent, dependency } =
    [...lineage, ...lineage.flatMap(withSubcharts)].find(
      (one) => one.metadata.archive === file.archive && !one.parent?.metadata.archive,
    ) ?? chart;
  const place = dependency
    ? placeOfEntry(dependency.file, dependency.path)
    : placeOfEntry((parent ?? chart).metadata, ['name']);
  const inner = file.name.slice(file.archive!.length + 1);
  return {
    ...place,
    doubt: `it is written in ${inner}, inside the archive ${basename(file.archive!)}`,
  };
}
