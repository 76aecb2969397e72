import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest } from '../inputs/generated.mjs';
import { runCommand } from '../run-command.mjs';
import { figure, megabytes, printTable } from '../table.mjs';

const FILES = 10_000;
const WEB = 'spec.template.spec.containers[web]';
/** Ten paths, each with its line in a manifest. */
const PLACES = [
  ['metadata.name', 4],
  ['/metadata/labels/app.kubernetes.io/name', 6],
  ['spec.replicas', 8],
  ['spec.selector', 9],
  [`${WEB}.livenessProbe`, 15],
  [`${WEB}.image`, 16],
  [`${WEB}.ports[0]`, 18],
  [`${WEB}.env[MODE].value`, 21],
  [`${WEB}.resources.limits.cpu`, 23],
  [`${WEB}.securityContext.privileged`, 25],
];

export default function annotate(setting) {
  mkdirSync(join(setting.scratch, 'k8s'));
  const files = Array.from({ length: FILES }, (_, n) => `k8s/${n}.yaml`);
  files.forEach((file, n) => writeFileSync(join(setting.scratch, file), manifest(n)));
  // Rule by rule, as a scanner may give them, so that a file's findings are far apart.
  const findings = PLACES.flatMap(([path, line]) =>
    files.map((file) =>
      JSON.stringify({ file, path, rule: `rule-${line}`, message: `due on ${line}` }),
    ),
  );
  writeFileSync(join(setting.scratch, 'findings.jsonl'), findings.join('\n'));

  const rows = ['line', 'github', 'sarif', 'pretty'].map((output) => {
    const args = ['annotate', 'findings.jsonl', '--output', output];
    const { seconds, peak, stdout } = runCommand(setting, args, { status: 1 });
    if (
      output === 'line' &&
      stdout.match(/:(\d+):\d+: .*due on \1\b/g)?.length !== findings.length
    ) {
      throw new Error('annotate lost or misplaced findings');
    }
    return [output, `${figure(seconds)} s`, megabytes(peak)];
  });
  printTable(
    'annotate: 100,000 findings over 10,000 files',
    ['output', 'time', 'peak memory'],
    rows,
  );
}
