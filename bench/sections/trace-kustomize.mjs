import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { traceKustomization } from '@pathspan/kustomize';
import { realKubectl } from '../../scripts/real-tools.cjs';
import { manifest } from '../inputs/generated.mjs';
import { interleave, median } from '../measure.mjs';
import { atMost, figure, printTable, times } from '../table.mjs';

const SIZES = [1, 10, 100];
const OVERLAY = `resources: [../base]
namespace: shop
namePrefix: prod-
labels: [{ pairs: { stage: prod }, includeSelectors: true }]
configMapGenerator: [{ name: settings, literals: [MODE=prod] }]
patches:
  - target: { kind: Deployment }
    patch: |-
      kind: Deployment
      metadata: { name: any }
      spec:
        template:
          spec:
            containers: [{ name: web, env: [{ name: MODE, value: prod }] }]
  - target: { kind: Deployment }
    patch: '[{ "op": "replace", "path": "/spec/replicas", "value": 5 }]'
`;

function writeOverlay(root, size) {
  const names = Array.from({ length: size }, (_, n) => `${n}.yaml`);
  for (const layer of ['base', 'prod']) mkdirSync(join(root, layer), { recursive: true });
  names.forEach((name, n) => writeFileSync(join(root, 'base', name), manifest(n)));
  writeFileSync(join(root, 'base/kustomization.yaml'), `resources: [${names.join(', ')}]\n`);
  writeFileSync(join(root, 'prod/kustomization.yaml'), OVERLAY);
  return join(root, 'prod');
}

function overlaysIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => basename(file) === 'kustomization.yaml')
    .map((file) => join(folder, dirname(file)));
}

function leafPaths(value, path = []) {
  if (value === null || typeof value !== 'object') return [path];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, child]) => leafPaths(child, [...path, key]));
}

/** Builds the overlay and traces each leaf by its own path. */
async function traceEveryLeaf(folder, kustomize) {
  const tracer = await traceKustomization(folder, { kustomize });
  return tracer.generated
    .values()
    .flatMap((value, document) => leafPaths(value).map((path) => tracer.trace(path, { document })));
}

export default async function traceKustomize({ folders, scratch, seconds }) {
  const kubectl = realKubectl();
  const own = SIZES.map((size) => ({
    name: `generated, ${size} deployment${size === 1 ? '' : 's'}`,
    folder: writeOverlay(join(scratch, `overlay-${size}`), size),
    isOwn: true,
  }));
  const given = folders.flatMap((root) =>
    overlaysIn(root).map((folder) => ({ name: relative(dirname(root), folder), folder })),
  );
  const overlays = [...own, ...given];

  const rows = [];
  const ratios = [];
  for (const { name, folder, isOwn } of overlays) {
    // An overlay that is remote or does not build is left out, and is never given to kubectl.
    const traces = await traceEveryLeaf(folder, kubectl).catch((error) => {
      if (isOwn || error.name !== 'PathspanError') throw error;
    });
    if (!traces) continue;
    if (isOwn && traces.some(({ location }) => location.match !== 'exact')) {
      throw new Error(`${name}: a leaf was not traced exactly`);
    }
    const options = { stdio: 'pipe', maxBuffer: Infinity };
    const jobs = {
      build: () => execFileSync(kubectl, ['kustomize', folder], options),
      trace: () => traceEveryLeaf(folder, kubectl),
    };
    const { build, trace } = await interleave(jobs, seconds / overlays.length);
    ratios.push(trace / build);
    rows.push([
      name,
      String(traces.length),
      figure(build),
      figure(trace),
      times(trace / build),
      '',
    ]);
  }
  const ratio = median(ratios);
  printTable(
    'Tracing every leaf of an overlay, with its build',
    ['overlay', 'leaves', 'plain build, ms', 'trace, ms', 'time', 'target'],
    [...rows, ['median', '', '', '', times(ratio), atMost(ratio, 4)]],
  );
}
