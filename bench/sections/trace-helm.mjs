import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { traceChart } from '@pathspan/helm';
import { realHelm } from '../../scripts/real-tools.cjs';
import { compareTracing } from '../compare-tracing.mjs';
import { chartFiles } from '../inputs/chart.mjs';

const SIZES = [1, 10, 100];

function writeChart(folder, size) {
  mkdirSync(join(folder, 'templates'), { recursive: true });
  for (const [name, text] of chartFiles(size)) writeFileSync(join(folder, name), text);
  return folder;
}

/** The charts below a folder, without those that are another's subchart. */
function chartsIn(folder) {
  const all = readdirSync(folder, { recursive: true })
    .filter((file) => basename(file) === 'Chart.yaml')
    .map((file) => join(folder, dirname(file)));
  return all.filter((chart) => !all.some((other) => chart.startsWith(other + sep)));
}

export default async function traceHelm({ folders, scratch, seconds }) {
  const helm = realHelm();
  const own = SIZES.map((size) => ({
    name: `generated, ${size} deployment${size === 1 ? '' : 's'}`,
    folder: writeChart(join(scratch, `chart-${size}`), size),
    isOwn: true,
  }));
  const given = folders.flatMap((root) =>
    chartsIn(root).map((folder) => ({ name: relative(dirname(root), folder), folder })),
  );
  const options = { stdio: 'pipe', maxBuffer: Infinity };
  await compareTracing({
    title: 'Tracing every leaf of a chart, with its render',
    noun: 'chart',
    sources: [...own, ...given],
    openTracer: (folder) => traceChart(folder, { helm }),
    build: (folder) =>
      execFileSync(helm, ['template', folder, '--skip-schema-validation'], options),
    seconds,
  });
}
