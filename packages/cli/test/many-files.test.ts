import * as fs from 'node:fs';
import { folderWith } from './folder-with.js';

const pod = (image: string) => `spec:\n  containers:\n    - image: ${image}\n`;
const K8S = {
  'k8s/a.yaml': pod('example/proxy:1 # pinned'),
  'k8s/config.json': '{ "kind": "ConfigMap" }\n',
  'k8s/jobs/b.yml': `${pod('example/web:1')}---\n${pod('"example/proxy:0"')}`,
  'k8s/LICENSE': 'image: none\n',
};

describe('locate and get', () => {
  const { run } = folderWith({
    ...K8S,
    'odd/broken.yaml': 'image: a\nb: [1\n',
    'odd/fine.yaml': 'image: "two\\nlines"\n',
    'odd/logo.json': Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\r', 'latin1'),
  });
  const IMAGES = 'k8s/a.yaml:3:7\nk8s/jobs/b.yml:3:7\nk8s/jobs/b.yml:7:7\n';

  test.each([
    [['k8s']],
    [['k8s/**/*.y*ml']],
    [['k8s/a.yaml', 'k8s/config.json', 'k8s/jobs/b.yml']],
    [['k8s/a.yaml', 'k8s/LICENSE', 'k8s/jobs', 'k8s/config.json']],
    [['k8s/LICENSE', 'k8s/a.yaml', 'k8s/jobs']],
    [['k8s/a.yaml', 'k8s/jobs', 'k8s/LICENSE']],
    [['k8s/*.yaml', 'k8s/jobs/*.yml']],
  ])('%j brings only the exact matches, in every document', (files) => {
    expect(run(['locate', ...files, 'spec.containers[0].image'])).toEqual({
      status: 0,
      stdout: IMAGES,
      stderr: '',
    });
  });

  test('the last argument is a path even if a file has that name', () => {
    expect(run(['locate', 'k8s/a.yaml', 'k8s/config.json']).stderr).toContain('no match');
  });

  test('a further folder counts after a folder, but after a file its name is a path', () => {
    const two = folderWith({ 'base/a.yaml': 'prod: 1\n', 'prod/b.yaml': 'prod: 2\n' });
    expect(two.run(['get', 'base', 'prod', 'prod']).stdout).toBe(
      'base/a.yaml:1:1: 1\nprod/b.yaml:1:1: 2\n',
    );
    expect(two.run(['locate', 'base/a.yaml', 'prod', 'prod']).stdout).toBe(
      'base/a.yaml:1:1\nbase/a.yaml:1:1\n',
    );
    expect(two.run(['delete', 'base/a.yaml', 'prod', 'prod']).stderr).toContain('write prod/');
  });

  test('the status is 1 only if no path matches anywhere', () => {
    expect(run(['locate', 'k8s', 'spec.nope'])).toMatchObject({ status: 1, stdout: '' });
    expect(run(['locate', 'k8s', 'spec.nope', '-o', 'json']).stdout).toBe('[]\n');
    expect(run(['locate', 'k8s', 'nope', 'kind'])).toEqual({
      status: 0,
      stdout: 'k8s/config.json:1:3\n',
      stderr: 'pathspan: no file has nope\n',
    });
  });

  test('JSON output is one array', () => {
    const found = JSON.parse(run(['locate', 'k8s', '**.image', '-o', 'json']).stdout);
    expect(found.map(({ file, document }) => [file, document])).toEqual([
      ['k8s/a.yaml', 0],
      ['k8s/jobs/b.yml', 0],
      ['k8s/jobs/b.yml', 1],
    ]);
  });

  test('get prints each value on one line after its place', () => {
    expect(run(['get', 'k8s', '**[image^=example/proxy]']).stdout).toBe(
      'k8s/a.yaml:3:7: {"image":"example/proxy:1"}\nk8s/jobs/b.yml:7:7: {"image":"example/proxy:0"}\n',
    );
    expect(JSON.parse(run(['get', 'k8s', 'kind', '-o', 'json']).stdout)).toEqual([
      {
        file: 'k8s/config.json',
        line: 1,
        column: 3,
        document: 0,
        path: ['kind'],
        value: 'ConfigMap',
      },
    ]);
  });

  test('a file that cannot be read is reported, and the rest go on', () => {
    const { status, stdout, stderr } = run(['get', 'odd', 'image']);
    expect([status, stdout]).toEqual([2, 'odd/fine.yaml:1:1: "two\\nlines"\n']);
    expect(stderr).toMatch(/odd\/broken.yaml has syntax errors[^]*odd\/logo.json.*binary/);
  });

  test('a malformed path is reported once', () => {
    expect(run(['locate', 'k8s', 'a..b']).stderr.match(/pathspan:/g)).toHaveLength(1);
  });
});

describe('set and delete', () => {
  const read = (path: string) => fs.readFileSync(path, 'utf8');

  test('change every match, add nothing, and write only when asked', () => {
    const { run, path } = folderWith(K8S);
    const args = ['set', 'k8s', '**[image^=example/proxy:].image', 'example/proxy:2'];
    expect(run(args).stdout.match(/^\+\+\+ .*/gm)).toEqual([
      '+++ b/k8s/a.yaml',
      '+++ b/k8s/jobs/b.yml',
    ]);
    expect(read(path('k8s/a.yaml'))).toBe(K8S['k8s/a.yaml']);
    expect(run([...args, '--write']).status).toBe(0);
    expect(read(path('k8s/a.yaml'))).toBe(pod('example/proxy:2 # pinned'));
    expect(read(path('k8s/jobs/b.yml'))).toBe(K8S['k8s/jobs/b.yml'].replace(':0', ':2'));
    expect(run(['set', 'k8s', 'spec.replicas', '3', '-w'])).toMatchObject({
      status: 1,
      stdout: '',
    });
  });

  test('one refusal writes no file and leaves nothing behind', () => {
    const files = { 'a.yaml': 'x: 1\n', 'b.yaml': 'x: &n 1\ny: *n\n', 'c.yaml': 'x: 1\n' };
    const { run, path } = folderWith(files);
    const { status, stdout, stderr } = run(['delete', '.', 'x', '--write']);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/b\.yaml.*\n.*nothing was changed/);
    const left = fs.readdirSync(path('.')).map((name) => [name, read(path(name))]);
    expect(Object.fromEntries(left)).toEqual(files);
  });

  test('a file behind two names changes once, and a link out of the folder is left alone', () => {
    const { run, path } = folderWith({ 'in/a.json': '[1, 2, 3]', 'out.json': '[1]' });
    fs.symlinkSync('a.json', path('in/b.json'));
    fs.symlinkSync('../out.json', path('in/c.json'));
    expect(run(['delete', 'in', '[0]', '-w']).stderr).toMatch(/c\.json: warning: this link/);
    expect([read(path('in/a.json')), read(path('out.json'))]).toEqual(['[2, 3]', '[1]']);
  });

  test('a glob does not edit through a link to a folder elsewhere, unless it starts there', () => {
    const { run, path } = folderWith({ 'in/a.yaml': 'x: 1\n', 'out/b.yaml': 'x: 1\n' });
    fs.symlinkSync('../out', path('in/link'));
    expect(run(['set', 'in/**/*.yaml', 'x', '2', '-w']).stderr).toMatch(
      /b\.yaml: warning: this link/,
    );
    expect([read(path('in/a.yaml')), read(path('out/b.yaml'))]).toEqual(['x: 2\n', 'x: 1\n']);
    expect(run(['set', 'in/link/*.yaml', 'x', '3']).stdout).toContain('+x: 3');
  });

  test('a value with blanks that lacks its quotes is not taken for files', () => {
    const { run } = folderWith(K8S);
    expect(run(['set', 'k8s/a.yaml', 'title', 'two', 'words'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('too many arguments'),
    });
  });
});

test('a Terraform folder is one configuration, and a shared module is not edited through it', () => {
  const local = (value: number) => `locals {\n  a = ${value}\n}\n`;
  const { run } = folderWith({
    'infra/main.tf': `${local(1)}module "m" {\n  source = "./m"\n}\n`,
    'infra/override.tf': local(2),
    'infra/m/main.tf': local(3),
  });
  expect(run(['get', 'infra', 'local.a']).stdout).toBe('infra/override.tf:2:3: 2\n');
  expect(run(['get', 'infra', 'module.m.local.a']).stdout).toBe('infra/m/main.tf:2:3: 3\n');
  expect(run(['set', 'infra', 'local.a', '4']).stdout.match(/^\+.*/gm)).toEqual([
    '+++ b/infra/override.tf',
    '+  a = 4',
  ]);
  expect(run(['set', 'infra', 'module.m.local.a', '4']).stderr).toContain('every caller');
});
