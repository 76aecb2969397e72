import * as fs from 'node:fs';
import { folderWith } from './folder-with.js';

test('without --write, the change is only shown', () => {
  const { run, path } = folderWith({ 'a.yaml': 'a: 1 # one\n' });
  expect(run(['set', 'a.yaml', 'a', '2']).stdout).toBe(
    '--- a/a.yaml\n+++ b/a.yaml\n@@ -1 +1 @@\n-a: 1 # one\n+a: 2 # one\n',
  );
  expect(fs.readFileSync(path('a.yaml'), 'utf8')).toBe('a: 1 # one\n');
});

test.each([
  [['false'], 'false'],
  [['-5'], '-5'],
  [['12345678901234567890'], '12345678901234567890'],
  [['[1]'], '[1]'],
  [['nginx:1'], '"nginx:1"'],
  [['1.0', '--string'], '"1.0"'],
  [[''], '""'],
])('the value %j is written as %s', (value, written) => {
  const { stdout } = folderWith({}).run(['set', '-', 'a', ...value, '--write'], '{"a": 0}');
  expect(stdout).toBe(`{"a": ${written}}`);
});

test('a number is not respelled without a word', () => {
  const { run } = folderWith({ 'a.yaml': 'a: 0\n', 'a.csv': 'a,b\n1,2\n' });
  expect(run(['set', 'a.yaml', 'a', '1.10']).stderr).toMatch(/read as the number 1\.1; .*--string/);
  expect(run(['set', 'a.yaml', 'a', '123e456']).status).toBe(2);
  expect(run(['set', 'a.csv', '[0].b', '19.90']).stdout).toContain('+1,19.90\n');
});

test('--write keeps the encoding, mark, mode and link, and leaves nothing behind', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const { run, path } = folderWith({ 'real/a.yaml': utf16('a: é\r\nb: 2\r\n') });
  fs.chmodSync(path('real/a.yaml'), 0o640);
  fs.symlinkSync('real/a.yaml', path('link.yaml'));
  expect(run(['delete', 'link.yaml', 'b', '--write']).status).toBe(0);
  expect(fs.readFileSync(path('real/a.yaml'))).toEqual(utf16('a: é\r\n'));
  expect(fs.statSync(path('real/a.yaml')).mode & 0o777).toBe(0o640);
  expect(fs.lstatSync(path('link.yaml')).isSymbolicLink()).toBe(true);
  expect(fs.readdirSync(path('real'))).toEqual(['a.yaml']);
});

test.each([
  ['an alias', Buffer.from('x: &x {b: 1}\na: *x\n'), 'alias'],
  [
    'a character that the encoding lacks',
    Buffer.from('a: {b: \xe9}\n', 'latin1'),
    'Windows-1252 has no',
  ],
  ['a broken character', Buffer.from('a: {b: é} # €').subarray(0, -1), 'bytes that are not text'],
])('the file stays as it was after a refusal for %s', (_, bytes, reason) => {
  const { run, path } = folderWith({ 'a.yaml': bytes });
  expect(run(['set', 'a.yaml', 'a.b', '→', '--write'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
  expect(fs.readFileSync(path('a.yaml'))).toEqual(bytes);
});
