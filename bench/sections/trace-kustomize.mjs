import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { traceKustomization } from '@pathspan/kustomize';
import { realKubectl } from '../../scripts/real-tools.cjs';
import { compareTracing } from '../compare-tracing.mjs';
import { manifest } from '../inputs/generated.mjs';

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
  const options = { stdio: 'pipe', maxBuffer: Infinity };
  await compareTracing({
    title: 'Tracing every leaf of an overlay, with its build',
    noun: 'overlay',
    sources: [...own, ...given],
    openTracer: (folder) => traceKustomization(folder, { kustomize: kubectl }),
    build: (folder) => execFileSync(kubectl, ['kustomize', folder], options),
    seconds,
  });
}
