import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  listEntry,
  lockEntry,
  manifest,
  resourceChange,
  writePieces,
} from '../inputs/generated.mjs';
import { inWorker } from '../measure.mjs';
import { atMost, figure, megabytes, printTable, times } from '../table.mjs';

const LIST = {
  title: 'one YAML list of small entries',
  name: 'list.yaml',
  piece: listEntry,
  frame: {},
  path: '[N].name',
  bound: 15,
};
const LOCK = {
  title: 'a TOML lock file',
  name: 'lock.toml',
  piece: lockEntry,
  frame: {},
  path: 'package[N].version',
  bound: 15,
};

/** `heap` is the limit of the JavaScript heap in MB, where it is not Node's own. */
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
  { ...LIST, bytes: 37e6, heap: 512 },
  // An anchor sends a document to the general YAML reader.
  {
    ...LIST,
    title: 'the same with an anchor',
    frame: { tail: '- &last end\n' },
    bytes: 37e6,
    heap: 512,
  },
  { ...LIST, bytes: 239e6 },
  { ...LOCK, bytes: 16e6, heap: 512 },
  { ...LOCK, bytes: 32e6, heap: 512 },
];

export default function memory({ scratch }) {
  const rows = JOBS.map(({ title, name, bytes, piece, frame, path, bound, heap }) => {
    const file = join(scratch, name);
    const count = writePieces(file, bytes, piece, frame);
    const { size } = statSync(file);
    const { peak, milliseconds } = inWorker('memory', [file, String(count), path], heap);
    rmSync(file);
    const ratio = peak / size;
    return [
      title,
      megabytes(size),
      heap ? `${heap} MB` : '',
      `${figure(milliseconds / 1000)} s`,
      times(ratio),
      atMost(ratio, bound),
    ];
  });
  printTable(
    'Large files: 1,000 lookups and the diagnostics',
    ['input', 'size', 'heap', 'time', 'peak memory / size', 'target'],
    rows,
  );
}
