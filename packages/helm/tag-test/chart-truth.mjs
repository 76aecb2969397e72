// Learns from the real helm which line each rendered leaf of a chart comes from.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { simpleLineValues, simpleYamlValues } from '../../../scripts/tag-test/simple-values.mjs';
import { findTruth } from '../../../scripts/tag-test/truth.mjs';

export const KUBE_VERSION = '1.33.0';

/** A broken batch of this many values is given up, which bounds the number of renders. */
const SMALLEST_BATCH = 4;

/**
 * Copies a chart, with the dependencies that `shelf` has in folders of their names. The notes are
 * left out: they are no part of the output, and Bitnami's refuse an image whose name has a tag.
 */
export function copyChart(chart, copy, shelf) {
  cpSync(chart, copy, { recursive: true, dereference: true });
  rmSync(join(copy, 'templates/NOTES.txt'), { force: true });
  const { dependencies } = parse(readFileSync(join(copy, 'Chart.yaml'), 'utf8'));
  for (const { name } of dependencies ?? []) {
    const target = join(copy, 'charts', name);
    if (shelf && existsSync(join(shelf, name)) && !existsSync(target)) {
      copyChart(join(shelf, name), target, shelf);
    }
  }
}

function batchesOf(chart, valuesFile) {
  const names = readdirSync(chart, { recursive: true });
  const valuesIn = (pattern, find, group) =>
    names
      .filter((name) => pattern.test(name) || (name === valuesFile && find === simpleYamlValues))
      .map((name) => join(chart, name))
      .flatMap((file) => find(readFileSync(file, 'utf8')).map((one) => ({ ...one, file, group })));
  const values = valuesIn(/^(charts\/[^/]+\/)*values\.yaml$/, simpleYamlValues, 'values files');
  const templates = valuesIn(/templates\/.*\.(ya?ml|tpl)$/, simpleLineValues, 'templates');
  // A tag makes `false` count as true, so it would turn on every feature that has a switch.
  const isSwitch = ({ keys }) => /enable|create/i.test(keys.at(-1));
  // Bitnami's charts refuse a preset that they do not know, and never print its name.
  const isFree = ({ keys }) => !keys.at(-1)?.endsWith('resourcesPreset');
  return [
    values.filter(({ value }) => value !== 'true' && value !== 'false').filter(isFree),
    values.filter(({ value }) => value === 'true'),
    values.filter((one) => one.value === 'false' && !isSwitch(one)),
    // Helm drops a hook whose event it does not know.
    templates.filter(({ keys }) => keys[0] !== 'helm.sh/hook'),
  ];
}

/**
 * The truth for a copy of a chart, maybe with a further values file that lies in it. It throws if
 * the chart does not render as it is.
 */
export function chartTruth(helm, chart, valuesFile) {
  const args = ['template', chart, '--skip-schema-validation', '--kube-version', KUBE_VERSION];
  if (valuesFile) args.push('--values', join(chart, valuesFile));
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'pipe'] };
  const build = () => execFileSync(helm, args, options);
  return findTruth({ batches: batchesOf(chart, valuesFile), build, smallestBatch: SMALLEST_BATCH });
}
