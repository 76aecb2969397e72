// A search through a folder of manifests, beside a plain loop over js-yaml's `load`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { manifest } from '../inputs/generated.mjs';
import { interleave } from '../measure.mjs';
import { runCommand } from '../run-command.mjs';
import { atMost, figure, megabytes, printTable, times } from '../table.mjs';

const FILES = 10_000;
/** On Node 20 this entry of js-yaml is faster than its default one, so it sets the target. */
const LOOP = 'a loop over load of js-yaml/browser';
const LOOP_SCRIPT = fileURLToPath(new URL('../workers/load-loop.mjs', import.meta.url));

function writeManifests(folder, count) {
  mkdirSync(folder);
  for (let n = 0; n < count; n++) writeFileSync(join(folder, `${n}.yaml`), manifest(n));
}

export default async function folders(setting) {
  writeManifests(join(setting.scratch, 'manifests'), FILES);
  const peaks = {};
  const job = (name, command, args) => [
    name,
    () => {
      const { stdout, peak } = runCommand({ ...setting, command }, args);
      if (stdout.split('\n').length - 1 !== FILES) throw new Error(`${name} lost images`);
      peaks[name] = peak;
    },
  ];
  const jobs = [
    job(LOOP, LOOP_SCRIPT, ['manifests', 'js-yaml/browser']),
    job('a loop over load of js-yaml', LOOP_SCRIPT, ['manifests', 'js-yaml']),
    ...[
      ['locate', '**.image'],
      ['get', '**.image'],
      ['get', 'spec.template.spec.containers[*].image'],
    ].map(([name, path]) => job(`${name} ${path}`, setting.command, [name, 'manifests', path])),
  ];
  const time = await interleave(Object.fromEntries(jobs), setting.seconds);
  printTable(
    'Every image in a folder of 10,000 manifests',
    ['program', 'ms', 'peak memory', 'time', 'target'],
    Object.entries(time).map(([name, milliseconds]) => {
      const ratio = milliseconds / time[LOOP];
      const target = name.startsWith('a loop') ? '' : atMost(ratio, 1);
      return [name, figure(milliseconds), megabytes(peaks[name]), times(ratio), target];
    }),
  );
}
