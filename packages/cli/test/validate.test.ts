import { folderWith } from './folder-with.js';

const placesOf = (stdout: string) => stdout.match(/^\S+: (error|warning)/gm);

describe('files', () => {
  const { run } = folderWith({
    'conf/twice.yaml': 'a: 1\na: 2\n',
    'conf/.ci/cut.json': '{\n  "a": ',
    'conf/fine.toml': 'a = 1\n',
    'conf/notes.txt': '{ not checked',
    'conf/node_modules/x/broken.json': '{',
    'docs/notes.txt': '',
  });

  test('a folder brings its files of known formats, but not those of others', () => {
    const { status, stdout } = run(['validate', 'conf', './conf/twice.yaml']);
    expect(stdout).toMatch(
      /^conf\/.ci\/cut.json:\d+:\d+: error: .*\nconf\/twice.yaml:2:1: warning: duplicate key.*\n$/s,
    );
    expect(stdout).not.toMatch(/notes|node_modules/);
    expect(status).toBe(1);
  });

  test('a glob brings its matches, and a duplicate key is only a warning', () => {
    const { status, stdout } = run(['validate', '**/*.{yaml,toml}']);
    expect([status, placesOf(stdout)]).toEqual([0, ['conf/twice.yaml:2:1: warning']]);
  });

  test('standard input is checked', () => {
    expect(placesOf(run(['validate', '-'], '{"a": 1, "a": 2}').stdout)).toEqual([
      '<stdin>:1:10: warning',
    ]);
  });

  test('what cannot be checked fails the run after the rest is reported', () => {
    const { status, stdout, stderr } = run([
      'validate',
      'gone.yaml',
      '*.yml',
      'docs',
      'conf/twice.yaml',
    ]);
    expect([status, placesOf(stdout)]).toEqual([2, ['conf/twice.yaml:2:1: warning']]);
    expect(stderr.trim().split('\n')).toEqual([
      'pathspan: *.yml: no file matches',
      'pathspan: docs: the folder has no file of a known format',
      'pathspan: cannot read gone.yaml: no such file',
    ]);
  });
});

/** What `validate` prints for a YAML text, without the file's name and the severity. */
function violations(schema: object | boolean, text: string) {
  const { run } = folderWith({ 's.json': JSON.stringify(schema), 'a.yaml': text });
  const { stdout, stderr } = run(['validate', 'a.yaml', '--schema', 's.json']);
  expect(stderr).toBe('');
  return stdout
    .replace(/^a.yaml:|: error/gm, '')
    .split('\n')
    .slice(0, -1);
}

describe('a schema', () => {
  test('checks each document of each format, and passes over empty ones', () => {
    const { run } = folderWith({
      's.yaml': 'type: object\nproperties: { a: { type: integer } }\n',
      'a.yaml': '---\n# nothing\n---\na: 1\n---\na: x\n---\n',
      'b.jsonl': '{"a": 1}\n{"a": "x"}\n',
      'c.toml': 'b = 1\na = "x"\n',
      'd.tfvars': 'a = "x"\n',
      'e.md': '---\na: x\n---\nText\n',
      'f.md': 'Text\n',
    });
    expect(placesOf(run(['validate', '.', '-s', 's.yaml']).stdout)).toEqual(
      ['a.yaml:6:1', 'b.jsonl:2:2', 'c.toml:2:1', 'd.tfvars:1:1', 'e.md:2:1']
        .map((place) => `${place}: error`)
        .concat('f.md:1:1: warning'),
    );
  });

  test('is not applied to a document that could be read only in part', () => {
    const found = violations({ required: ['b'] }, 'a: 1\n---\na: "x\n  y" z\n---\na: 1\n');
    expect(found.filter((line) => line.includes('required'))).toEqual([
      "1:1: must have required property 'b'",
      "6:1: must have required property 'b'",
    ]);
  });

  test.each([
    ['http://json-schema.org/draft-07/schema#', { items: [{ type: 'string' }] }],
    ['https://json-schema.org/draft/2019-09/schema', { unevaluatedItems: { type: 'string' } }],
    ['https://json-schema.org/draft/2020-12/schema', { prefixItems: [{ type: 'string' }] }],
    [undefined, { prefixItems: [{ type: 'string' }] }],
    [undefined, { items: [{ type: 'string' }] }],
  ])('of the draft %s may have %j', ($schema, keywords) => {
    expect(violations({ $schema, ...keywords }, '- 1\n')).toEqual(['1:3: must be string']);
  });

  test('checks formats, and tolerates what Ajv does not know', () => {
    const properties = {
      mail: { format: 'email', 'x-hint': 1 },
      other: { format: 'colour', pattern: String.raw`^\_` },
      big: { type: 'integer', minimum: 0 },
      price: { multipleOf: 0.01 },
      constructor: { type: 'string' },
    };
    expect(
      violations({ properties }, 'mail: x\nother: _\nbig: 12345678901234567891\nprice: 0.07\n'),
    ).toEqual(['1:1: must match format "email"']);
  });

  test('points at an unexpected key, and at the parent of a missing one', () => {
    const a = { required: ['b'], additionalProperties: false, propertyNames: { maxLength: 2 } };
    expect(violations({ properties: { a } }, 'a:\n  x/y: 1\n')).toEqual([
      "1:1: must have required property 'b'",
      '2:3: the key must NOT have more than 2 characters',
      '2:3: must NOT have additional properties: "x/y"',
    ]);
  });

  test('refers to local files, also beside one whose $id is a web address', () => {
    const { run } = folderWith({
      's/root.json':
        '{"$id": "https://example.com/v1/main", "properties": {"a": {"$ref": "parts/a.yaml#/$defs/a"}}, "$defs": {"n": {"type": "number"}}}',
      's/parts/a.yaml': '$defs:\n  a: { $ref: "../root.json#/$defs/n" }\n',
      'a.yaml': 'a: x\n',
    });
    expect(run(['validate', 'a.yaml', '-s', 's/root.json']).stdout).toBe(
      'a.yaml:1:1: error: must be number\n',
    );
  });

  test.each([
    [
      '{"$ref": "https://example.invalid/s.json"}',
      /refers to https:\/\/example.invalid\/s.json, and only local/,
    ],
    ['{"$ref": "gone.json"}', /cannot read gone.json/],
    ['{"$ref": "#/gone"}', /the reference s.json#\/gone leads to nothing/],
    ['{"type": "word"}', /schema is invalid/],
    ['{"type": ', /s.json:1:\d+: /],
    ['[]', /must hold one schema/],
  ])('%s cannot be used, and the message says why', (schema, cause) => {
    const { status, stderr } = folderWith({ 's.json': schema, 'a.yaml': 'a: 1' }).run([
      'validate',
      'a.yaml',
      '-s',
      's.json',
    ]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});

describe('of several branches', () => {
  const tagged = (kind: string, key: string) => ({
    properties: { kind: { const: kind }, [key]: { type: 'integer' }, next: { $ref: '#' } },
    required: [key],
  });
  const shapes = {
    $defs: { disc: tagged('disc', 'radius'), box: tagged('box', 'side') },
    oneOf: [{ $ref: '#/$defs/disc' }, { $ref: '#/$defs/box' }],
  };

  test.each([
    [
      'the one of the right type speaks',
      { anyOf: [{ type: 'null' }, { type: 'object', required: ['a', 'b'] }] },
      'c: 1',
      ["1:1: must have required property 'a'", "1:1: must have required property 'b'"],
    ],
    [
      'the one with the right tag speaks, behind $refs',
      shapes,
      'kind: box\nside: 1\nnext:\n  kind: disc\n  radius: x',
      ['5:3: must be integer'],
    ],
    [
      'an unknown tag gets all tags',
      shapes,
      'side: 1\nkind: ball',
      ['2:1: must be equal to one of the allowed values: "disc", "box"'],
    ],
    [
      'a wrong type gets all types',
      { anyOf: [{ type: 'string' }, { oneOf: [{ type: 'array' }, { type: 'null' }] }] },
      '1',
      ['1:1: must be string or array or null'],
    ],
    [
      'alternative keys are named together',
      { oneOf: [{ required: ['a'] }, { required: ['b'] }] },
      'c: 1',
      ["1:1: must have required property 'a' or 'b'"],
    ],
    [
      'the one whose keys fit speaks',
      {
        oneOf: [
          { required: ['git'] },
          { required: ['url'], properties: { url: { type: 'string' } } },
        ],
      },
      'x: 1\nurl: 1',
      ['2:1: must be string'],
    ],
    [
      'too many fitting is one error',
      { oneOf: [{ type: 'string' }, { minimum: 0 }, { maximum: 5 }] },
      '1',
      ['1:1: must match exactly one schema in oneOf, but matches several'],
    ],
    [
      'errors beside them stay',
      {
        required: ['z'],
        allOf: [{ anyOf: [{ type: 'string' }, { type: 'null' }] }],
        if: true,
        then: { required: ['y'] },
      },
      'a: 1',
      [
        '1:1: must be string or null',
        "1:1: must have required property 'y'",
        "1:1: must have required property 'z'",
      ],
    ],
    [
      'contains is one error',
      { contains: { const: 0 } },
      '[1, 2]',
      ['1:1: must contain at least 1 valid item(s)'],
    ],
  ])('%s', (_, schema, text, expected) => {
    expect(violations(schema, text)).toEqual(expected);
  });
});
