import { createLocator } from '@pathspan/core';
import { openTerraformFolder } from '@pathspan/hcl';
import { annotate } from '@pathspan/report';
import { yaml } from '@pathspan/yaml';
import { locator, placesIn, reader, reportOf } from './annotated.js';

test('reads each file once, whatever the order and spelling, and keeps the order of findings', () => {
  const read: string[] = [];
  const progress: number[][] = [];
  const findings = ['a.yaml', 'b.yaml', './a.yaml'].map((file) => ({
    file,
    path: 'x',
    message: file,
  }));
  const { annotations } = annotate(findings, {
    locator,
    files: { name: (file) => file.replace('./', ''), read: (file) => (read.push(file), 'x: 1') },
    onProgress: (...counts) => progress.push(counts),
  });
  expect(read).toEqual(['a.yaml', 'b.yaml']);
  expect(annotations.map(({ file }) => file)).toEqual(['a.yaml', 'b.yaml', 'a.yaml']);
  expect(progress).toEqual([
    [1, 2],
    [2, 2],
  ]);
});

test.each([
  ['a malformed path', { file: 'a.yaml', path: 'a[' }, /malformed path/],
  ['a path of the wrong type', { file: 'a.yaml', path: 7 }, /malformed path/],
  ['a missing file', { file: 'gone.yaml', path: 'a' }, /^gone.yaml: no such file$/],
  ['an unknown format', { file: 'notes', path: 'a' }, /cannot tell the format/],
  ['a binary file', { file: 'blob.yaml', path: 'a' }, /binary/],
  ['a limit passed', { file: 'deep.yaml', path: 'a' }, /deeper than 3/],
])('keeps a finding with %s, and warns', (_, finding, cause) => {
  const files = {
    'a.yaml': 'b: 1\na: 2',
    notes: 'Some words',
    'blob.yaml': new Uint8Array([1, 0, 0, 2, 0xff, 3, 0, 0, 0, 9]),
    'deep.yaml': 'a: [[[[1]]]]',
  };
  const strict = createLocator({ adapters: [yaml()], limits: { maxDepth: 3 } });
  const findings = [
    { ...finding, message: 'm' },
    { path: 'a', message: 'm' },
  ];
  const { annotations, warnings } = reportOf(files, findings, { locator: strict });
  expect(annotations).toMatchObject([
    {
      file: finding.file,
      location: { match: 'none', line: 1, column: 1 },
      note: expect.stringMatching(/^no match/),
    },
    { location: { match: 'exact', line: 2 }, note: undefined },
  ]);
  expect(warnings).toEqual([{ file: finding.file, message: expect.stringMatching(cause) }]);
});

test('answers in a broken file, and warns of its error', () => {
  const { annotations, warnings } = reportOf({ 'a.json': '{"a": 1,\n"b": ' }, [
    { path: 'a', message: 'm' },
  ]);
  expect(annotations[0].location).toMatchObject({ match: 'exact', line: 1, column: 2 });
  expect(warnings[0].message).toMatch(/^a.json:\d+:\d+: /);
});

test('places a line in a file of any format', () => {
  const findings = [2, 9].map((line) => ({ line, message: 'm' }));
  const { annotations, warnings } = reportOf({ Dockerfile: 'FROM a\n  USER root \n' }, findings);
  expect(annotations).toMatchObject([
    { region: { start: { line: 2, column: 3 }, end: { column: 12 } }, note: undefined },
    { location: { line: 1 }, note: 'no match: the file has no line 9' },
  ]);
  expect(warnings).toEqual([]);
});

test('looks only in the document that a finding names', () => {
  const findings = [{ path: 'a', document: 1 }, { document: 1 }].map((one) => ({
    ...one,
    message: 'm',
  }));
  expect(placesIn('a: 1\n---\nb: 1\na: 2\n', findings)).toEqual(['4: ▶a: 2', '3: ▶b: 1']);
});

test('says when a path fits several documents', () => {
  const findings = ['a', 'b', '[DocId: 0].a'].map((path) => ({ path, message: 'm' }));
  const { annotations } = reportOf({ 'a.yaml': 'a: 1\n---\na: 2\nb: 1\n' }, findings);
  expect(annotations.map(({ note }) => note)).toEqual([
    'uncertain match: it fits 2 documents, at lines 1, 3',
    undefined,
    undefined,
  ]);
});

describe('fixes', () => {
  type Request = [path: string, fix?: object];
  const remove = { delete: true };

  function fixed(file: string, text: string, ...requests: Request[]) {
    const written: string[] = [];
    const files = {
      ...reader({ [file]: text }),
      write: (_: string, next: string) => void written.push(next),
    };
    const findings = requests.map(([path, fix]) => ({ path, fix, message: path }));
    return { ...reportOf({ [file]: text }, findings, { files }), written };
  }

  test('are written once for a file', () => {
    const result = fixed(
      'a.yaml',
      'a: 1 # c\nb: 2\nc: 3\n',
      ['a', { set: 'no' }],
      ['b', remove],
      ['c', { set: null }],
    );
    expect(result.written).toEqual([expect.stringMatching(/^a: ['"]no['"] # c\nc: null\n$/)]);
    expect(result.fixed).toHaveLength(3);
    expect(result.annotations).toEqual([]);
  });

  test('that add to the same missing parent share it', () => {
    const { written } = fixed('a.yaml', 'a: 1\n', ['s.x', { set: 1 }], ['s.z', { set: 2 }]);
    expect(written).toEqual(['a: 1\ns:\n  x: 1\n  z: 2\n']);
  });

  test('remove the items that were meant, with their commas', () => {
    const { written } = fixed(
      'a.json',
      '[0, 1, 2, 3]',
      ['[0]', remove],
      ['[2]', remove],
      ['[3]', remove],
      ['[0]', remove],
    );
    expect(written).toEqual(['[1]']);
  });

  test('find an item that another fix renames', () => {
    const { written } = fixed(
      'a.yaml',
      '- name: a\n',
      ['[a].name', { set: 'b' }],
      ['[a].x', { set: 1 }],
    );
    expect(written).toEqual(['- name: b\n  x: 1\n']);
  });

  test.each(['p./pets', '/p/~1pets', '#/p/%7E1pets'])('add the key that %s names', (path) => {
    const { written } = fixed('a.json', '{"a": 1, "p": {}}', ['a', { set: 2 }], [path, { set: 3 }]);
    expect(JSON.parse(written[0])).toEqual({ a: 2, p: { '/pets': 3 } });
  });

  test('fill an empty file', () => {
    expect(fixed('a.yaml', '', ['a', { set: 1 }], ['b', { set: 2 }]).written).toEqual([
      'a: 1\nb: 2\n',
    ]);
  });

  test('with a wildcard edit every match', () => {
    const { written } = fixed(
      'a.yaml',
      '- {x: 1, y: 1}\n- {x: 2, y: 1}\n',
      ['[*].x', { set: 0 }],
      ['[*].y', remove],
    );
    expect(written).toEqual(['- {x: 0}\n- {x: 0}\n']);
  });

  test.each<[string, Request]>([
    ['the same entry', ['a.b', { set: 3 }]],
    ['its parent', ['a', remove]],
  ])('collide with a later one for %s, which is reported', (_, later) => {
    const { written, annotations, warnings } = fixed(
      'a.yaml',
      'a:\n  b: 1\n',
      ['a.b', { set: 2 }],
      later,
    );
    expect(written).toEqual(['a:\n  b: 2\n']);
    expect(annotations).toMatchObject([{ refusal: 'it collides with the fix for "a.b"' }]);
    expect(warnings).toHaveLength(1);
  });

  test('leave the other findings at their places in the new text', () => {
    const { annotations } = fixed('a.yaml', '- a\n- b\n- c\n', ['[0]', remove], ['[1]'], ['[0]']);
    expect(annotations).toMatchObject([
      {
        location: { match: 'exact', line: 1, column: 3 },
        excerpt: expect.stringContaining('> 1 | - b'),
      },
      { location: { match: 'nearest' }, note: 'nearest match: a fix removed the entry' },
    ]);
  });

  test('that would change more than was asked are refused', () => {
    const { written, annotations } = fixed('a.yaml', 'a: &x {k: 1}\nb: *x\n', ['b.k', { set: 2 }]);
    expect(written).toEqual([]);
    expect(annotations[0].refusal).toMatch(/alias/);
  });

  test('count as not applied if the file cannot be written', () => {
    const write = () => {
      throw new Error('the disk is full');
    };
    const findings = [
      { path: 'a', message: 'm', fix: remove },
      { path: 'b', message: 'm' },
    ];
    const files = { 'a.yaml': 'a: 1\nb: 2\n' };
    expect(reportOf(files, findings, { files: { ...reader(files), write } })).toMatchObject({
      fixed: [],
      annotations: [{ refusal: 'the disk is full' }, { location: { line: 2 } }],
    });
  });
});

describe('a Terraform folder', () => {
  const texts: Record<string, string> = {
    'infra/main.tf':
      'module "net" {\n  source = "./net"\n}\nmodule "far" {\n  source = "a/b/c"\n}\n',
    'infra/net/a.tf': 'resource "aws_subnet" "a" {\n  count = 2\n  public = true\n}\n',
  };
  const list = (folder: string) =>
    Object.keys(texts).flatMap((file) =>
      file.replace(/\/[^/]*$/, '') === folder ? [file.split('/').at(-1)] : [],
    );
  const folder = (name: string) =>
    name in texts
      ? undefined
      : openTerraformFolder(name, { locator, files: { list, read: (file) => texts[file] } });
  const findings = [
    { file: 'infra', path: 'module.net.aws_subnet.a[1].public', message: 'm', fix: { set: false } },
    { file: 'infra', path: 'module.far.aws_vpc.b.x', message: 'm', fix: { set: 1 } },
    { file: 'empty', path: 'a', message: 'm' },
  ];

  test('gives each finding the file that has its address', () => {
    expect(
      reportOf(texts, findings, { files: { ...reader(texts), folder } }).annotations,
    ).toMatchObject([
      { file: 'infra/net/a.tf', location: { match: 'exact', line: 3 } },
      { file: 'infra/main.tf', location: { match: 'nearest', line: 4 }, suggestion: undefined },
      { file: 'empty', location: { match: 'none' } },
    ]);
  });

  test('is fixed in that file, and never in the call of an absent module', () => {
    const write = jest.fn();
    reportOf(texts, findings, { files: { ...reader(texts), folder, write } });
    expect(write.mock.calls.map(([file, text]) => [file, text])).toEqual([
      ['infra/net/a.tf', texts['infra/net/a.tf'].replace('true', 'false')],
    ]);
  });
});
