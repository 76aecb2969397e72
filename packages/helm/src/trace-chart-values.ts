import { formatPath, parsePath, writeJson } from '@pathspan/core';
import type { Location, Path, PathKey, Segment, Trace, Tracer } from '@pathspan/core';
import { originAt } from './answer/answerer.js';
import { placeOfDependency } from './answer/archived.js';
import { placeOfEntry } from './answer/place.js';
import type { Place } from './answer/place.js';
import type { ChartFile } from './chart/chart-file.js';
import { withSubcharts } from './chart/read-chart.js';
import type { Chart } from './chart/read-chart.js';
import { locatorOf } from './options.js';
import type { ChartValuesOptions } from './options.js';
import { mergedValues } from './values/merged-values.js';
import { readLayers, startsWith } from './values/values-layers.js';
import type { ValuesLayers } from './values/values-layers.js';

/** The name in a first step such as `[chart=db]`. */
function chartNameIn(step: Segment | undefined): string | undefined {
  if (typeof step !== 'object' || step.kind !== 'where') return undefined;
  return /^chart=(["']?)(.*)\1$/.exec(step.condition)?.[2];
}

function syntaxWarnings({ name, yaml }: ChartFile): string[] {
  const error = yaml.diagnostics.find(({ severity }) => severity === 'error');
  return error ? [`${name}:${error.range.start.line} cannot be read whole: ${error.message}`] : [];
}

/** Where to add what no file states: in the user's last file, or else in the top chart's own. */
function placeToAdd({ top, files }: ValuesLayers): Place {
  return placeOfEntry(files.at(-1) ?? top.file('values.yaml') ?? top.metadata, []);
}

function placeOf(layers: ValuesLayers, path: readonly PathKey[]): Place {
  const [statement] = layers.statementsOf(path);
  if (typeof statement === 'object') {
    const { file } = statement;
    if (!file.archive) return { ...statement, source: file.yaml };
    const chart = withSubcharts(layers.top).findLast(({ prefix }) => startsWith(path, prefix))!;
    return placeOfDependency(file, chart);
  }
  for (let length = path.length; length > 0; length--) {
    const written = [...layers.statementsOf(path.slice(0, length))].find(
      (one) => one !== 'assigned',
    );
    if (written && !written.file.archive)
      return withDoubt({ ...written, source: written.file.yaml });
  }
  return withDoubt(placeToAdd(layers));

  function withDoubt(place: Place): Place {
    return {
      ...place,
      doubt: statement ? 'the value is given with --set' : 'no values file states it',
    };
  }
}

/**
 * Answers for a chart's merged values, and runs nothing. A path may start with `[chart=NAME]`,
 * where the name is a chart's or its alias, and then goes on within the values of that chart.
 */
export function traceChartValues(folder: string, options: ChartValuesOptions = {}): Tracer {
  const locator = locatorOf(options);
  const layers = readLayers(folder, locator, options);
  const text = writeJson(mergedValues(layers), { nonFinite: 'string' });
  const merged = locator.parse(text, { format: 'yaml' });

  /** The charts that a path is about, and its steps within their values. */
  function read(path: Path): { charts: Chart[]; steps: readonly Segment[] } {
    const steps = typeof path === 'string' ? parsePath(path) : path;
    const name = chartNameIn(steps[0]);
    if (name === undefined) return { charts: [layers.top], steps };
    return {
      charts: withSubcharts(layers.top).filter((one) => one.name === name),
      steps: steps.slice(1),
    };
  }

  function follow({ match, missing, path }: Location, doubt?: string): Trace {
    const place = placeOf(layers, path);
    const origin = originAt(doubt ? { ...place, doubt } : place);
    const location = match === 'exact' ? origin.location : { ...origin.location, match, missing };
    return { ...origin, location, path };
  }

  return {
    warnings: layers.files.flatMap(syntaxWarnings),
    trace(path) {
      const { charts, steps } = read(path);
      const found = charts.map(({ prefix }) => merged.locate([...prefix, ...steps]));
      const best = found.find(({ match }) => match === 'exact') ?? found[0];
      if (best) return follow(best, found.length > 1 ? 'several charts have this name' : undefined);
      const missing = typeof path === 'string' ? path : formatPath(path);
      return follow({ ...merged.locate([]), match: 'none', missing }, 'no chart has this name');
    },
    traceAll(path) {
      const { charts, steps } = read(path);
      return charts.flatMap(({ prefix }) =>
        merged.locateAll([...prefix, ...steps]).map((one) => follow(one)),
      );
    },
  };
}
