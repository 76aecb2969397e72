import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isValueObject, PathspanError } from '@pathspan/core';
import type { Locator, PathKey, ValueObject } from '@pathspan/core';
import { readBundle } from './bundle.js';
import type { Bundle } from './bundle.js';
import { ChartFile } from './chart-file.js';

/** An item of a chart's `dependencies`. */
export interface Dependency {
  readonly file: ChartFile;
  readonly path: readonly PathKey[];
  readonly fields: ValueObject;
}

/** A chart as it takes part in a render. A subchart with two aliases is two of these. */
export interface Chart {
  /** The alias, if there is one. */
  readonly name: string;
  readonly metadata: ChartFile;
  readonly parent: Chart | undefined;
  /** Where the parent declares it. A subchart that only lies in `charts/` has none. */
  readonly dependency: Dependency | undefined;
  readonly subcharts: readonly Chart[];
  /** The keys under which its values stand among those of the top chart. */
  readonly prefix: readonly string[];
  readonly bundle: Bundle;
  /** A file of the chart, by its path within it. */
  file(path: string): ChartFile | undefined;
}

/** Where a chart's files are: `folder` is empty or ends in a slash. */
interface Home {
  readonly bundle: Bundle;
  readonly folder: string;
}

const metadataAt = ({ bundle, folder }: Home): ChartFile | undefined =>
  bundle.files.get(`${folder}Chart.yaml`);

function fieldAt(home: Home, key: string): string | undefined {
  const value = metadataAt(home)?.yaml.get([key], { document: 0 });
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function dependenciesAt({ bundle, folder }: Home): Dependency[] {
  return ['Chart.yaml', 'requirements.yaml'].flatMap((name) => {
    const file = bundle.files.get(folder + name);
    const items = file?.yaml.get(['dependencies'], { document: 0 });
    if (!file || !Array.isArray(items)) return [];
    return items.flatMap((fields, index) =>
      isValueObject(fields) ? [{ file, path: ['dependencies', index], fields }] : [],
    );
  });
}

function subchartHomes({ bundle, folder }: Home): Home[] {
  const charts = `${folder}charts/`;
  return [...bundle.files.keys()].flatMap((path) => {
    if (!path.startsWith(charts)) return [];
    const rest = path.slice(charts.length);
    const archive = rest.includes('/') ? undefined : bundle.archives.get(path);
    if (archive) return [{ bundle: archive, folder: '' }];
    const isMetadata = /^[^/._][^/]*\/Chart\.yaml$/.test(rest);
    return isMetadata ? [{ bundle, folder: path.slice(0, -'Chart.yaml'.length) }] : [];
  });
}

/** Each subchart under the name that it is rendered with. */
function subchartsAt(home: Home): { home: Home; name: string; dependency?: Dependency }[] {
  const homes = subchartHomes(home).filter((one) => fieldAt(one, 'name') !== undefined);
  const dependencies = dependenciesAt(home);
  const declared = dependencies.flatMap((dependency) => {
    const { name, alias, version } = dependency.fields;
    const named = homes.filter((one) => fieldAt(one, 'name') === name);
    const chosen = named.find((one) => fieldAt(one, 'version') === version) ?? named[0];
    const known = typeof alias === 'string' && alias !== '' ? alias : (name as string);
    return chosen ? [{ home: chosen, name: known, dependency }] : [];
  });
  const others = homes
    .map((one) => ({ home: one, name: fieldAt(one, 'name')! }))
    .filter(({ name }) => !dependencies.some(({ fields }) => fields.name === name));
  return [...declared, ...others];
}

function chartAt(
  { home, name, dependency }: ReturnType<typeof subchartsAt>[number],
  parent: Chart | undefined,
  locator: Locator,
): Chart {
  const { bundle, folder } = home;
  const metadata = metadataAt(home)!;
  const subcharts: Chart[] = [];
  const prefix = parent ? [...parent.prefix, name] : [];

  function file(path: string): ChartFile | undefined {
    const listed = bundle.files.get(folder + path);
    if (listed || !bundle.otherFolders.has(folder + path.split('/')[0])) return listed;
    const unlisted = join(metadata.name, '..', path);
    return existsSync(unlisted) ? new ChartFile(unlisted, locator) : undefined;
  }

  const chart = { name, metadata, parent, dependency, subcharts, prefix, bundle, file };
  subcharts.push(...subchartsAt(home).map((subchart) => chartAt(subchart, chart, locator)));
  return chart;
}

/** Reads a chart's folder with its subcharts, packed or not. It runs and writes nothing. */
export function readChart(folder: string, locator: Locator): Chart {
  const bundle = existsSync(join(folder, 'Chart.yaml')) ? readBundle(folder, locator) : undefined;
  if (!bundle?.files.has('Chart.yaml')) {
    const cause = existsSync(folder) ? 'it is no folder with a Chart.yaml' : 'it does not exist';
    throw new PathspanError('UNREADABLE_INPUT', `cannot read the chart ${folder}: ${cause}`);
  }
  const home = { bundle, folder: '' };
  return chartAt({ home, name: fieldAt(home, 'name') ?? '' }, undefined, locator);
}

/** A chart, and then every chart below it. */
export function withSubcharts(chart: Chart): Chart[] {
  return [chart, ...chart.subcharts.flatMap(withSubcharts)];
}

/** Reads a name such as `shop/charts/db/templates/service.yaml`, as Helm gives it to a template. */
export function templateNamed(top: Chart, name: string): { chart: Chart; path: string } {
  let chart = top;
  let rest = name.split('/').slice(1);
  while (rest[0] === 'charts') {
    // For an undeclared chart within one that has an alias, Helm 3 gives the name without the alias.
    const subchart =
      chart.subcharts.find((one) => one.name === rest[1]) ??
      chart.subcharts.findLast((one) => one.dependency?.fields.name === rest[1]);
    if (!subchart) break;
    chart = subchart;
    rest = rest.slice(2);
  }
  return { chart, path: rest.join('/') };
}
