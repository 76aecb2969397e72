// Many edits in one file, beside the same work without what makes it hard.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repeat } from '../inputs/generated.mjs';
import { interleave } from '../measure.mjs';
import { runCommand } from '../run-command.mjs';
import { atMost, figure, printTable, times } from '../table.mjs';

const COUNT = 2000;

const item = (n) => `  - name: item-${n}\n    privileged: true\n    port: ${n}\n`;
const templated = (n) => `  {{- if .Values.item${n} }}\n${item(n)}  {{- end }}\n`;

function findings(fix) {
  const finding = (n) => ({
    file: 'items.yaml',
    path: `items[${n}].privileged`,
    message: 'm',
    fix,
  });
  return repeat(COUNT, (n) => JSON.stringify(finding(n)), '\n');
}

export default async function bulk(setting) {
  const write = (name, text) => writeFileSync(join(setting.scratch, name), text);
  const plain = `items:\n${repeat(COUNT, item)}`;
  write('template.yaml', `items:\n${repeat(COUNT, templated)}`);
  write('plain.jsonl', findings(undefined));
  write('fixes.jsonl', findings({ set: false }));

  /** A run of the command, whose output must have `mark` as often as `count` says. */
  const job = (args, status, mark, count) => () => {
    write('items.yaml', plain);
    const { stdout } = runCommand(setting, args, { status, stderr: 'ignore' });
    if (stdout.split(mark).length - 1 !== count) throw new Error(`${args.join(' ')} lost work`);
  };
  const sarif = (...args) => ['annotate', ...args, '--output', 'sarif'];
  const deleting = (file) =>
    job(['delete', file, 'items[*].privileged'], 0, '\n-    privileged', COUNT);
  const time = await interleave(
    {
      findings: job(sarif('plain.jsonl'), 1, '"physicalLocation"', COUNT),
      suggested: job(sarif('fixes.jsonl'), 1, '"insertedContent"', COUNT),
      fixed: job(sarif('fixes.jsonl', '--fix'), 0, '"physicalLocation"', 0),
      yaml: deleting('items.yaml'),
      template: deleting('template.yaml'),
    },
    setting.seconds,
  );
  const row = (title, name, base) => {
    const ratio = time[name] / time[base];
    return [title, figure(time[name]), figure(time[base]), times(ratio), atMost(ratio, 3)];
  };
  printTable(
    'The command with 2,000 edits in one file',
    ['work', 'ms', 'the simpler work, ms', 'time', 'target'],
    [
      row('SARIF with fixes, beside the same without', 'suggested', 'findings'),
      row('the same with --fix', 'fixed', 'findings'),
      row('deletions in a template, beside plain YAML', 'template', 'yaml'),
    ],
  );
}
