import { join } from 'node:path';
import { withSubcharts } from '../chart/read-chart.js';
import type { Chart } from '../chart/read-chart.js';
import { writeCopy, writeFile } from '../chart/write-copy.js';
import { errorOf } from '../render/helm.js';
import type { Helm } from '../render/helm.js';
import { manifestsIn } from '../render/manifests.js';
import { Instrumenter } from './instrumenter.js';
import type { Routine } from './instrumenter.js';
import { Log } from './log-format.js';

/** What Helm did while it rendered the instrumented copy of a chart. */
export interface Recording {
  readonly routines: readonly Routine[];
  /** The merged values, with those of the subcharts. */
  readonly values: unknown;
  readonly release: unknown;
  /** The log of each template by its name, in the order in which Helm rendered them. */
  readonly logs: ReadonlyMap<string, Log>;
}

/** The instrumented copy cannot be rendered. The message is Helm's. */
export class RecordingFailure extends Error {}

const PRELUDE = 'pathspan-prelude.yaml';

const depthOf = (name: string): number => name.split('/').length;

/** Helm renders deeper files first, and files of one depth in reverse alphabetical order. */
function inRenderOrder([a]: [string, unknown], [b]: [string, unknown]): number {
  return depthOf(b) - depthOf(a) || (a < b ? 1 : -1);
}

function readOutput(output: string, routines: readonly Routine[]): Recording {
  let prelude: Record<string, unknown> | undefined;
  const logs: [string, Log][] = [];
  for (const { template, start, end } of manifestsIn(output)) {
    const encoded = /^log: (.+)/m.exec(output.slice(start, end))?.[1];
    if (encoded === undefined) continue;
    const entries = JSON.parse(Buffer.from(encoded, 'base64').toString()) as typeof prelude & {};
    if (template.endsWith(`/${PRELUDE}`)) prelude = entries;
    else logs.push([template, new Log(entries)]);
  }
  if (!prelude) throw new RecordingFailure('the merged values were not printed');
  const { Values: values, Release: release } = prelude;
  return { routines, values, release, logs: new Map(logs.sort(inRenderOrder)) };
}

/** An instrumented copy of a chart, which can be rendered again once more of its strings are known. */
export class Recorder {
  private readonly instrumenter = new Instrumenter();
  private readonly helm: Helm;
  private readonly copy: string;
  private readonly prelude: string;

  constructor(helm: Helm, chart: Chart, scratch: string) {
    this.helm = helm;
    this.copy = join(scratch, 'instrumented');
    let deepestFile = 0;
    writeCopy(chart.bundle, this.copy, (file, name) => {
      deepestFile = Math.max(deepestFile, depthOf(name));
      return this.instrumenter.file(file, name);
    });
    // The prelude lies deeper than any template, so it sees the values before one changes them.
    const deepestChart = Math.max(...withSubcharts(chart).map(({ prefix }) => prefix.length));
    const folders = 'z/'.repeat(Math.max(2 * deepestChart + deepestFile - 1, 0));
    this.prelude = join(this.copy, 'templates', folders, PRELUDE);
  }

  /** Prepares for strings that may be given to `tpl`, and tells whether any of them is new. */
  expect(strings: Iterable<string>): boolean {
    return [...strings].filter((text) => this.instrumenter.expect(text)).length > 0;
  }

  async record(): Promise<Recording> {
    writeFile(this.prelude, this.instrumenter.prelude());
    const result = await this.helm(this.copy);
    if (result.status !== 0) throw new RecordingFailure(errorOf(result));
    return readOutput(result.stdout, this.instrumenter.routines);
  }
}
