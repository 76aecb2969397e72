import { expectPlace, parse } from './support.js';

const resource = (body: string, mark = '') => `${mark}resource "aws_x" "y" {\n${body}\n}\n`;

describe('blocks', () => {
  test('a label points at its header, and is the key', () => {
    const text = 'resource "a" "b" {}\nresource "a" "c" {\n}\n';
    const { line, column, key } = parse(text).locate('resource.a.c');
    expect([line, column, text.slice(key.start.offset, key.end.offset)]).toEqual([2, 1, '"c"']);
  });

  test('a position leads into blocks that stand apart', () => {
    const source = parse('a "l" {}\nb {}\na "l" {\n  c = 1\n}\n');
    expect(source.pathAt({ line: 4, column: 3 }).path).toEqual(['a', 'l', 1, 'c']);
    expect(source.pathAt({ line: 2 }).path).toEqual(['b', 0]);
  });
});

describe('addresses', () => {
  test.each([
    [resource('▶a = 1'), 'aws_x.y.a'],
    [resource('▶a = 1'), 'input.aws_x[y].a'],
    ['variable "v" {\n  ▶default = 1\n}', 'var.v.default'],
    ['locals {\n  a = 1\n}\nlocals {\n  ▶b = 2\n}', 'local.b'],
    ['▶var = { v = 1 }\nvariable "v" {}', 'var'],
  ])('in %j, %s is exact', (marked, path) => expectPlace(marked, path));

  test('local.* is every local value', () => {
    const found = parse('locals {\n  a = 1\n}\nlocals {\n  b = 2\n}').locateAll('local.*');
    expect(found.map(({ line }) => line)).toEqual([2, 5]);
  });

  test('a type that is not there matches nothing', () => {
    expectPlace(resource('', '▶'), 'aws_z.y', 'none');
  });
});

describe('instance keys', () => {
  test.each([
    [resource('▶a = 1'), 'aws_x.y["k"].a'],
    [resource('▶a = 1'), 'aws_x.y[3].a'],
    [resource('for_each = v', '▶'), 'aws_x.y["k"]'],
    [resource('count = 4\n▶a = 1'), 'resource.aws_x.y[3].a'],
    [resource('for_each = v\n▶a = 1'), 'resource.aws_x.y["k.l/m"].a'],
    [resource('for_each = v\n▶a = 1'), 'aws_x.y[k].a'],
    [resource('for_each = v\nname = 1', '▶'), 'aws_x.y["name"]'],
    [resource('tags = { ▶a = 1 }\na = 2'), 'aws_x.y["tags"].a'],
    ['data "d" "e" {\n▶a = 1\n}', 'data.d.e[2].a'],
    ['ephemeral "d" "e" {\n▶a = 1\n}', 'ephemeral.d.e["k"].a'],
    ['▶module "m" {\ncount = 3\n}', 'module.m[2]'],
  ])('in %j, %s is exact', (marked, path) => expectPlace(marked, path));

  test.each([
    [resource('a = 1', '▶'), 'resource.aws_x.y[3].a'],
    [resource('a = 1', '▶'), 'aws_x.y["k"]'],
    [resource('a = 1', '▶'), 'aws_x.y[7]'],
    [resource('for_each = v', '▶'), 'aws_x.y[nmae]'],
    [resource('count = 2', '▶'), 'resource.aws_x.y["a"]'],
    [resource('▶tags = {}\na = 2'), 'aws_x.y["tags"].a'],
    ['▶module "m" {\n}', 'module.m["version"]'],
    ['▶variable "v" {\ncount = 3\n}', 'variable.v[2]'],
  ])('in %j, %s is only nearest', (marked, path) => expectPlace(marked, path, 'nearest'));
});

describe('dynamic blocks', () => {
  const dynamic = (body: string, each = 'v', type = 'x') =>
    `dynamic "${type}" {\nfor_each = ${each}\ncontent {\n${body}\n}\n}\n`;
  const written = (body: string) => `x {\n${body}\n}\n`;

  test.each([
    [dynamic('▶a = 1'), 'x.a'],
    [dynamic('▶a = 1'), 'x[7].a'],
    [dynamic('▶a = 1'), 'dynamic.x.content.a'],
    [written('▶a = 1') + dynamic('a = 2'), 'x[0].a'],
    [written('a = 1') + dynamic('▶a = 2'), 'x[1].a'],
    [written('a = 1') + dynamic('▶b = 2'), 'x.b'],
    [dynamic('a = 1') + dynamic('▶b = 2'), 'x.b'],
    [dynamic('▶a = 1', '[1, 2]') + dynamic('a = 2'), 'x[1].a'],
    [dynamic('a = 1', '[1, 2]') + dynamic('▶a = 2'), 'x[2].a'],
    [dynamic('a = 1', '[1, 2]') + written('▶a = 2'), 'x[2].a'],
    [dynamic(dynamic('▶a = 1', 'w', 'z')), 'x[1].z[2].a'],
  ])('in %j, %s is exact', (body, path) => expectPlace(resource(body), `aws_x.y.${path}`));

  test.each([
    [dynamic('a = 1') + dynamic('a = 2'), 'x[1].a'],
    [dynamic('a = 1') + written('a = 2'), 'x[1].a'],
    [written('a = 1') + dynamic('b = 2'), 'x[0].b'],
    [dynamic('a = 1', '[1]'), 'x[5].a'],
    [dynamic('a = 1', '[]'), 'x[0].a'],
  ])('in %j, the text does not decide %s', (body, path) => {
    expect(parse(resource(body)).locate(`aws_x.y.${path}`).match).toBe('nearest');
  });

  test('a wildcard takes in static and dynamic blocks', () => {
    const found = parse(resource(written('a = 1') + dynamic('a = 2'))).locateAll('aws_x.y.x[*].a');
    expect(found.map(({ line }) => line)).toEqual([3, 8]);
  });
});

describe('calls', () => {
  test.each([
    ['a = jsonencode({ b = [1, ▶2] })', 'a.b[1]'],
    ['a = yamlencode({ ▶b = 1 })', 'a.b'],
    ['a = (tomap({ b = toset([3, ▶1]) }))', 'a.b[1]'],
    ['a = "${tolist([▶1])}"', 'a[0]'],
    ['a = merge({ b = 1 }, { ▶b = 2 }, { c = 3 }, null)', 'a.b'],
    ['a = merge(v, merge(w, { ▶b = 1 }), { c = 2 })', 'a.b'],
    ['a = merge([{ ▶b = 1 }, {}]...)', 'a.b'],
    ['a = concat([1], concat([2], [▶3], v))', 'a[2]'],
  ])('in %j, %s is exact', (marked, path) => expectPlace(marked, path));

  test.each([
    ['▶a = merge({ b = 1 }, v)', 'a.b'],
    ['▶a = merge({ b = 1 }, { (k) = 2 })', 'a.b'],
    ['▶a = merge({ b = 1 }, merge(v, { c = 2 }))', 'a.b'],
    ['▶a = merge({ b = 1 }, v...)', 'a.b'],
    ['▶a = concat([1], v, [2])', 'a[1]'],
    ['▶a = concat(concat([1], v), [2])', 'a[1]'],
    ['▶a = c ? { b = 1 } : { b = 2 }', 'a.b'],
    ['▶a = other({ b = 1 })', 'a.b'],
    ['▶a = tomap({ b = { b = 1 } }).b', 'a.b'],
  ])('in %j, the text does not decide %s', (marked, path) => expectPlace(marked, path, 'nearest'));

  test('the call itself keeps its text as its value', () => {
    expect(parse('a = tolist([1])').get('a')).toBe('${tolist([1])}');
  });
});

describe('documents in strings', () => {
  test.each([
    'a = "{\\"x\\": \\"\\u00e9\\", ▶\\"b\\": 1}"',
    'a = <<-E\n  {\n    "x": ${jsonencode(v)},\n    ▶"b": "${w}"\n  }\n  E\n',
    'a = <<E\r\n{"x": "$${y}",\r\n▶"b": 1}\r\nE\r\n',
    'a = <<E\n{"x": "%{ if c }y%{ else }z%{ endif }", ▶"b": 1}\nE\n',
  ])('a.b is exact in %j', (marked) => expectPlace(marked, 'a.b'));

  test('a value gets its interpolation back', () => {
    expect(parse('a = <<E\n{"b": "${v}/*"}\nE\n').get('a.b')).toBe('${v}/*');
  });

  test('a directive that can add items leaves the document undecided', () => {
    expectPlace('▶a = <<E\n[%{ if c }1,%{ endif } 2]\nE\n', 'a[0]', 'nearest');
  });
});
