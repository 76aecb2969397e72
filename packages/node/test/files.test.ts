import * as fs from 'node:fs';
import { relative } from 'node:path';
import { createLocator } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { FileBatch, filesIn, listFiles, readSource } from '@pathspan/node';
import { annotate } from '@pathspan/report';
import { yaml } from '@pathspan/yaml';
import { folderWith } from '../../cli/test/folder-with.js';

const locator = createLocator({ adapters: [yaml(), hcl()] });
const read = (path: string) => fs.readFileSync(path, 'utf8');

describe('listFiles', () => {
  const { path } = folderWith({
    '.git/HEAD': '',
    '.gitignore': '*.gen.yaml\n/k8s/top.yaml\nbuild/\n',
    'k8s/a.yaml': '',
    'k8s/a.gen.yaml': '',
    'k8s/top.yaml': '',
    'k8s/notes.txt': '',
    'k8s/build/b.yaml': '',
    'k8s/node_modules/c.yaml': '',
    'k8s/sub/.gitignore': '!kept.gen.yaml\nlocal.yaml\n',
    'k8s/sub/kept.gen.yaml': '',
    'k8s/sub/local.yaml': '',
    'k8s/sub/top.yaml': '',
  });
  const list = (folder: string, options = {}) =>
    listFiles([path(folder)], { locator, ...options }).files.map((file) =>
      relative(path(folder), file),
    );

  test('follows the ignore files in, above and below a folder, the innermost first', () => {
    expect(list('k8s')).toEqual(['a.yaml', 'sub/kept.gen.yaml', 'sub/top.yaml']);
  });

  test('enters an ignored folder that is named', () => {
    expect(list('k8s/build')).toEqual(['b.yaml']);
  });

  test('can be told to pay no heed to ignore files', () => {
    expect(list('k8s', { gitignore: false })).toHaveLength(7);
  });
});

describe('FileBatch', () => {
  function staged() {
    const { path } = folderWith({ 'a.yaml': 'x: 1\n', 'b.yaml': 'x: 1\n' });
    const batch = new FileBatch();
    for (const file of ['a.yaml', 'b.yaml'].map(path)) {
      batch.add(file, readSource(locator, file), 'x: 2\n');
    }
    const texts = () => fs.readdirSync(path('.')).map((name) => read(path(name)));
    return { path, batch, texts };
  }

  test('changes no file before it commits', () => {
    const { path, batch, texts } = staged();
    expect(read(path('a.yaml'))).toBe('x: 1\n');
    batch.commit();
    expect(texts()).toEqual(['x: 2\n', 'x: 2\n']);
  });

  test('changes none if another program has changed one', () => {
    const { path, batch, texts } = staged();
    fs.utimesSync(path('b.yaml'), 0, 0);
    expect(() => batch.commit()).toThrow(/b\.yaml: it has changed since it was read/);
    expect(texts()).toEqual(['x: 1\n', 'x: 1\n']);
  });
});

describe('filesIn', () => {
  const fixing = (file: string, path = 'x') => ({ file, path, message: 'm', fix: { set: 2 } });

  test('annotates and fixes inside the root, and nothing outside it', () => {
    const { path } = folderWith({ 'root/a.yaml': 'x: 1\n', 'b.yaml': 'x: 1\n' });
    const files = filesIn(path('root'), { locator, write: true });
    const report = annotate([fixing('a.yaml'), fixing('../b.yaml')], { locator, files });
    expect([read(path('root/a.yaml')), read(path('b.yaml'))]).toEqual(['x: 2\n', 'x: 1\n']);
    expect(report.annotations.map(({ note }) => note)).toEqual([
      'no match: it is outside the root folder',
    ]);
  });

  test('never fixes a module that terraform init installed', () => {
    const module = 'locals {\n  x = 1\n}\n';
    const { path } = folderWith({
      'main.tf': 'module "m" {\n  source = "org/m/aws"\n}\n',
      '.terraform/modules/modules.json': '{"Modules":[{"Key":"m","Dir":".terraform/modules/m"}]}',
      '.terraform/modules/m/main.tf': module,
    });
    const findings = [
      fixing(path('.'), 'module.m.local.x'),
      fixing('.terraform/modules/m/main.tf', 'local.x'),
    ];
    const files = filesIn(path('.'), { locator, write: true });
    const { annotations } = annotate(findings, { locator, files });
    expect(annotations.map(({ refusal }) => refusal)).toEqual(
      Array(2).fill(expect.stringContaining('under .terraform')),
    );
    expect(read(path('.terraform/modules/m/main.tf'))).toBe(module);
  });

  test('refuses a fix whose file could be either of two', () => {
    const { path, run } = folderWith({ 'a.yaml': 'x: 1\n', 'sub/a.yaml': 'x: 1\n' });
    const input = JSON.stringify(fixing('a.yaml'));
    const { stderr } = run(['annotate', '--root', '..', '--fix'], input, 'sub');
    expect(stderr).toContain('could be sub/a.yaml or a.yaml');
    expect([read(path('a.yaml')), read(path('sub/a.yaml'))]).toEqual(['x: 1\n', 'x: 1\n']);
  });
});
