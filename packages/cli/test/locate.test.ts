import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './folder-with.js';

const POD =
  'spec:\n  containers:\n    - name: web\n      image: a\n    - name: db\n      image: b\n';
const { run } = folderWith({
  'pod.yaml': POD,
  'broken.yaml': 'a:\n  b: 1\nc: [1, 2\n',
  'wide.yaml': Buffer.from('\ufeffx: 0\r\na: 1\r\n', 'utf16le'),
  'escape.json': '{"a\\u001b[2J": "\x7f", "b": "\u009b2J"}',
  'deep.json': '['.repeat(600) + ']'.repeat(600),
  'a.tf.json': '{"resource": {"a_b": {"c": {\n"d": 1}}}}',
  'notes.txt': 'Dear reader',
  'logo.png': Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\r', 'latin1'),
  'two.yaml': 'a: 1\n---\n# note\nb:\n  c: 2\n',
  'upper.cjs': `module.exports = { upper: { name: 'upper', files: ['*.txt'], parse: (text) =>
    ({ documents: [{ kind: 'scalar', value: text.toUpperCase(), start: 0, end: text.length }] }) } };`,
  'nothing.mjs': 'export const answer = 42;',
});

describe('locate', () => {
  test('prints a line for each path and each match of a wildcard', () => {
    expect(run(['locate', 'pod.yaml', 'spec', '**.image'])).toEqual({
      status: 0,
      stdout: 'pod.yaml:1:1\npod.yaml:4:7\npod.yaml:6:7\n',
      stderr: '',
    });
  });

  test('remarks on a nearest match, which fails only with --exact', () => {
    const args = ['locate', 'pod.yaml', 'spec.containers[db].imag'];
    expect(run(args)).toMatchObject({ status: 0, stdout: 'pod.yaml:5:7\n' });
    expect(run(args).stderr).toMatch(/has no imag; did you mean image\?/);
    expect(run([...args, '--exact']).status).toBe(1);
  });

  test('fails where not even the first step exists', () => {
    expect(run(['locate', 'pod.yaml', 'nope'])).toMatchObject({
      status: 1,
      stdout: 'pod.yaml:1:1\n',
    });
  });

  test('gives locations with their file as JSON', () => {
    const { stdout } = run(['locate', 'two.yaml', 'b.c', '--output', 'json']);
    expect(JSON.parse(stdout)).toMatchObject([{ file: 'two.yaml', line: 5, document: 1, via: [] }]);
  });

  test('reads standard input and UTF-16', () => {
    expect(run(['locate', '-', 'spec.containers'], POD).stdout).toBe('<stdin>:2:3\n');
    expect(run(['locate', 'wide.yaml', 'a']).stdout).toBe('wide.yaml:2:1\n');
  });

  test("knows Terraform's addresses in a .tf.json file", () => {
    expect(run(['locate', 'a.tf.json', 'a_b.c.d', '--exact']).stdout).toBe('a.tf.json:2:1\n');
  });

  test('takes an input of nothing but comments', () => {
    expect(run(['locate', '-', 'a'], '# a: 1\n').status).toBe(1);
  });

  test('answers in a broken file, after its diagnostic', () => {
    const { status, stdout, stderr } = run(['locate', 'broken.yaml', 'a.b']);
    expect([status, stdout]).toEqual([0, 'broken.yaml:2:3\n']);
    expect(stderr).toMatch(/^broken\.yaml:\d+:\d+: error: /);
  });

  test('colours a code frame only when asked to in a pipe', () => {
    const args = ['locate', 'pod.yaml', 'spec.containers', '--output', 'pretty'];
    expect(run(args).stdout).toContain('> 2 |   containers:\n    |   ^^^^^^^^^^\n');
    expect(run([...args, '--color']).stdout).toContain('\x1b[36m^^^^^^^^^^');
  });

  test.each([
    ['locate', 'escape.json', '*', '-o', 'pretty'],
    ['locate', 'escape.json', '*', '-o', 'json'],
    ['at', 'escape.json:1:2'],
    ['get', 'escape.json', 'b'],
    ['get', 'escape.json'],
  ])('no control character of a file is printed raw: %s %s %s', (...args) => {
    const { status, stdout } = run(args);
    expect(status).toBe(0);
    expect(stdout.replaceAll('\n', '')).toMatch(/^\P{Cc}+$/u);
  });
});

describe('at', () => {
  test('prints a path that locate takes', () => {
    expect(run(['at', 'pod.yaml:6']).stdout).toBe('spec.containers[1].image\n');
    expect(run(['at', 'two.yaml:5:6']).stdout).toBe('[DocId: 1].b.c\n');
  });

  test('reads standard input', () => {
    expect(run(['at', '-:2'], POD).stdout).toBe('spec.containers\n');
  });

  test('fails where no entry stands', () => {
    expect(run(['at', 'two.yaml:3'])).toMatchObject({ status: 1, stdout: '' });
  });
});

test.each([
  [['locate', 'gone.yaml', 'a'], 'cannot read gone.yaml: no such file'],
  [['locate', 'notes.txt', 'a'], '--format'],
  [['locate', 'pod.yaml', 'a', '--format', 'xml'], 'unknown format "xml"'],
  [['locate', 'logo.png', 'a'], 'binary'],
  [['locate', 'deep.json', 'a'], 'raise --max-depth'],
  [['locate', 'pod.yaml', 'a', '--max-bytes', '10'], 'raise --max-bytes'],
  [['locate', 'pod.yaml'], 'missing required argument'],
  [['locate', 'pod.yaml', 'a', '--output', 'xml'], 'pretty, line, json'],
  [['locate', 'pod.yaml', 'a', '--adapter', 'gone.mjs'], 'cannot load the adapter gone.mjs'],
  [['locate', 'pod.yaml', 'a', '--adapter', 'nothing.mjs'], 'exports no adapter'],
  [['get', '.'], 'it is a folder'],
  [['at', 'pod.yaml'], 'expected FILE:LINE'],
  [['at', 'pod.yaml:99'], 'it ends at line 6'],
])('%j ends with status 2 and one clear line', (args, cause) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^pathspan: .*\n$/);
  expect(stderr).toContain(cause);
});

test('a malformed path is shown with a caret under the fault', () => {
  expect(run(['locate', 'pod.yaml', 'a..b'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/\n {2}a\.\.b\n {4}\^\n$/),
  });
});

test('a limit can be raised', () => {
  expect(run(['locate', 'deep.json', '[0]', '--max-depth', '600']).stdout).toBe('deep.json:1:2\n');
});

test('an adapter may be a named export of a CommonJS module', () => {
  expect(run(['get', 'notes.txt', '--adapter', 'upper.cjs']).stdout).toBe('DEAR READER\n');
});

test('--version and --help succeed, and no command is wrong usage', () => {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8'));
  expect(run(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(run(['set', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
  expect(run([])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Usage:'),
  });
});
