import { folderWith } from './folder-with.js';

const { run } = folderWith({
  'far.json':
    '{"properties": {"a": {"type": "integer"}, "b": {"not": {"$ref": "https://example.invalid/b.json"}}}}',
  'my maps.json': '{"additionalProperties": {"type": "object"}}',
  'api.json': '{"openapi": "3.0.0"}',
  'a.yaml': 'a: x\n',
  'b.yaml': 'b: 1\n',
  'key.json': '{"$schema": "my maps.json", "a": {}}',
  'escaped.yaml': '# yaml-language-server: $schema="my%20maps.json"\na: 1\n',
});

test('an address that was not fetched fails only the files that need it', () => {
  expect(run(['validate', 'a.yaml', '-s', 'far.json']).status).toBe(1);
  const { status, stdout, stderr } = run(['validate', 'a.yaml', 'b.yaml', '-s', 'far.json']);
  expect([status, stdout]).toEqual([2, 'a.yaml:1:1: error: must be integer\n']);
  expect(stderr).toMatch(/b.yaml: .*refers to https:\/\/example.invalid\/b.json.*--fetch/);
});

test.each([
  [['a.yaml'], true],
  [['a.yaml', 'gone.yaml'], false],
])('SARIF says whether all of %j were checked', (files, expected) => {
  const { runs } = JSON.parse(run(['validate', ...files, '--output', 'sarif']).stdout);
  expect(runs[0].invocations?.[0].executionSuccessful ?? true).toBe(expected);
});

test('a schema that checks nothing gets a warning', () => {
  const { status, stderr } = run(['validate', 'a.yaml', '-s', 'api.json']);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/api.json has no JSON Schema keyword/),
  ]);
});

test('the key that names a schema need not fit it, and a name may be quoted and escaped', () => {
  expect(run(['validate', 'key.json', 'escaped.yaml', '-s', 'auto']).stdout).toBe(
    'escaped.yaml:2:1: error: must be object\n',
  );
});
