import { execFile } from 'node:child_process';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { folderWith } from './folder-with.js';

const SCHEMA = '{"properties": {"n": {"type": "integer"}}, "additionalProperties": false}';
const definition = (kind: string) => `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
spec:
  group: example.org
  names: { kind: ${kind} }
  versions:
    - name: v1
      schema: { openAPIV3Schema: { type: object, properties: { count: { type: integer } } } }
`;

describe('custom resource definitions', () => {
  const { run } = folderWith({
    'crds/all.yaml': `${definition('Job')}---\n${definition('Task')}`,
    'a.yaml':
      'apiVersion: example.org/v1\nkind: Job\ncount: many\n---\napiVersion: v1\nkind: Pod\n',
    'b.yaml': 'kind: List\nitems:\n  - { apiVersion: example.org/v1, kind: Task, count: x }\n',
    'c.yaml': 'apiVersion: v1\nkind: Pod\n',
  });

  test.each([
    '--schema crds/all.yaml',
    '--schema crds',
    '--schema-dir crds',
    '-s auto --schema-dir crds',
  ])('apply to their kinds with %s, and the other documents are counted', (flags) => {
    expect(run(['validate', '.', ...flags.split(' ')])).toEqual({
      status: 1,
      stdout: [
        'a.yaml:3:1: error: must be integer',
        'b.yaml:3:47: error: must be integer',
        'c.yaml:1:1: warning: only the syntax of this file was checked: no schema applies to its document\n',
      ].join('\n'),
      stderr: 'pathspan: no schema applied to 2 documents\n',
    });
  });

  test.each([
    [[], 'Checked 1 file: syntax only'],
    [
      ['-s', 'crds'],
      'Checked 1 file: syntax, and 1 document against a schema; no schema applied to 1 document',
    ],
  ])('with %j the report for a person ends in what was checked', (flags, summary) => {
    const { stdout } = run(['validate', 'a.yaml', '-o', 'pretty', ...flags]);
    expect(stdout.trimEnd().split('\n').at(-1)).toBe(summary);
  });
});

describe('--schema auto', () => {
  test('applies what each file names, and goes on after a schema that cannot be used', () => {
    const { run } = folderWith({
      's.schema': SCHEMA,
      'a.yaml': '# yaml-language-server: $schema=./s.schema\nn: x\n',
      'b.json': '{"$schema": "s.schema", "n": 1}',
      'c.json': '{"$schema": "gone.json"}',
      'd.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "title": 1}',
      'e.toml': '#:schema s.schema\nn = "x"\n',
    });
    expect(run(['validate', '.', '--schema', 'auto'])).toEqual({
      status: 2,
      stdout:
        'a.yaml:2:1: error: must be integer\nd.json:1:56: error: must be string\ne.toml:2:1: error: must be integer\n',
      stderr: expect.stringContaining(
        'c.json:1:13: cannot use the schema gone.json: cannot read gone.json',
      ),
    });
  });

  test('fetches a web address only with --fetch', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(SCHEMA, () => requests++));
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/s.json`;
    const { path } = folderWith({ 'a.yaml': `$schema: ${address}\nn: x\n` });
    const command = [join(__dirname, '../dist/pathspan.cjs'), 'validate', 'a.yaml', '-s', 'auto'];
    const options = { cwd: path('.'), env: { ...process.env, XDG_CACHE_HOME: path('cache') } };
    const run = (...flags: string[]) =>
      promisify(execFile)(process.execPath, [...command, ...flags], options);
    try {
      expect((await run()).stdout).toMatch(
        /^a.yaml:1:10: warning: .* was not fetched.*--fetch.*\n$/,
      );
      expect(requests).toBe(0);
      await expect(run('--fetch')).rejects.toMatchObject({
        code: 1,
        stdout: 'a.yaml:2:1: error: must be integer\n',
      });
    } finally {
      server.close();
    }
  });
});

test("a pattern in Go's syntax works", () => {
  const { run } = folderWith({
    's.json': '{"items": {"pattern": "(?i)^yes$"}}',
    'a.yaml': '- YES\n- never\n',
  });
  expect(run(['validate', 'a.yaml', '-s', 's.json']).stdout).toBe(
    'a.yaml:2:3: error: must match pattern "(?i)^yes$"\n',
  );
});

test('--encoding is for the checked files, not for the schema', () => {
  const { run } = folderWith({
    's.json': '{"properties": {"a": {"const": "é"}}}',
    'a.yaml': Buffer.from('a: é\n', 'latin1'),
  });
  expect(run(['validate', 'a.yaml', '-s', 's.json', '--encoding', 'latin1'])).toMatchObject({
    status: 0,
    stdout: '',
  });
});
