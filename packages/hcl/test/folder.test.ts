import { createLocator } from '@pathspan/core';
import { hcl, locateInFolder, openTerraformFolder } from '@pathspan/hcl';
import { mark } from '../../../test/marked.js';
import { locator } from './support.js';

type Tree = Record<string, string>;

function reader(tree: Tree, reads: string[] = []) {
  return {
    list(folder: string) {
      const inside = Object.keys(tree).filter((file) => file.startsWith(`${folder}/`));
      return inside.length
        ? inside.map((file) => file.slice(folder.length + 1).split('/')[0])
        : undefined;
    },
    read(file: string) {
      reads.push(file);
      return file in tree ? new TextEncoder().encode(tree[file].replace('▶', '')) : undefined;
    },
  };
}

/** The path leads to the one `▶` among the files. */
function expectPlace(tree: Tree, path: string | string[], match = 'exact') {
  const { file, source, location } = locateInFolder('infra', path, {
    locator,
    files: reader(tree),
  });
  const marked = Object.entries(tree).find(([, text]) => text.includes('▶'));
  expect([file, mark(source.text, location), location.match]).toEqual([...marked, match]);
  return location;
}

const subnet = (body: string, mark = '') => `${mark}resource "aws_subnet" "a" {\n${body}\n}\n`;
const call = (source: string, mark = '') => `${mark}module "net" {\n  source = "${source}"\n}\n`;

describe('files', () => {
  test('the file that gets furthest answers', () => {
    const tree = { 'infra/a.tf': 'resource "aws_subnet" "b" {}', 'infra/z.tofu': subnet('', '▶') };
    expect(expectPlace(tree, 'aws_subnet.a.cidr', 'nearest').missing).toBe('cidr');
  });

  test('hidden files, other files and a .tf beside its .tofu do not count', () => {
    const other = subnet('x = 1');
    const tree = { 'infra/.a.tf': other, 'infra/a.tfvars': other, 'infra/b.tf': other };
    expectPlace({ ...tree, 'infra/b.tofu': subnet('▶x = 2') }, 'aws_subnet.a.x');
  });

  test('an address that nothing has matches none', () => {
    expectPlace({ 'infra/a.tf': subnet('', '▶') }, 'aws_vpc.main', 'none');
  });

  test('a folder without Terraform is an error that names it', () => {
    expect(() => expectPlace({ 'infra/README.md': '' }, 'a')).toThrow(/^infra: no \.tf/);
  });

  test('each file is read once, and a module only when asked for', () => {
    const reads: string[] = [];
    const files = reader({ 'infra/a.tf': call('./net'), 'infra/net/a.tf': subnet('') }, reads);
    const folder = openTerraformFolder('./infra/', { locator, files });
    folder.locate('module.net.source');
    expect(reads).toEqual(['infra/a.tf']);
    folder.locate('module.net.aws_subnet.a');
    folder.locateAll('module.net.aws_subnet.*');
    expect(reads).toEqual(['infra/a.tf', 'infra/net/a.tf']);
  });
});

describe('override files', () => {
  const files = (base: string, override: string) => ({
    'infra/a_override.tf': override,
    'infra/main.tf': base,
  });

  test.each([
    ['an argument that they set', subnet('x = 1'), subnet('▶x = 2'), 'x', 'exact'],
    ['no other argument', subnet('▶y = 1'), subnet('x = 2'), 'y', 'exact'],
    ['not the block itself', subnet('', '▶'), subnet('x = 2'), 'z', 'nearest'],
    ['all of an object', subnet('t = { k = 1 }'), subnet('▶t = {}'), 't.k', 'nearest'],
    ['all blocks of a type', subnet('b {}\nb { k = 1 }'), subnet('▶b {}'), 'b[1].k', 'nearest'],
    [
      'lifecycle in part',
      subnet('lifecycle { ▶k = 1 }'),
      subnet('lifecycle { l = 1 }'),
      'lifecycle.k',
      'exact',
    ],
  ])('replace %s', (_, base, override, path, match) => {
    expectPlace(files(base, override), `aws_subnet.a.${path}`, match);
  });

  test('the last one wins', () => {
    const tree = {
      'infra/override.tf': 'locals { ▶x = 3 }',
      ...files('locals { x = 1 }', 'locals { x = 2 }'),
    };
    expectPlace(tree, 'local.x');
  });

  test('a provider with another alias is not replaced', () => {
    const tree = files('provider "p" { ▶r = 1 }', 'provider "p" {\nalias = "b"\nr = 2\n}');
    expectPlace(tree, 'provider.p.r');
  });

  test('locateAll leaves out what they replace', () => {
    const tree = files(subnet('x = 1\ny = 1'), subnet('x = 2'));
    const folder = openTerraformFolder('infra', { locator, files: reader(tree) });
    const all = (path: string) => folder.locateAll(path).map((f) => `${f.file}:${f.location.line}`);
    expect(all('aws_subnet.a[0].*')).toEqual(['infra/main.tf:3', 'infra/a_override.tf:2']);
    expect(all('aws_subnet.*')).toEqual(['infra/main.tf:1']);
  });
});

describe('modules', () => {
  test.each(
    [
      'module.net.aws_subnet.a[1].x',
      'module.net[2].aws_subnet.a.x',
      'module.net["eu.west 1"].aws_subnet.a["10.0.0.0/8"].x',
      'input.module[net].resource.aws_subnet.a.x',
      '/module/net/resource/aws_subnet/a/0/x',
      [['module', 'net["k"]', 'aws_subnet', 'a', 'x']],
    ].map((path) => [path].flat()),
  )('%j leads into a local source', (path) => {
    expectPlace({ 'infra/a.tf': call('../shared/net'), 'shared/net/a.tf': subnet('▶x = 1') }, path);
  });

  test('installed and nested modules are found through the manifest', () => {
    const Modules = [
      { Key: 'net', Dir: '.terraform/modules/net' },
      { Key: 'net.net.net', Dir: '.terraform\\modules\\deep' },
    ];
    const tree = {
      'infra/a.tf': call('acme/net/aws'),
      'infra/.terraform/modules/modules.json': JSON.stringify({ Modules }),
      'infra/.terraform/modules/net/a.tf': call('./sub'),
      'infra/.terraform/modules/net/sub/a.tf': call('acme/deep/aws'),
      'infra/.terraform/modules/deep/a.tf': subnet('▶x = 1'),
    };
    expectPlace(tree, 'module.net.module.net[0].module.net.aws_subnet.a.x');
  });

  test.each(['acme/net/aws', './gone'])('%s is not on disk, so its block is nearest', (source) => {
    const tree = { 'infra/a.tf': call(source, '▶'), 'infra/.terraform/modules/modules.json': '{' };
    expect(expectPlace(tree, 'module.net.aws_subnet.a', 'nearest').missing).toBe('aws_subnet.a');
  });

  test('a resource that the module lacks is nearest at its block', () => {
    expectPlace(
      { 'infra/a.tf': call('./net', '▶'), 'infra/net/a.tf': subnet('') },
      'module.net.aws_vpc.a',
      'nearest',
    );
  });

  test("the block's own arguments come first", () => {
    const tree = { 'infra/a.tf': call('./net').replace('source', '▶source'), 'infra/net/a.tf': '' };
    expectPlace(tree, 'module.net.source');
  });

  test('an override file can change the source', () => {
    const tree = { 'infra/a.tf': call('./old'), 'infra/override.tf': call('./new') };
    expectPlace(
      { ...tree, 'infra/old/a.tf': subnet(''), 'infra/new/a.tf': subnet('', '▶') },
      'module.net.aws_subnet.a',
    );
  });

  test('a wildcard goes through every module', () => {
    const calls = call('./a') + call('./b').replace('net', 'other');
    const files = reader({
      'infra/m.tf': calls,
      'infra/a/m.tf': subnet(''),
      'infra/b/m.tf': subnet(''),
    });
    const found = openTerraformFolder('infra', { locator, files }).locateAll(
      'module.*.aws_subnet.a',
    );
    expect(found.map(({ file }) => file)).toEqual(['infra/a/m.tf', 'infra/b/m.tf']);
  });
});

describe('.tf.json', () => {
  const json = (block: string) => `{"resource": {"aws_subnet": {"a": ${block}}}}`;

  test.each([
    [json('{▶"x": 1}'), 'aws_subnet.a.x'],
    [json('{▶"x": 1}'), 'aws_subnet.a["k"].x'],
    [json('[{▶"x": 1}]'), 'aws_subnet.a[3].x'],
    [json('{"b": {▶"x": 1}}'), 'resource.aws_subnet.a[0].b[0].x'],
    [json('[{"b": [{}, {▶"x": 1}]}]'), 'aws_subnet.a.b.x'],
    [json('{"dynamic": {"b": {"content": {▶"x": 1}}}}'), 'aws_subnet.a.b[2].x'],
    ['{"resource": [{"z": {}}, {"aws_subnet": [{"a": {▶"x": 1}}]}]}', 'aws_subnet.a.x'],
    ['{"variable": {▶"v": {}}}', 'var.v'],
    ['{"locals": [{}, {▶"l": 1}]}', 'local.l'],
  ])('in %s, %s is exact', (text, path) => {
    expectPlace({ 'infra/a.tf.json': text }, path);
  });

  test('it can call modules and override', () => {
    const tree = {
      'infra/a.tf.json': '{"module": {"net": {"source": "./net"}}}',
      'infra/net/a.tf': subnet('x = 1'),
      'infra/net/override.tf.json': json('{▶"x": 2}'),
    };
    expectPlace(tree, 'module.net.aws_subnet.a.x');
  });

  test('without a JSON adapter it is an error, not passed over', () => {
    const options = {
      locator: createLocator({ adapters: [hcl()] }),
      files: reader({ 'infra/a.tf.json': '{}' }),
    };
    expect(() => locateInFolder('infra', 'a', options)).toThrow(
      expect.objectContaining({ code: 'UNKNOWN_FORMAT' }),
    );
  });
});
