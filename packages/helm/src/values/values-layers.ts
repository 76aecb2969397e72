import { existsSync } from 'node:fs';
import { isValueObject } from '@pathspan/core';
import type { Location, Locator, PathKey } from '@pathspan/core';
import { ChartFile } from '../chart/chart-file.js';
import { readChart } from '../chart/read-chart.js';
import type { Chart } from '../chart/read-chart.js';
import type { ChartValuesOptions } from '../options.js';
import { assignmentsIn } from './assignments.js';
import type { Assignment } from './assignments.js';
import { importsOf } from './imports.js';

/** An entry of a values file. */
export interface Written {
  readonly file: ChartFile;
  readonly location: Location;
  /** Its path within the file. */
  readonly path: readonly PathKey[];
}

type Keys = readonly PathKey[];

export const startsWith = (path: Keys, prefix: Keys): boolean =>
  prefix.length <= path.length && prefix.every((key, index) => key === path[index]);

/** The entry at exactly these keys, in each of a file's documents, last first. */
function* entriesIn(file: ChartFile | undefined, path: Keys): Generator<Written> {
  if (!file) return;
  for (let document = file.yaml.documents.length - 1; document >= 0; document--) {
    const location = file.yaml.locate(path, { document });
    // `locate` also joins keys with dots and looks into strings, which Helm does not.
    const isLiteral = location.match === 'exact' && location.path.length === path.length;
    if (isLiteral) yield { file, location, path };
  }
}

/** Whether a file has a list, a scalar or `null` above a path, which replaces what earlier files have. */
function replacesAbove({ yaml }: ChartFile, path: Keys): boolean {
  const { match, path: found, document } = yaml.locate(path);
  return match === 'nearest' && found.length > 0 && !isValueObject(yaml.get(found, { document }));
}

/** Everything that a chart's values are merged from: assignments, the user's files and the charts'. */
export class ValuesLayers {
  readonly top: Chart;
  /** The user's files, in the order in which they were given. */
  readonly files: readonly ChartFile[];
  readonly assignments: readonly Assignment[];

  constructor(top: Chart, files: readonly ChartFile[], set: readonly string[] = []) {
    this.top = top;
    this.files = files;
    this.assignments = set.flatMap(assignmentsIn);
  }

  /**
   * The places that state a path of the merged values, from the one that wins downwards. An
   * assignment that only adds to a collection comes last, since a file may have the rest of it.
   */
  *statementsOf(path: Keys): Generator<Written | 'assigned'> {
    const spellings = this.spellingsOf(path);
    for (const one of spellings) {
      if (this.assignments.some((assigned) => startsWith(one, assigned.path))) yield 'assigned';
      for (const file of this.files.toReversed()) {
        yield* entriesIn(file, one);
        if (file !== this.files[0] && replacesAbove(file, one)) break;
      }
      if (!this.isInAssignedList(one)) yield* this.defaultsOf(this.top, one);
    }
    const addsTo = (one: Keys): boolean =>
      this.assignments.some((assigned) => startsWith(assigned.path, one));
    if (spellings.some(addsTo)) yield 'assigned';
  }

  /** `hosts[0].name=a` changes the list of a user's file, but replaces the whole list of a chart. */
  private isInAssignedList(path: Keys): boolean {
    return this.assignments.some((assigned) => {
      const index = assigned.path.findIndex((key) => typeof key === 'number');
      return index > 0 && startsWith(path, assigned.path.slice(0, index));
    });
  }

  /** A subchart's global value may be one of any chart above it, and the topmost wins. */
  private spellingsOf(path: Keys): Keys[] {
    const charts = [this.top];
    for (const key of path) {
      const subchart = charts.at(-1)!.subcharts.find(({ name }) => name === key);
      if (!subchart) break;
      charts.push(subchart);
    }
    const own = path.slice(charts.length - 1);
    return own[0] === 'global' ? charts.map(({ prefix }) => [...prefix, ...own]) : [path];
  }

  /** `path` is within the values of `chart`. */
  private *defaultsOf(chart: Chart, path: Keys): Generator<Written> {
    yield* entriesIn(chart.file('values.yaml'), path);
    const inSubchart = (keys: Keys): Iterable<Written> => {
      const subchart = chart.subcharts.find(({ name }) => name === keys[0]);
      return subchart ? this.defaultsOf(subchart, keys.slice(1)) : [];
    };
    yield* inSubchart(path);
    for (const { from, to } of importsOf(chart)) {
      if (!startsWith(path, to)) continue;
      const imported = [...from, ...path.slice(to.length)];
      yield* entriesIn(chart.file('values.yaml'), imported);
      yield* inSubchart(imported);
    }
  }
}

/** Helm's `--values a.yaml,b.yaml` names two files. A file whose own name has a comma stays one. */
function namesIn(argument: string): string[] {
  const names = argument.split(',');
  return !existsSync(argument) && existsSync(names[0]!) ? names : [argument];
}

export function readLayers(
  folder: string,
  locator: Locator,
  options: ChartValuesOptions,
): ValuesLayers {
  const files = (options.values ?? []).flatMap(namesIn).map((name) => new ChartFile(name, locator));
  return new ValuesLayers(readChart(folder, locator), files, options.set);
}
