import { join } from 'node:path';
import { PathspanError } from '@pathspan/core';
import { unopenedArchives } from '../chart/bundle.js';
import { unreadable } from '../chart/chart-file.js';
import type { Chart } from '../chart/read-chart.js';
import { writeCopy } from '../chart/write-copy.js';
import { errorOf } from './helm.js';
import type { Helm } from './helm.js';

/** Helm would fetch what a schema refers to. The flag came with Helm 3.16. */
const SKIP_SCHEMAS = '--skip-schema-validation';

/** Renders the chart as it is. It throws Helm's own error if that fails. */
export async function plainRender(
  helm: Helm,
  folder: string,
  chart: Chart,
  scratch: string,
): Promise<string> {
  let result = await helm(folder, SKIP_SCHEMAS);
  if (result.status !== 0 && result.stderr.includes(`unknown flag: ${SKIP_SCHEMAS}`)) {
    const [unopened] = unopenedArchives(chart.bundle);
    if (unopened) throw unreadable(unopened.name, new Error('the archive is damaged'));
    const copy = join(scratch, 'without-schemas');
    writeCopy(chart.bundle, copy, () => undefined);
    result = await helm(copy);
  }
  if (result.status === 0) return result.stdout;
  throw new PathspanError('PROGRAM_FAILED', `helm cannot render ${folder}: ${errorOf(result)}`);
}
