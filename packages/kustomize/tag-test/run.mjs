// The tag test for overlays: node tag-test/run.mjs [--misses] [--cache FILE] OVERLAY...
// It needs the built library. Overlays that are remote or do not build are named and left out.
import { cpSync, existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { runProgram, withTemporaryFolder } from '@pathspan/node';
import { realKubectl } from '../../../scripts/real-tools.cjs';
import { printMisses, printShares, score } from '../../../scripts/tag-test/score.mjs';
import { findTruth } from '../../../scripts/tag-test/truth.mjs';
import { traceKustomization } from '../dist/esm/index.js';
import { batchesOf, commonFolder, filesOf } from './overlay-values.mjs';

const { values: flags, positionals: overlays } = parseArgs({
  allowPositionals: true,
  options: { misses: { type: 'boolean' }, cache: { type: 'string' } },
});
if (overlays.length === 0) {
  console.error('usage: tag-test [--misses] [--cache FILE] OVERLAY...');
  process.exit(2);
}

const kubectl = realKubectl();
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const cacheFile = flags.cache && fromCaller(flags.cache);
const cache = cacheFile && existsSync(cacheFile) ? JSON.parse(readFileSync(cacheFile, 'utf8')) : {};

async function build(folder) {
  const { status, stdout, stderr } = await runProgram(kubectl, ['kustomize', folder]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Tags a copy of the overlay's files, and gives the truth with the paths of the originals. */
function truthOf(overlay) {
  const files = filesOf(overlay);
  const root = commonFolder([overlay, ...files.keys()]);
  return withTemporaryFolder(async (copy) => {
    const inCopy = (path) => join(copy, relative(root, path));
    for (const file of files.keys()) cpSync(file, inCopy(file), { dereference: true });
    const truth = await findTruth({
      batches: batchesOf(new Map([...files].map(([file, role]) => [inCopy(file), role]))),
      build: () => build(inCopy(overlay)),
      strict: true,
      normalize: (text) => text.replace(/-[2456789bcdfghkmt]{10}\b/g, ''),
    });
    return truth.map((leaf) => ({ ...leaf, file: join(root, relative(copy, leaf.file)) }));
  });
}

const scored = [];
let tested = 0;
for (const name of overlays) {
  const overlay = realpathSync(fromCaller(name));
  let tracer;
  try {
    // This comes first, because it refuses an overlay that would reach the network.
    tracer = await traceKustomization(overlay, { kustomize: kubectl });
  } catch (error) {
    if (error.name !== 'PathspanError') throw error;
    console.error(`left out ${name}: ${error.message.split('\n')[0].slice(0, 200)}`);
    continue;
  }
  if (!cache[overlay]) {
    cache[overlay] = await truthOf(overlay);
    if (cacheFile) writeFileSync(cacheFile, JSON.stringify(cache));
  }
  const leaves = score(cache[overlay], tracer);
  if (flags.misses) printMisses(leaves);
  scored.push(leaves);
  tested++;
}
process.exitCode = printShares(`The tag test on ${tested} overlays`, scored.flat()) ? 0 : 1;
