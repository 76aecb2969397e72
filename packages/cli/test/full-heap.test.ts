import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from './folder-with.js';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('');
const { path } = folderWith({
  'flat.json': `[${'1,'.repeat(2_000_000)}1]`,
  'rows.csv': `a,b\n${'1,2\n'.repeat(1_000_000)}`,
  'tables.toml': lines(250_000, (index) => `[t${index}]\nk = 1\n`),
  'escapes.toml': `a = "${'€ abc\\n'.repeat(200_000)}"\nb = 1\n`,
  'long.json': `{"a": "${'x'.repeat(40_000_000)}", "b": 1}`,
});

function inSmallHeap(command: string, file: string, ...rest: string[]) {
  const program = join(__dirname, '../dist/pathspan.cjs');
  const args = ['--max-old-space-size=32', program, command, path(file), ...rest];
  return spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity });
}

test.each(['flat.json', 'rows.csv', 'tables.toml'])('%s is refused where it cannot fit', (file) => {
  const stderr = expect.stringMatching(/heap of 32 MB.*--max-old-space-size/);
  expect(inSmallHeap('get', file)).toMatchObject({ status: 2, stdout: '', stderr });
});

test('a text that is larger than the heap is still searched', () => {
  expect(inSmallHeap('locate', 'long.json', 'b')).toMatchObject({ status: 0, stderr: '' });
});

test('a string of many escapes fits', () => {
  const stdout = `${'€ abc\n'.repeat(200_000)}`;
  expect(inSmallHeap('get', 'escapes.toml', 'a')).toMatchObject({ status: 0, stdout });
});
