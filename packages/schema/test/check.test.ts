import type { Value } from '@pathspan/core';
import { compileSchema } from '@pathspan/schema';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';

/** Each violation as `path: message`. */
const check = (schema: unknown, value: unknown) =>
  compileSchema(schema as Value)
    .check(value as Value)!
    .map(({ path, message }) => `${path.join('.')}: ${message}`);

describe('numbers', () => {
  test.each([
    [1000, 1073741824, false],
    [0.07, 0.01, true],
    [0.075, 0.01, false],
    [1e21, 0.01, true],
    [1.5e-8, 1e-8, false],
    [1e22, 3, false],
    [9007199254740993n, 3, true],
    [9007199254740993n, 2, false],
    [Infinity, 1, false],
  ])('%s is a multiple of %s: %s', (value, multipleOf, expected) => {
    expect(check({ multipleOf }, value).length === 0).toBe(expected);
  });

  test('large integers are compared with all their digits', () => {
    expect(check({ maximum: 2n ** 63n - 1n }, 2n ** 63n)).toEqual([
      ': must be <= 9223372036854775807',
    ]);
    expect(check({ const: 1e21 }, 10n ** 21n)).toEqual([]);
    expect(check({ uniqueItems: true }, [2n ** 63n, 2n ** 63n + 1n])).toEqual([]);
  });
});

describe('drafts', () => {
  test('draft 4 has boolean exclusive limits, and ignores later keywords', () => {
    const schema = { $schema: DRAFT_4, minimum: 1, exclusiveMinimum: true, const: 5 };
    expect([check(schema, 1), check(schema, 2)]).toEqual([[': must be > 1'], []]);
  });

  test('a draft 4 schema that cannot work without const gets it', () => {
    expect(check({ $schema: DRAFT_4, oneOf: [{ const: 'a' }, { const: 'b' }] }, 'a')).toEqual([]);
  });

  test('draft 7 ignores what stands beside $ref', () => {
    const schema = { definitions: { s: {} }, items: { $ref: '#/definitions/s', minLength: 5 } };
    expect(check({ $schema: DRAFT_7, ...schema }, ['ab'])).toEqual([]);
    expect(check(schema, ['ab'])).toEqual(['0: must NOT have fewer than 5 characters']);
  });

  test('$dynamicRef leads to its anchor', () => {
    const schema = {
      properties: { shapes: { additionalProperties: { $dynamicRef: '#meta' } } },
      unevaluatedProperties: false,
      $defs: { shape: { $dynamicAnchor: 'meta', type: 'object' } },
    };
    expect(check(schema, { shapes: { a: { x: 1 }, b: 1 } })).toEqual(['shapes.b: must be object']);
  });

  test('a malformed keyword is named by its place', () => {
    expect(() => compileSchema({ items: { minimum: 'x' } }, { name: 's.json' })).toThrow(
      'schema is invalid: s.json#/items/minimum must be a number',
    );
  });

  test('references in a circle are an error, not a crash', () => {
    expect(() => check({ $ref: '#' }, 1)).toThrow(/references lead in a circle/);
  });
});

test.each([
  ['\\Aabc\\z', 'abc', 'Aabcz'],
  ['^[[:alpha:]]+$', 'abc', 'a]'],
  ['^\\p{L}+\\-$', 'é-', 'p{L}-'],
  ['\\A(?!x)\\p{L}\\_\\Z', 'é_', 'x_'],
])('the pattern %s of another engine keeps its meaning', (pattern, good, bad) => {
  expect([good, bad].map((text) => check({ pattern }, text).length)).toEqual([0, 1]);
});

describe('a message says what would do', () => {
  const closed = (...keys: string[]) => ({
    properties: Object.fromEntries(keys.map((key) => [key, {}])),
    additionalProperties: false,
  });
  const expression = { type: 'string', pattern: '^\\$' };

  test.each([
    [
      { oneOf: [{ type: 'number' }, expression] },
      'ten',
      ': must be number, or be a string that matches pattern "^\\$"',
    ],
    [
      { ...expression, type: ['integer', 'string'] },
      'ten',
      ': must be integer, or be a string that matches pattern "^\\$"',
    ],
    [
      { anyOf: [{ type: 'boolean' }, { enum: ['auto'] }] },
      'x',
      ': must be boolean, or be equal to one of the allowed values: "auto"',
    ],
    [
      { enum: ['Always', 'Never'] },
      'always',
      ': must be equal to one of the allowed values: "Always", "Never"; did you mean "Always"?',
    ],
    [
      closed('shell'),
      { shel: 1 },
      'shel: must NOT have additional properties: "shel"; did you mean "shell"?',
    ],
    [
      { required: ['name'] },
      { nmae: 1 },
      `: must have required property 'name'; is "nmae" a typo?`,
    ],
    [
      { oneOf: [{ required: ['run'] }, { required: ['uses'] }] },
      { run: 1, uses: 1 },
      ": must have only one of these, which exclude each other: 'run', 'uses'",
    ],
    [{ not: { required: ['a', 'b'] } }, { a: 1, b: 1 }, ": must NOT have 'a' and 'b' together"],
    [
      { dependencies: { a: { not: { required: ['b'] } } } },
      { a: 1, b: 1 },
      "b: must NOT have property 'b' when property 'a' is present",
    ],
    [
      { oneOf: [{ required: ['a', 'b'] }, { required: ['c'] }] },
      {},
      ": must have required property 'a' and 'b', or 'c'",
    ],
    [{ not: { enum: ['latest'] } }, 'latest', ': must NOT be "latest"'],
    [{ not: { anyOf: [{ const: 'a' }, { const: 'b' }] } }, 'a', ': must NOT be "a"'],
    [{ oneOf: [{ maximum: 5 }, { minimum: 10 }] }, 7, ': must be <= 5, or must be >= 10'],
    [{ enum: [] }, 1, ': is not allowed'],
    [
      { anyOf: [{ required: ['size'] }, { properties: { mode: { const: 'auto' } } }] },
      { mode: 'fixed' },
      ": must have required property 'size'",
    ],
    [{ pattern: '^a\n' }, 'b', ': must match pattern "^a\\n"'],
  ])('%j of %j', (schema, value, expected) => {
    expect(check(schema, value)).toEqual([expected]);
  });

  test('every mistake in the branch that was meant', () => {
    const job = {
      oneOf: [
        { required: ['steps'], properties: { steps: { items: closed('run') } } },
        { required: ['uses'] },
      ],
    };
    expect(check(job, { steps: [{ a: 1 }, { b: 1 }, { c: 1 }] })).toEqual(
      ['0.a', '1.b', '2.c'].map((path) => expect.stringContaining(`steps.${path}: `)),
    );
  });

  test('a typo shows which branch was meant, and without a known key all are offered', () => {
    const response = {
      oneOf: [{ ...closed('description'), required: ['description'] }, { required: ['$ref'] }],
    };
    expect(check(response, { descripton: '' }).at(-1)).toMatch(/did you mean "description"/);
    expect(check(response, { x: '' })).toEqual([
      ": must have required property 'description' or '$ref'",
    ]);
  });

  test('a number is offered beside a pattern that is not the only fault', () => {
    const schema = { anyOf: [{ ...expression, minLength: 4 }, { type: 'integer' }] };
    expect(check(schema, 'ten').at(-1)).toMatch(/must be integer, or be a string that matches/);
  });

  test('a wrong value for a key that only one branch has does not rule that branch out', () => {
    const properties = { uses: {}, secrets: { const: 'inherit' } };
    const schema = { oneOf: [closed('steps'), { properties, additionalProperties: false }] };
    expect(check(schema, { uses: 1, secrets: 'all' })).toEqual([
      'secrets: must be equal to constant: "inherit"',
    ]);
  });

  describe('a tag that no branch has', () => {
    const tagged = (kind: string, key: string) => ({
      properties: { kind: { const: kind }, [key]: { type: 'integer' } },
    });
    const branches = [tagged('circle', 'radius'), tagged('square', 'side')];
    const kinds = 'kind: must be equal to one of the allowed values: "circle", "square"';

    test('does not point to a branch without tags', () => {
      const schema = { oneOf: [...branches, { required: ['$ref'] }] };
      expect(check(schema, { kind: 'line' })).toEqual([kinds]);
    });

    test('is reported with the other mistakes of the branch that it is a typo of', () => {
      expect(check({ oneOf: branches }, { kind: 'cirle', radius: 'x' })).toEqual([
        `${kinds}; did you mean "circle"?`,
        'radius: must be integer',
      ]);
    });
  });

  test('nested unions are decided when each tag follows the nested value', () => {
    const branch = (op: string) => ({ properties: { next: { $ref: '#' }, op: { const: op } } });
    let value: unknown = { op: 'd' };
    for (let depth = 0; depth < 40; depth++) value = { next: value, op: 'c' };
    expect(check({ oneOf: ['a', 'b', 'c'].map(branch) }, value)).toEqual([
      expect.stringMatching(/^(next\.){40}op: /),
    ]);
  });

  test('a key that a failing part knows is not also called unevaluated', () => {
    const schema = {
      allOf: [{ properties: { a: { type: 'string' } } }],
      unevaluatedProperties: false,
    };
    expect(check(schema, { a: 1 })).toEqual(['a: must be string']);
  });

  test('unions that are nested forty deep are explained', () => {
    const branch = (kind: string) => ({
      properties: { kind: { const: kind }, next: { $ref: '#' } },
      type: 'object',
    });
    let value: unknown = 1;
    for (let depth = 0; depth < 40; depth++) value = { kind: 'a', next: value };
    expect(check({ oneOf: [branch('a'), branch('b')] }, value)).toEqual([
      `${Array(40).fill('next').join('.')}: must be object`,
    ]);
  });
});

describe('a custom resource definition', () => {
  const definition = (spec: object) => ({
    apiVersion: 'apiextensions.k8s.io/v1',
    kind: 'CustomResourceDefinition',
    spec: {
      group: 'example.org',
      names: { kind: 'Job' },
      versions: [
        { name: 'v1', schema: { openAPIV3Schema: { type: 'object', properties: { spec } } } },
      ],
    },
  });
  const job = { apiVersion: 'example.org/v1', kind: 'Job', metadata: { name: 'a' } };
  const intOrString = {
    'x-kubernetes-int-or-string': true,
    anyOf: [{ type: 'integer' }, { type: 'string' }],
  };
  const ports = { 'x-kubernetes-list-type': 'map', 'x-kubernetes-list-map-keys': ['name'] };

  test('applies only to its kind and version', () => {
    const schema = compileSchema(definition({}) as Value);
    const others = [{ ...job, kind: 'Pod' }, { ...job, apiVersion: 'example.org/v2' }, null];
    expect([job, ...others].map((one) => schema.check(one))).toEqual([
      [],
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each([
    [{ type: 'integer' }, 'many', ['spec: must be integer']],
    [intOrString, '50%', []],
    [intOrString, true, ['spec: must be integer or string']],
    [{ items: { type: 'string', enum: ['a'], nullable: true } }, [null], []],
    [{ items: { type: 'string' } }, [null], ['spec.0: must be string']],
    [{ type: 'string' }, null, []],
    [
      { required: ['a'], properties: { a: { type: 'string' } } },
      { a: null },
      ["spec: must have required property 'a'"],
    ],
    [{ required: ['a'], properties: { a: { default: 1 } } }, {}, []],
    [{ pattern: '^(?i)(abort|warn)?$' }, 'WARN', []],
    [{ pattern: '[[:digit:]]\\z' }, 'a1', []],
    [{ pattern: '^[[:digit:]]$' }, 'd]', ['spec: must match pattern "^[[:digit:]]$"']],
    [
      { items: { format: 'duration' } },
      ['5m', '1h30m', '3d', 'soon'],
      ['spec.3: must match format "duration"'],
    ],
    [ports, [{ name: 'a' }, { name: 'a' }], ["spec.1: must NOT have the same 'name' as item 0"]],
    [{ 'x-kubernetes-preserve-unknown-fields': true }, { a: 1 }, []],
    [
      { properties: { replicas: {} } },
      { replica: 1 },
      [
        'spec.replica: unknown field "replica", which Kubernetes refuses or drops; did you mean "replicas"?',
      ],
    ],
  ])('%j of %j', (schema, spec, expected) => {
    expect(check(definition(schema), { ...job, spec })).toEqual(expected);
  });
});
