import { inspect } from 'node:util';
import { readFindings } from '@pathspan/report';
import Ajv from 'ajv';
import Ajv6 from 'ajv6';
import { z as zod4 } from 'zod';
import { z as zod3 } from 'zod/v3';
import { placesIn, reportOf } from './annotated.js';

describe('our own findings', () => {
  const finding = { file: 'a.yaml', path: 'a', message: 'm' };
  const one = JSON.stringify(finding);

  test.each([
    ['a list', `[${one}, ${one}]`],
    ['JSON Lines', `\ufeff${one}\r\n\r\n${one}\r\n`],
    ['outputs that follow one another', JSON.stringify([finding], null, 2).repeat(2)],
  ])('are read from %s, as errors by default', (_, text) => {
    expect(readFindings(text)).toEqual(
      [finding, finding].map((f) => ({ ...f, severity: 'error' })),
    );
  });

  test.each(['', ' \n', '[]', 'null', '{"resources": []}', 'a.json valid\n'])(
    'the clean output %j has none',
    (text) => expect(readFindings(text)).toEqual([]),
  );

  test.each([
    [`${one}\n{"file": \n`, /^line 2: not JSON/],
    [`[${one}, {"x": 1}]`, /^line 1: item 2: not a finding/],
    ['{"file": "a", "path": "b"}', /"message" must be a string/],
    ['{"path": "b", "message": "m"}', /names no file; give it with --file/],
    ['{"file": "a", "message": "m", "fix": "x"}', /"fix" must be/],
    ['{"file": "a", "message": "m", "document": -1}', /"document" must be/],
  ])('%j is refused with its cause', (text, cause) => {
    expect(() => readFindings(text)).toThrow(cause);
  });

  test('the output of another tool than the one named is refused', () => {
    expect(() => readFindings(one, { from: 'kubeconform' })).toThrow('expected { "resources" }');
  });
});

describe('kubeconform', () => {
  const resource = (kind: string, name: string, path?: string, msg = 'bad') => ({
    filename: 'stdin',
    kind,
    name,
    version: 'v1',
    status: 'statusInvalid',
    msg: 'problem validating schema',
    validationErrors: path === undefined ? undefined : [{ path, msg }],
  });
  const text = `kind: Pod
metadata: {name: a}
x: 1
---
kind: Service
metadata:
  name: a
  labels:
    app.io/a~1b: 1
x: 2
---
kind: List
items:
  - kind: Job
    metadata: {generateName: run-}
    x: 3
`;

  test.each([
    ['the document of that kind and name', resource('Service', 'a', '/x'), '10: ▶x: 2'],
    [
      'a key with slashes',
      resource('Service', 'a', '/metadata/labels/app.io/a~1b'),
      '9: ▶app.io/a~1b: 1',
    ],
    ['an item of a List', resource('Job', 'run-{{ generateName }}', '/x'), '16: ▶x: 3'],
    ['the resource, where there is only a msg', resource('Service', 'a'), '5: ▶kind: Service'],
    [
      'an unexpected key',
      resource('Pod', 'a', '', "additional properties 'x' not allowed"),
      '3: ▶x: 1',
    ],
    [
      'the file, where nothing could be parsed',
      { ...resource('', ''), status: 'statusError' },
      '1: ▶kind: Pod',
    ],
  ])('points at %s', (_, one, place) => {
    expect(placesIn(text, { resources: [one] })).toEqual([place]);
  });

  test('passes over valid, skipped and empty resources', () => {
    const resources = ['statusValid', 'statusSkipped', ''].map((status) => ({
      ...resource('Pod', 'a'),
      status,
    }));
    expect(readFindings({ resources })).toEqual([]);
  });

  test('never shows another resource as the exact place', () => {
    const resources = [resource('Pod', 'b', '/x'), resource('Secret', 'a', '/x')];
    expect(reportOf({ 'a.yaml': text }, { resources }).annotations).toMatchObject([
      {
        location: { match: 'nearest', line: 3 },
        note: 'nearest match: the file has no Pod named "b"',
      },
      { location: { match: 'none', line: 1 } },
    ]);
  });

  test('shares repeated findings among resources of one name, and says so', () => {
    const twice = 'kind: Pod\nmetadata: {name: a}\nx: 1\n---\n'.repeat(2);
    const resources = [resource('Pod', 'a', '/x'), resource('Pod', 'a', '/x')];
    const note = 'uncertain match: it fits 2 resources of that name, at lines 3, 7';
    expect(reportOf({ 'a.yaml': twice }, { resources }).annotations).toMatchObject([
      { location: { line: 3 }, note },
      { location: { line: 7 }, note },
    ]);
  });
});

describe('conftest', () => {
  const output = [
    {
      filename: '',
      namespace: 'main',
      successes: 1,
      failures: [
        { msg: 'path', metadata: { path: ['a', 0], query: 'data.main.deny' }, loc: { line: 4 } },
        { msg: 'loc', loc: { file: 'a.yaml', line: 4 }, metadata: { path: 5, fix: 'free text' } },
      ],
      warnings: [{ msg: 'neither' }],
      exceptions: [{ msg: 'data.main.exception[_][_] == "root"' }],
    },
  ];

  test('points at the path, else the loc, else the file', () => {
    expect(placesIn('# c\na:\n  - x\n  - y\n', output)).toEqual(['3: - ▶x', '4: ▶- y', '1: ▶# c']);
  });

  test('gives failures as errors and warnings as warnings', () => {
    expect(readFindings(output)).toMatchObject([
      { severity: 'error', rule: 'data.main.deny' },
      { severity: 'error' },
      { severity: 'warning' },
    ]);
  });

  test('lets the first element of a path choose the document', () => {
    const failures = [{ msg: 'm', metadata: { path: ['[kind=B][metadata.name=b]', 'x', 0] } }];
    const text = ['A', 'B']
      .map((kind) => `kind: ${kind}\nmetadata: {name: b}\nx: [1]\n`)
      .join('---\n');
    expect(placesIn(text, [{ filename: 'a.yaml', failures }])).toEqual(['7: x: [▶1]']);
  });

  test('takes the file from the rule when files were combined', () => {
    const failures = [{ msg: 'm', metadata: { file: 'b.yaml', path: 'a' } }];
    expect(readFindings([{ filename: 'Combined', failures }])).toMatchObject([{ file: 'b.yaml' }]);
  });
});

describe('Ajv', () => {
  const text = `"it's a/b":\n  - port: x\n    ex.tra: 1\n`;
  const data = { "it's a/b": [{ port: 'x', 'ex.tra': 1 }] };
  const item = {
    required: ['name'],
    properties: { port: { enum: [1, 2] } },
    additionalProperties: false,
  };
  const places = ['2: - ▶port: x', '2: - ▶port: x', '3: ▶ex.tra: 1'];
  const errorsOf = (ajv: Ajv, schema: object) => (ajv.validate(schema, data), ajv.errors);
  const named = { properties: { "it's a/b": { items: item } } };
  const ajv8 = errorsOf(new Ajv({ allErrors: true, strict: false }), named);

  test.each([
    ['8', ajv8],
    ['6', errorsOf(new Ajv6({ allErrors: true }), named)],
    [
      '6, which leaves keys from the data unescaped',
      errorsOf(new Ajv6({ allErrors: true }), { additionalProperties: { items: item } }),
    ],
    ['6 with pointers', errorsOf(new Ajv6({ allErrors: true, jsonPointers: true }), named)],
  ])('%s points at a missing key’s parent and at an unexpected key', (_, errors) => {
    const input = JSON.stringify({ errors });
    expect(placesIn(text, input).sort()).toEqual(places);
    const { annotations } = reportOf({ 'a.yaml': text }, input);
    expect(annotations.map(({ location }) => location.match)).toEqual(['exact', 'exact', 'exact']);
  });

  test('names the unexpected key and the allowed values', () => {
    expect(readFindings(ajv8, { file: 'a' }).map(({ message }) => message)).toEqual([
      "must have required property 'name'",
      'must NOT have additional properties: "ex.tra"',
      'must be equal to one of the allowed values: 1, 2',
    ]);
  });

  test.each([
    ['js', inspect(ajv8)],
    ['json', JSON.stringify(ajv8, null, 2)],
    ['line', JSON.stringify(ajv8)],
  ])('reads what ajv-cli prints with --errors=%s', (_, errors) => {
    const output = `strict mode: missing type\nb.yaml valid\na.yaml invalid\n${errors}\nc.yaml valid\n`;
    expect(readFindings(output).map(({ file }) => file)).toEqual(['a.yaml', 'a.yaml', 'a.yaml']);
    expect(placesIn(text, output).sort()).toEqual(places);
  });

  test('says how many errors ajv-cli left out', () => {
    const findings = readFindings(`a.yaml invalid\n${inspect(Array(103).fill(ajv8[0]))}\n`);
    expect(findings).toHaveLength(101);
    expect(findings[100].message).toMatch('left out 3 more');
  });
});

describe.each([
  ['Zod 3', zod3],
  ['Zod 4', zod4],
])('%s', (_, z) => {
  const schema = z.object({ a: z.object({ b: z.array(z.number()), c: z.string() }).strict() });
  const result = schema.safeParse({ a: { b: ['x'], y: 1, z: 2 } });

  test.each([
    ['issues', result.error.issues],
    ['error', result.error],
    ['result', result],
  ])(
    'points at values, at a missing key’s parent and at unexpected keys, from its %s',
    (_, value) => {
      const text = 'a:\n  b: [x]\n  y: 1\n  z: 2\n';
      const places = ['2: b: [▶x]', '1: ▶a:', '3: ▶y: 1', '4: ▶z: 2'];
      expect(placesIn(text, JSON.stringify(value))).toEqual(places);
      expect(placesIn(text, value)).toEqual(places);
    },
  );
});

describe('Snyk IaC', () => {
  const result = (issue: object, names: object = { targetFile: 'a.yaml' }) => ({
    ...names,
    infrastructureAsCodeIssues: [
      { title: 'Bad', publicId: 'SNYK-1', severity: 'high', lineNumber: 1, ...issue },
    ],
  });

  test('counts documents without the comments above the first', () => {
    const results = [0, 1].map((n) => result({ path: [`[DocId: ${n}]`, 'input', 'c[web]', 'x'] }));
    const document = '---\nc:\n  - name: web\n    x: 1\n';
    expect(placesIn(`# c\n${document}${document}`, results)).toEqual(['5: ▶x: 1', '9: ▶x: 1']);
  });

  test('mends a path that was split inside its brackets', () => {
    expect(placesIn('a:\n  b.io/c: 1\n', result({ path: ["a['b", "io/c']"] }))).toEqual([
      '2: ▶b.io/c: 1',
    ]);
  });

  test('maps severities, and lowers an ignored issue', () => {
    const issues = [
      { severity: 'critical' },
      { severity: 'medium' },
      { severity: 'low' },
      { isIgnored: true },
    ];
    const severities = readFindings(issues.map((issue) => result(issue))).map(
      ({ severity }) => severity,
    );
    expect(severities).toEqual(['error', 'warning', 'info', 'info']);
  });

  test('finds a file below the scanned folder, also if the scan ran elsewhere', () => {
    const output = result(
      {},
      { path: 'k8s', targetFile: 'a.yaml', targetFilePath: '/ci/k8s/a.yaml' },
    );
    expect(readFindings(output)).toMatchObject([{ file: 'k8s/a.yaml' }]);
    expect(readFindings(output, { exists: (file) => file === 'a.yaml' })).toMatchObject([
      { file: 'a.yaml' },
    ]);
  });

  test('reports a file that Snyk failed on', () => {
    const output = [{ ok: false, error: 'Failed to parse', path: 'a.yaml' }];
    expect(readFindings(output)).toMatchObject([{ file: 'a.yaml', message: 'Failed to parse' }]);
  });
});
