import { applyEdits, createLocator } from '@pathspan/core';
import { isTerraformFile, openTerraformFolder, terraformJson } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { mark } from '../../../test/marked.js';
import { expectPlace, locator, parse } from './support.js';
import { readerOf } from './trace-support.js';

const resource = (body: string, mark = '') => `${mark}resource "a" "b" {\n${body}\n}\n`;
const dynamic = (body: string, each: string) =>
  `dynamic "x" {\nfor_each = ${each}\ncontent {\n${body}\n}\n}\n`;
const written = (body: string) => `x {\n${body}\n}\n`;
const open = (files) => {
  const tree = Object.fromEntries(Object.entries(files).map(([name, text]) => [`m/${name}`, text]));
  return openTerraformFolder('m', { locator, files: readerOf(tree) });
};

/** The path leads to the one `▶` among the files. */
function expectInFolder(files, path: string, match = 'exact') {
  const { file, source, location } = open(files).locate(path);
  const marked = Object.entries(files).find(([, text]) => text.includes('▶'));
  expect([file.slice(2), mark(source.text, location), location.match]).toEqual([...marked, match]);
}

describe('one instance', () => {
  const counted = resource('count = 3\nami = "x"');
  const keyed = resource('for_each = toset(["name", "host"])\nname = "n"\ntags = { k = 1 }');
  const jsonLocator = createLocator({ adapters: [terraformJson(json())] });

  test.each([
    [counted, 'a.b[0]'],
    [counted, 'a.b[2]'],
    [counted, 'a.b[-1]'],
    [counted, 'resource.a.b[0]'],
    [counted, ['a', 'b', 0]],
    [keyed, 'a.b["name"]'],
    ['module "m" {\ncount = 2\n}\n', 'module.m[0]'],
    ['module "m" {\nfor_each = v\nsource = "s"\n}\n', 'module.m["source"]'],
    ['data "a" "b" {\ncount = 2\n}\n', 'data.a.b[0]'],
    [resource(dynamic('p = 1', '[1, 2]') + written('p = 2')), 'a.b.x[0]'],
    ['{"resource": {"a": {"b": {"count": 2}}}}', 'a.b[0]'],
    ['{"resource": {"a": {"b": [{"count": 2}]}}}', 'a.b[0]'],
    ['{"resource": {"a": {"b": {"for_each": "${v}", "name": 1}}}}', 'a.b["name"]'],
  ])('in %j, %j is neither replaced nor deleted', (text, path) => {
    const source = text.startsWith('{')
      ? jsonLocator.parse(text, { filename: 'a.tf.json' })
      : parse(text);
    expect(() => source.delete(path)).toThrow(/one instance/);
    expect(() => source.set(path, { p: 3 })).toThrow(/one instance/);
  });

  test('the block itself and its attributes can still be edited', () => {
    const source = parse(counted);
    expect(applyEdits(counted, source.delete('a.b'))).toBe('');
    expect(applyEdits(counted, source.delete(['resource', 'a', 'b', 0]))).toBe('');
    expect(applyEdits(counted, source.set('a.b[0].ami', 'y'))).toBe(counted.replace('"x"', '"y"'));
  });

  test.each([
    [keyed.replace('resource', '▶resource'), 'a.b["name"]'],
    [keyed.replace('name =', '▶name ='), 'a.b["name"].name'],
    [keyed.replace('name =', '▶name ='), 'a.b.name'],
    [keyed.replace('k =', '▶k ='), 'a.b["tags"].k'],
  ])('in %j, %s is exact', (marked, path) => expectPlace(marked, path));

  test('with unknown keys, a quoted key is an instance even if the rest is missing', () => {
    expectPlace(resource('for_each = v\ntags = { k = 1 }', '▶'), 'a.b["tags"].k', 'nearest');
  });
});

describe('static and dynamic blocks', () => {
  test.each([
    [dynamic('▶p = 1', '[80, 443]') + written('p = 2'), 'a.b.x[0].p'],
    [dynamic('▶p = 1', '[80, 443]') + written('p = 2'), 'resource.a[b].x[1].p'],
    [dynamic('p = 1', '[80, 443]') + written('▶p = 2'), 'a.b.x[2].p'],
    [dynamic('p = 1', '[80, 443]') + written('▶p = 2'), 'resource.a.b[0].x[0].p'],
    [dynamic('p = 1', 'toset([80, 80])') + written('▶p = 2'), 'a.b.x[1].p'],
    [dynamic('p = 1', 'concat([1], [2])') + written('▶p = 2'), 'a.b.x[2].p'],
    [dynamic('p = 1', '[]') + written('▶p = 2'), 'a.b.x[0].p'],
    [dynamic('p = 1', 'v') + written('▶p = 2'), 'a.b.x[-1].p'],
    [written('p = 1') + dynamic('▶p = 2', '{ k = 1 }') + written('p = 3'), 'a.b.x[1].p'],
    [`count = 2\n${dynamic('▶p = 1', '[1]')}${written('p = 2')}`, 'a.b[0].x[0].p'],
  ])('in %j, %s is exact', (body, path) => expectPlace(resource(body), path));

  test.each([
    [dynamic('p = 1', 'toset([80])'), 'x[7].p'],
    [dynamic('p = 1', 'merge({ k = 1 }, { k = 2 })'), 'x[1].p'],
    [dynamic('p = 1', 'v') + written('p = 2'), 'x[0].p'],
    [dynamic('p = 1', 'toset([v, w])') + written('p = 2'), 'x[1].p'],
  ])('in %j, the text does not decide %s', (body, path) => {
    expect(parse(resource(body)).locate(`a.b.${path}`).match).toBe('nearest');
  });

  test('an edit at an index that the text does not decide is refused', () => {
    const source = parse(resource(dynamic('p = 1', 'v') + written('p = 2')));
    expect(() => source.set('a.b.x[0].p', 3)).toThrow(
      expect.objectContaining({ code: 'IMPOSSIBLE_EDIT' }),
    );
  });

  test('without an index, a static and a dynamic block are a tie', () => {
    expect(parse(resource(dynamic('p = 1', 'v') + written('p = 2'))).doubt('a.b.x.p').reason).toBe(
      'tie',
    );
  });
});

describe('override files', () => {
  const providers = (first: string, second: string) =>
    `provider "aws" {\n${first}\n}\nprovider "aws" {\nalias = "west"\n${second}\n}\n`;
  const west = (body: string) => `provider "aws" {\nalias = "west"\n${body}\n}\n`;
  const cloud = (mark = '') => `terraform {\ncloud {\n${mark}organization = "o"\n}\n}\n`;
  const backend = (mark = '') => `terraform {\nbackend "s3" {\n${mark}bucket = "b"\n}\n}\n`;

  test.each([
    [providers('r = 1', 'r = 2'), west('▶r = 3'), 'provider.aws[1].r', 'exact'],
    [providers('r = 1', 'r = 2'), west('▶s = 3'), 'provider.aws[1].s', 'exact'],
    [providers('r = 1', 'r = 2'), west('▶r = 3'), 'provider.aws[alias=west].r', 'exact'],
    [providers('▶r = 1', 'r = 2'), west('r = 3'), 'provider.aws[0].r', 'exact'],
    [`▶${providers('r = 1', 'r = 2')}`, west('s = 3'), 'provider.aws[0].s', 'nearest'],
    ['locals {}\nlocals {\nv = 1\n}\n', 'locals {\n▶v = 2\n}\n', 'locals[1].v', 'exact'],
    [cloud(), `▶${backend()}`, 'terraform.cloud.organization', 'nearest'],
    [cloud(), backend('▶'), 'terraform.backend.s3.bucket', 'exact'],
    [backend(), `▶${cloud()}`, 'terraform.backend.s3.bucket', 'nearest'],
    [
      backend('▶'),
      'terraform {\nrequired_version = "1"\n}\n',
      'terraform.backend.s3.bucket',
      'exact',
    ],
  ])('%j with %j: %s is %s', (base, override, path, match) => {
    expectInFolder({ 'main.tf': base, 'override.tf': override }, path, match);
  });

  test('locateAll gives only what holds after them', () => {
    const folder = open({
      'main.tf': providers('r = 1', 'r = 2') + cloud(),
      'override.tf': west('r = 3') + backend(),
    });
    const all = (path: string) => folder.locateAll(path).map((f) => `${f.file}:${f.location.line}`);
    expect(all('provider.aws[*].r')).toEqual(['m/main.tf:2', 'm/override.tf:3']);
    expect(all('provider.aws[0].r')).toEqual(['m/main.tf:2']);
    expect(all('provider.aws[1].r')).toEqual(['m/override.tf:3']);
    expect(all('terraform.cloud.*')).toEqual([]);
  });
});

describe('a folder', () => {
  test.each([
    [
      'main.tf',
      'data "http" "t" {}\ncheck "up" {\ndata "http" "s" {\n▶url = "x"\n}\n}\n',
      'data.http.s.url',
    ],
    ['a.tf.json', '{"check": {"up": {"data": {"http": {"s": {▶"url": 1}}}}}}', 'data.http.s.url'],
    [
      'a.tf.json',
      '{"resource": {"a": {"x": {▶"v": 1}}}, "resource": {"a": {"y": {"v": 2}}}}',
      'a.x.v',
    ],
    [
      'a.tf.json',
      '{"resource": {"a": {"x": {▶"v": 1}}}, "resource": {"b": {}}}',
      'resource.a.x[0].v',
    ],
    ['a.tf.json', '{"resource": {"a": {"x": {▶"v": 1}}, "a": {"y": {"v": 2}}}}', 'a.x.v'],
    ['a.tf.json', '{"variable": {▶"v": {}}, "variable": {"w": {}}}', 'var.v'],
    ['a.tf.json', '{"locals": {▶"v": 1}, "locals": {"w": 2}}', 'local.v'],
    ['a.tf.json', '{"resource": {"a": {"b": {"x": {▶"p": 1}, "x": {"p": 2}}}}}', 'a.b.x[0].p'],
    ['a.tf.json', '{"resource": {"a": {"b": {"x": {"p": 1}, "x": {▶"p": 2}}}}}', 'a.b.x[1].p'],
    [
      'a.tf.json',
      '{"resource": {"a": {"b": {"dynamic": {"x": {"for_each": [1], "content": {▶"p": 1}}}, "x": [{"p": 2}]}}}}',
      'a.b.x[0].p',
    ],
  ])('in %s with %j, %s is exact', (name, text, path) => expectInFolder({ [name]: text }, path));

  test('a wildcard sees every repetition of a block type in JSON', () => {
    const folder = open({
      'a.tf.json': '{"resource": {"a": {"x": {"v": 1}}},\n"resource": {"a": {"y": {"v": 2}}}}',
    });
    expect(folder.locateAll('resource.*.*.v').map(({ location }) => location.line)).toEqual([1, 2]);
  });

  test('endings count letter for letter', () => {
    expectInFolder(
      {
        'A.TF': resource('v = 1'),
        'a_OVERRIDE.tf': '',
        'main.tf': resource('▶v = 2'),
        'x.tf.JSON': '{',
      },
      'a.b.v',
    );
    expect(
      ['a.tf', 'a.tf.json', 'a.TF', '.a.tf', 'a.tfvars', 'a.tf~'].filter(isTerraformFile),
    ).toEqual(['a.tf', 'a.tf.json']);
  });

  test('doubt reaches into modules and across files', () => {
    const folder = open({
      'main.tf': 'module "n" {\nsource = "./n"\n}\nprovider "p" {\nr = 1\n}\n',
      'other.tf': 'provider "p" {\nalias = "b"\nr = 2\n}\n',
      'n/main.tf': resource(written('p = 1') + written('p = 2')),
    });
    const others = (path: string) =>
      folder.doubt(path)?.others.map((f) => `${f.file}:${f.location.line}`);
    expect(others('module.n.a.b.x.p')).toEqual(['m/n/main.tf:6']);
    expect(others('provider.p.r')).toEqual(['m/other.tf:3']);
    expect(others('module.n.a.b.x[1].p')).toBeUndefined();
  });
});
