import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const COMMAND = join(__dirname, '../dist/pathspan.cjs');

/** Runs `locate` on a text, in a heap of 48 MB. */
function locate(input, path) {
  const args = ['--max-old-space-size=48', COMMAND, 'locate', '-', path, '--format', 'yaml'];
  return spawnSync(process.execPath, args, { input, encoding: 'utf8' });
}

test.each([
  ['a simple list', '- id: 1\n'],
  ['a list that needs js-yaml', '- id: &a 1\n'],
])('%s with more nodes than the heap could hold is answered', (_, first) => {
  const { status, stdout } = locate(first + '- id: 2\n'.repeat(500_000), '[500000].id');
  expect([status, stdout]).toEqual([0, expect.stringContaining(':500001:3')]);
});

test.each([20_000, 200_000])('a broken list of %d items never ends the process', (count) => {
  const { status, stderr } = locate(`[${'"a" "b",'.repeat(count)}`, '[0]');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--max-old-space-size')]);
});
