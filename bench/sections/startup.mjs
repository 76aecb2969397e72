import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, resourceChange } from '../inputs/generated.mjs';
import { terraform } from '../inputs/terraform.mjs';
import { interleave } from '../measure.mjs';
import { atMost, figure, printTable, times } from '../table.mjs';

const FILES = {
  'a.yaml': [manifest(0), 'spec.template.spec.containers[web].image'],
  'a.json': [JSON.stringify(resourceChange(0), null, 2), 'change.after.cidr_block'],
  'a.tf': [terraform(1), 'aws_security_group.tier_0.ingress.to_port'],
  'a.toml': ['[package]\nname = "shop"\n', 'package.name'],
  'a.csv': ['sku,price\nA7,5\n', '[sku=A7].price'],
};
const BARE = 'node -e 0';

export default async function startup({ command, scratch, seconds }) {
  const node =
    (...args) =>
    () =>
      execFileSync(process.execPath, args, { cwd: scratch });
  const jobs = { [BARE]: node('-e', '0') };
  for (const [name, [text, path]] of Object.entries(FILES)) {
    writeFileSync(join(scratch, name), text);
    jobs[`pathspan locate ${name}`] = node(command, 'locate', name, path, '--exact');
  }
  const time = await interleave(jobs, seconds * 2);
  printTable(
    'The command on a small file',
    ['command', 'ms', 'time', 'target'],
    Object.entries(time).map(([name, milliseconds]) => {
      const ratio = milliseconds / time[BARE];
      return [name, figure(milliseconds), times(ratio), name === BARE ? '' : atMost(ratio, 2)];
    }),
  );
}
