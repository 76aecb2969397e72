import { readFindings } from '@pathspan/report';
import { z as zod4 } from 'zod';
import { z as zod3 } from 'zod/v3';
import { linesIn, locator } from './annotated.js';

const APP =
  "port: eighty\nservers:\n  - host: 7\nstore:\n  type: s3\n  bucket: 9\nit's: 1\nextra: 2\n";
const [PORT, HOST, STORE, BUCKET] = [
  '1: port: eighty',
  '3: - host: 7',
  '4: store:',
  '6: bucket: 9',
];
const EXTRAS = ["7: it's: 1", '8: extra: 2'];

test('check-jsonschema is shown at values, at unexpected keys and inside a failed oneOf', () => {
  const errors = [
    { path: '$.servers[0].host', message: "7 is not of type 'string'" },
    {
      path: '$',
      message: `Additional properties are not allowed ("it's", 'extra' were unexpected)`,
    },
    {
      path: '$.store',
      message: 'is not valid under any of the given schemas',
      best_match: { path: '$.store', message: "is not of type 'string'" },
      best_deep_match: { path: '$.store.bucket', message: "9 is not of type 'string'" },
    },
  ].map((error) => ({ filename: 'a.yaml', ...error }));
  expect(linesIn(APP, { status: 'fail', errors, parse_errors: [] })).toEqual([
    HOST,
    ...EXTRAS,
    BUCKET,
  ]);
});

test("check-jsonschema's text is read too", () => {
  const text = `Several files failed to parse.
  Failed to parse a.yaml
Schema validation errors were encountered.
  a.yaml::$.servers[0]['host']: 7 is not of type 'string'
  a.yaml::$.store: {'type': 's3'} is not valid under any of the given schemas
  Underlying errors caused this.

  Best Match:
    $.store.bucket: 9 is not of type 'string'
`;
  expect(linesIn(APP, text)).toEqual([HOST, BUCKET, PORT]);
  expect(readFindings('ok -- validation done\n')).toEqual([]);
});

describe('pydantic', () => {
  test.each([
    [['servers', 0, 'host'], 'string_type', HOST],
    [['store', 's3', 'bucket'], 'string_type', BUCKET],
    [['store', 'type', 'bucket'], 'string_type', BUCKET],
    [['store', 's3', 'region'], 'missing', STORE],
    [['port', 'int'], 'int_parsing', PORT],
    [['servers', 'list[Server]', 0, 'host', '[key]'], 'int_parsing', HOST],
    [['gone'], 'int_parsing', `${PORT} (no)`],
  ])('%j', (loc, type, line) => expect(linesIn(APP, [{ type, loc, msg: 'm' }])).toEqual([line]));

  test('names what is missing', () => {
    const errors = [{ type: 'missing', loc: ['a', 'b'], msg: 'Field required' }];
    expect(readFindings(errors, { file: 'a' })).toMatchObject([{ message: 'Field required: "b"' }]);
  });
});

describe('Standard Schema', () => {
  const keys = (...steps: unknown[]) =>
    steps.map((key) => ({ type: 'object', origin: 'value', key }));
  const valibot = { kind: 'schema', type: 'string', message: 'm' };
  const joi = { message: 'm', path: ['servers', 0, 'host'], type: 'string.base', context: {} };
  const yup = { name: 'ValidationError', message: 'm', errors: ['m'], inner: [] };
  const union = {
    ...valibot,
    type: 'union',
    path: keys('servers', 0),
    issues: [valibot, { ...valibot, path: keys('host') }],
  };

  test.each([
    [
      'a result',
      { issues: [{ message: 'm', path: ['servers', { key: 0 }, 'host'] }, { message: 'm' }] },
      [HOST, PORT],
    ],
    ["Valibot's issues", [{ ...valibot, path: keys('store', 'bucket') }, union], [BUCKET, HOST]],
    ["ArkType's errors", [{ code: 'domain', path: ['port'], message: 'm' }], [PORT]],
    ["Joi's result", { value: {}, error: { details: [joi] } }, [HOST]],
    ["Joi's details", [joi], [HOST]],
    [
      "Yup's error",
      {
        ...yup,
        inner: [
          { ...yup, path: 'servers[0].host' },
          { ...yup, path: '', type: 'noUnknown', params: { unknown: "it's, extra" } },
        ],
      },
      [HOST, ...EXTRAS],
    ],
    ['a success', [{ value: 1 }, { typed: true, success: true, output: 1 }], []],
  ])('reads %s', (_, input, lines) => {
    expect(linesIn(APP, JSON.stringify(input))).toEqual(lines);
    expect(readFindings(input, { from: 'standard-schema', file: 'a' })).toHaveLength(lines.length);
  });
});

describe.each([
  ['Zod 3', zod3],
  ['Zod 4', zod4],
])('a union of %s', (_, z) => {
  const s3 = z.object({ type: z.literal('s3'), bucket: z.string(), region: z.string() });
  const linesFor = (...branches: unknown[]) => {
    const { error } = z.object({ store: z.union(branches) }).safeParse(locator.parse(APP).get([]));
    return linesIn(APP, JSON.stringify(error.issues));
  };

  test("is shown at the branch that has the value's type and tag", () => {
    expect(linesFor(z.string(), z.object({ type: z.literal('fs') }), s3)).toEqual([
      BUCKET,
      `${STORE} (nearest)`,
    ]);
  });

  test('stays whole if no branch stands out', () => {
    expect(linesFor(z.string(), z.number())).toEqual([STORE]);
  });
});

test.each([
  ['ajv', 'a.json valid\nerror:  b.json: Unexpected end of JSON input\n'],
  ['ajv', 'a.json invalid\ndata must be object\nerror:  b.json: Unexpected end of JSON input\n'],
  ['ajv', 'schema s.json is invalid\nerror: schema is invalid: data/type must be array\n'],
  ['ajv', { valid: false, errors: null }],
  ['snyk', { ok: false, error: 'Authentication error', path: '.' }],
  ['check-jsonschema', { status: 'fail' }],
  ['the validator', { success: false, issues: [] }],
])('a failure of %s is no pass: %j', (tool, input) => {
  expect(() => readFindings(input, { file: 'a' })).toThrow(`${tool} failed: `);
});

test('a file that check-jsonschema could not parse is a finding', () => {
  const output = {
    status: 'fail',
    errors: [],
    parse_errors: [{ filename: 'a.yaml', message: 'm' }],
  };
  expect(readFindings(output)).toMatchObject([{ file: 'a.yaml', message: 'm' }]);
});
