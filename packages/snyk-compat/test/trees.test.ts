import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as original from '@snyk/cloud-config-parser';
import { CloudConfigFileTypes, getLineNumber, getTrees } from '../src/index.js';
import { createTree } from '../src/trees.js';

const { YAML, JSON: JSON_FILE, TF } = CloudConfigFileTypes;

/** `key@line`, with the members in an array after it. */
const sketch = (nodes) =>
  nodes.flatMap(({ key, lineLocation: { line }, values }) =>
    typeof values === 'string' ? `${key}@${line}=${values}` : [`${key}@${line}`, sketch(values)],
  );

test.each([
  [YAML, 'a:\n  - b: 0x10 # c\n\n  - !Ref c\n  - |\n    d\n\n  - &e\n    f: ~\n"g": {h: i}\n'],
  [YAML, '\ufeff# c\na: 1'],
  [YAML, '# c\n---\na: &a\n  1.10: x\nb:\n  <<: *a\n---\n---\nc: [d, "e"]\n'],
  [JSON_FILE, '\ufeff{"a": [1, {"b": "c\\n"}],\n  "d": {"e": null}}'],
  [TF, readFileSync(join(__dirname, 'terraform/plain.tf'), 'utf8')],
  [TF, 'locals {\n a = 1\n}\nlocals {\n b = 2\n}\nterraform {\n backend "s3" {\n }\n}'],
  [TF, 'module "m" {\n b {\n }\n x = 1\n b {\n }\n t = {\n  "A" = 1\n }\n}'],
])('the trees equal those of the original (%d, %#)', (type, text) => {
  expect(getTrees(type, text)).toEqual(original.getTrees(type, text));
});

test.each([
  [YAML, 'a: !Ref b\nc: []', ['a@1=b', 'c@2', []]],
  [YAML, '- - a', ['[0]@1', ['[0]@1=a']]],
  [YAML, 'a: &a\n  b: *a', ['a@1', ['b@2', []]]],
  [JSON_FILE, '{"a":\n-1, "b": [[2]]}', ['a@1=-1', 'b[0]@2', ['[0]@2=2']]],
  [TF, 'a = f(">=")\nb = [\n  1,\n]', ['a@1=f(>=)', 'b@2', ['[0]@3=1']]],
])('nodes hold what the original drops or garbles (%d, %j)', (type, text, expected) => {
  expect(sketch(getTrees(type, text)[0].nodes)).toEqual(expected);
});

test('nodes are built when they are first read, and once', () => {
  const buildNodes = jest.fn(() => []);
  const tree = createTree({ buildNodes });
  expect(Object.keys(tree)).toEqual(['nodes']);
  expect(buildNodes).not.toHaveBeenCalled();
  expect(tree.nodes).toBe(tree.nodes);
  expect(buildNodes).toHaveBeenCalledTimes(1);
});

test('a lookup does not read nodes', () => {
  const trees = getTrees(YAML, 'a: 1');
  const nodes = jest.spyOn(trees[0], 'nodes', 'get');
  expect(getLineNumber(['a'], YAML, trees)).toBe(1);
  expect(nodes).not.toHaveBeenCalled();
});

test('aliases that expand to billions of nodes share them', () => {
  const levels = [...Array(40).keys()].map((n) => `k${n + 1}: &k${n + 1} {a: *k${n}, b: *k${n}}`);
  const { nodes } = getTrees(YAML, ['k0: &k0 {}', ...levels].join('\n'))[0];
  expect(nodes[40].values[0].values).toBe(nodes[39].values);
});

describe('trees that a program has reshaped', () => {
  const text =
    'a: 1\n---\nx: &x\n  m: 1\nb:\n  <<: *x\n  c:\n  - name: d\n  - name: e\n    f.g: 1\n';
  const paths = ['b.c', 'b.c.name', 'b.c[e].f.g', 'b.c[1].z', 'b.c[7]', 'b.m', 'z'];
  const linesIn = (trees) => paths.map((it) => getLineNumber(it.split('.'), YAML, trees));

  test.each([
    ['renumbered', (tree) => tree],
    ['spread', (tree) => ({ ...tree })],
    ['with a copy of their nodes', (tree) => ({ nodes: [...tree.nodes] })],
    ['cloned', (tree) => structuredClone(tree)],
    ['stored as JSON', (tree) => JSON.parse(JSON.stringify(tree))],
    ['made by the original', () => original.getTrees(YAML, text)[1]],
  ])('give the same lines when %s', (_, reshape) => {
    expect(linesIn({ 0: reshape(getTrees(YAML, text)[1]) })).toEqual([8, 8, 10, 9, 5, 4, -1]);
  });

  test('answer from the nodes that are left', () => {
    const trees = getTrees(YAML, 'a: 1\nb:\n- 1\n- 2');
    trees[0].nodes = trees[0].nodes.filter(({ key }) => key === 'b[1]');
    const lines = ['a', 'b[0]', 'b[1]', 'b'].map((key) => getLineNumber([key], YAML, trees));
    expect(lines).toEqual([-1, -1, 4, 4]);
  });

  test('keep document 0 below a comment when spread', () => {
    expect(getLineNumber(['a'], YAML, { ...getTrees(YAML, '# c\n---\na: 1') })).toBe(3);
  });
});
