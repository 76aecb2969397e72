import * as fs from 'node:fs';
import { folderWith } from './folder-with.js';

const lines = (...findings: object[]) =>
  findings.map((finding) => JSON.stringify({ path: 'b', message: 'm', ...finding })).join('\n');
const YAML = 'a: 1\nb: 2\n';

test('prints a line for each finding in a pipe, and exits with 1 for an error', () => {
  const { run } = folderWith({ 'a.yaml': YAML, 'found.jsonl': lines({ file: './a.yaml' }) });
  expect(run(['annotate', 'found.jsonl'])).toEqual({
    status: 1,
    stdout: 'a.yaml:2:1: error: m\n',
    stderr: '',
  });
});

test('exits with 0 for warnings, and for empty input', () => {
  const { run } = folderWith({ 'a.yaml': YAML });
  expect(run(['annotate'], lines({ file: 'a.yaml', severity: 'warning' })).status).toBe(0);
  expect(run(['annotate', '-o', 'gitlab'], '')).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
});

test('reads findings in UTF-16, about the file that --file names', () => {
  const errors = JSON.stringify([
    { instancePath: '/b', keyword: 'type', message: 'must be string' },
  ]);
  const { run } = folderWith({
    'a.yaml': YAML,
    'in/e.json': Buffer.from(`\ufeff${errors}`, 'utf16le'),
  });
  const { stdout } = run(['annotate', 'e.json', '--from', 'ajv', '--file', '../a.yaml'], '', 'in');
  expect(stdout).toBe('../a.yaml:2:1: error: must be string\n');
});

test.each([
  [[], 'PASS', /^pathspan: <stdin>: line 1: not JSON/],
  [[], '[{"instancePath": ""}]', /give it with --file\n$/],
  [['--from', 'lint'], '[]', /kubeconform, conftest/],
  [['--root', 'gone'], '[]', /--root gone is no folder/],
  [['gone.json'], '', /cannot read gone.json: no such file/],
])('%j with the input %j fails with one line', (args, input, message) => {
  const { status, stdout, stderr } = folderWith({}).run(['annotate', ...args], input);
  expect({ status, stdout, lines: stderr.split('\n').length }).toEqual({
    status: 2,
    stdout: '',
    lines: 2,
  });
  expect(stderr).toMatch(message);
});

test('reports a finding whose file is missing or too large, with a warning', () => {
  const { run } = folderWith({ 'a.yaml': YAML });
  const { stdout, stderr } = run(
    ['annotate', '--max-bytes', '5'],
    lines({ file: 'gone.yaml' }, { file: 'a.yaml' }),
  );
  expect(stdout).toMatch(
    /^gone.yaml:1:1: error: m \(no match: no such file\)\na.yaml:1:1: .*--max-bytes/,
  );
  expect(stderr).toMatch(/^pathspan: warning: gone.yaml: no such file\n/);
});

describe('the root', () => {
  const { run, path } = folderWith({
    'repo/k8s/a.yaml': YAML,
    'repo/infra/main.tf': 'module "out" {\n  source = "../../repo-2"\n}\n',
    'repo-2/private.yaml': 'private: text\nb: private\n',
    'repo-2/main.tf': 'locals {\n  b = "private"\n}\n',
  });
  fs.symlinkSync('../repo-2', path('repo/folder-link'));
  fs.symlinkSync('../repo-2/private.yaml', path('repo/link.yaml'));
  fs.symlinkSync('repo', path('alias'));

  test('keeps a report from reading or fixing what is outside, also through links', () => {
    const files = [
      '../repo-2/private.yaml',
      path('repo-2/private.yaml'),
      'link.yaml',
      'folder-link/private.yaml',
      'folder-link',
    ];
    const input = lines(...files.map((file) => ({ file, fix: { set: 1 } })));
    const { stdout } = run(['annotate', '--fix', '-o', 'pretty'], input, 'repo');
    expect(stdout.match(/no match: it is outside the root folder/g)).toHaveLength(files.length);
    expect(stdout).not.toContain('private: text');
    expect(fs.readFileSync(path('repo-2/private.yaml'), 'utf8')).toContain('b: private');
  });

  test('holds for the sources of Terraform modules', () => {
    const input = lines({ file: 'repo/infra', path: 'module.out.local.b' });
    expect(run(['annotate', '--root', 'repo'], input).stdout).toMatch(
      /^infra\/main.tf:1:1: .*nearest/,
    );
    expect(run(['annotate'], input).stdout).toBe('repo-2/main.tf:2:3: error: m\n');
  });

  test.each([
    ['repo/k8s', '..', 'a.yaml'],
    ['.', 'repo', 'k8s/a.yaml'],
    ['.', 'repo', 'k8s\\a.yaml'],
    ['.', 'alias', path('repo/k8s/a.yaml')],
  ])('names files from itself, when run in %s with --root %s', (cwd, root, file) => {
    expect(run(['annotate', '--root', root], lines({ file }), cwd).stdout).toBe(
      'k8s/a.yaml:2:1: error: m\n',
    );
  });
});

describe('--fix', () => {
  test('applies what does not collide, and reports the rest at its new place', () => {
    const { run, path } = folderWith({ 'a.yaml': '\ufeffa: 1\r\nb: 2 # c\r\n' });
    const input = lines(
      { file: 'a.yaml', path: 'a', fix: { delete: true } },
      { file: 'a.yaml', fix: { set: 3 }, message: 'first' },
      { file: 'a.yaml', fix: { set: 4 }, message: 'second' },
    );
    expect(run(['annotate', '--fix'], input)).toEqual({
      status: 1,
      stdout: 'a.yaml:1:1: error: second\n',
      stderr:
        'pathspan: warning: a.yaml: cannot fix: it collides with the fix for "first"\n' +
        'pathspan: fixed 2 findings in 1 file\n',
    });
    expect(fs.readFileSync(path('a.yaml'), 'utf8')).toBe('\ufeffb: 3 # c\r\n');
  });

  test('keeps the digits of a large integer, and exits with 0 when all is fixed', () => {
    const { run, path } = folderWith({ 'a.yaml': YAML });
    const input =
      '{"file": "a.yaml", "path": "b", "message": "m", "fix": {"set": 12345678901234567891}}';
    expect(run(['annotate'], input).status).toBe(1);
    expect(fs.readFileSync(path('a.yaml'), 'utf8')).toBe(YAML);
    expect(run(['annotate', '--fix'], input).status).toBe(0);
    expect(fs.readFileSync(path('a.yaml'), 'utf8')).toBe('a: 1\nb: 12345678901234567891\n');
  });

  test('changes a file once although findings reach it by two names', () => {
    const { run, path } = folderWith({ 'a.json': '[1, 2, 3]' });
    fs.symlinkSync('a.json', path('link.json'));
    const finding = { path: '[0]', fix: { delete: true } };
    run(
      ['annotate', '--fix'],
      lines({ file: 'link.json', ...finding }, { file: 'a.json', ...finding }),
    );
    expect(fs.readFileSync(path('link.json'), 'utf8')).toBe('[2, 3]');
    expect(fs.lstatSync(path('link.json')).isSymbolicLink()).toBe(true);
  });
});
