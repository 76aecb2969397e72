// The tag test for Helm charts. The package's README describes it, with its options.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
    ci: { type: 'boolean' },
    cache: { type: 'string' },
    helm: { type: 'string' },
    'least-right': { type: 'string', default: '99' },
    misses: { type: 'boolean' },
  },
});
if (charts.length === 0) {
  console.error(
    'usage: tag-test CHART... [--ci] [--dependencies FOLDER] [--cache FOLDER] [--helm PROGRAM] ' +
      '[--least-right PERCENT] [--misses]',
  );
  process.exit(2);
}

/** A package manager runs a script in the package's folder, and says where it was called. */
const fromCaller = (path) => path && resolve(process.env.INIT_CWD ?? '.', path);
const helm = fromCaller(flags.helm) ?? realHelm(3);

/** Each chart with its own values, or else with each of the values files in its folder `ci`. */
function casesOf(chart) {
  if (!flags.ci) return [{ chart, name: basename(chart) }];
  const names = existsSync(join(chart, 'ci')) ? readdirSync(join(chart, 'ci')) : [];
  return names
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => ({ chart, name: `${basename(chart)}+${name}`, valuesFile: join('ci', name) }));
}

/** The truth for a case, or `undefined` if helm cannot render it. */
async function truthFor({ chart, name, valuesFile }, copy) {
  const cached = `${copy}.json`;
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8'));
  rmSync(copy, { recursive: true, force: true });
  try {
    copyChart(chart, copy, fromCaller(flags.dependencies));
    const truth = await chartTruth(helm, copy, valuesFile);
    writeFileSync(cached, JSON.stringify(truth));
    return truth;
  } catch (error) {
    console.log(`left out: ${name}: ${(error.stderr ?? error.message).split('\n')[0]}`);
    return undefined;
  }
}

async function run(folder) {
  mkdirSync(folder, { recursive: true });
  const cases = charts.map(fromCaller).flatMap(casesOf);
  const scores = [];
  for (const one of cases) {
    const copy = join(folder, one.name);
    const truth = await truthFor(one, copy);
    if (!truth) continue;
    const values = one.valuesFile ? [join(copy, one.valuesFile)] : [];
    const tracer = await traceChart(copy, { helm, values, kubeVersion: KUBE_VERSION });
    for (const warning of tracer.warnings) console.log(`warning: ${one.name}: ${warning}`);
    scores.push(score(truth, tracer));
    if (flags.misses) printMisses(scores.at(-1));
  }
  const title = `tag test: ${scores.length} of ${cases.length} renders`;
  const met = printShares(title, scores.flat(), { leastRight: Number(flags['least-right']) });
  process.exitCode = met ? 0 : 1;
}

await (flags.cache ? run(fromCaller(flags.cache)) : withTemporaryFolder(run));
