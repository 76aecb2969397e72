import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, resourceChange, writePieces } from '../inputs/generated.mjs';
import { inWorker } from '../measure.mjs';
import { atMost, figure, megabytes, printTable, times } from '../table.mjs';

const JOBS = [
  {
    title: 'a Terraform plan in JSON',
    name: 'plan.json',
    bytes: 100e6,
    piece: (n) => JSON.stringify(resourceChange(n)),
    frame: { head: '{"resource_changes":[', separator: ',', tail: ']}' },
    path: 'resource_changes[N].change.after.cidr_block',
    bound: 8,
  },
  {
    title: 'a YAML stream of manifests',
    name: 'all.yaml',
    bytes: 50e6,
    piece: manifest,
    frame: { separator: '---\n' },
    path: '[DocId: N].spec.template.spec.containers[web].image',
    bound: 15,
  },
];

export default function memory({ scratch }) {
  const rows = JOBS.map(({ title, name, bytes, piece, frame, path, bound }) => {
    const file = join(scratch, name);
    const count = writePieces(file, bytes, piece, frame);
    const { size } = statSync(file);
    const { peak, milliseconds } = inWorker('memory', file, String(count), path);
    rmSync(file);
    const ratio = peak / size;
    return [
      title,
      megabytes(size),
      `${figure(milliseconds / 1000)} s`,
      times(ratio),
      atMost(ratio, bound),
    ];
  });
  printTable(
    'Large files: 1,000 lookups and the diagnostics',
    ['input', 'size', 'time', 'peak memory / size', 'target'],
    rows,
  );
}
