// The tag test for Helm charts. The package's README describes it, with its options.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { traceChart } from '@pathspan/helm';
import { withTemporaryFolder } from '@pathspan/node';
import { realHelm } from '../../../scripts/real-tools.cjs';
import { printMisses, printShares, score } from '../../../scripts/tag-test/score.mjs';
import { chartTruth, copyChart, KUBE_VERSION } from './chart-truth.mjs';

const { values: flags, positionals: charts } = parseArgs({
  allowPositionals: true,
  options: {
    dependencies: { type: 'string' },
    cache: { type: 'string' },
    helm: { type: 'string' },
    'least-right': { type: 'string', default: '99' },
    misses: { type: 'boolean' },
  },
});
if (charts.length === 0) {
  console.error(
    'usage: tag-test CHART... [--dependencies FOLDER] [--cache FOLDER] [--helm PROGRAM] ' +
      '[--least-right PERCENT] [--misses]',
  );
  process.exit(2);
}

/** A package manager runs a script in the package's folder, and says where it was called. */
const fromCaller = (path) => path && resolve(process.env.INIT_CWD ?? '.', path);
const helm = fromCaller(flags.helm) ?? realHelm(3);

/** The chart's truth, or `undefined` if helm cannot render the chart with its own values. */
async function truthFor(chart, copy) {
  const cached = `${copy}.json`;
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8'));
  rmSync(copy, { recursive: true, force: true });
  copyChart(chart, copy, fromCaller(flags.dependencies));
  try {
    const truth = await chartTruth(helm, copy);
    writeFileSync(cached, JSON.stringify(truth));
    return truth;
  } catch (error) {
    console.log(`left out: ${basename(chart)}: ${(error.stderr ?? error.message).split('\n')[0]}`);
    return undefined;
  }
}

async function run(folder) {
  mkdirSync(folder, { recursive: true });
  const scores = [];
  for (const chart of charts.map(fromCaller)) {
    const copy = join(folder, basename(chart));
    const truth = await truthFor(chart, copy);
    if (!truth) continue;
    const tracer = await traceChart(copy, { helm, kubeVersion: KUBE_VERSION });
    for (const warning of tracer.warnings) console.log(`warning: ${basename(chart)}: ${warning}`);
    scores.push(score(truth, tracer));
    if (flags.misses) printMisses(scores.at(-1));
  }
  const title = `tag test: ${scores.length} of ${charts.length} charts`;
  const met = printShares(title, scores.flat(), { leastRight: Number(flags['least-right']) });
  process.exitCode = met ? 0 : 1;
}

await (flags.cache ? run(fromCaller(flags.cache)) : withTemporaryFolder(run));
