import { folderWith } from './folder-with.js';

const manyLines = Array.from({ length: 3000 }, (_, id) => `{"id": ${id}}\r\n`).join('');
const { run } = folderWith({
  'a.yaml': 'name: shop\nbig: 12345678901234567890\nlist: [{x: 1}, {x: no}]\nnothing: null\n',
  'two.yaml': 'a: 1\n---\na: 2\n',
  'trailing.yaml': 'a: 1\n---\n',
  'tagged.yaml': 'a: !secret x\n',
  'stack.yaml': 'Resources:\n  B:\n    Type: AWS::S3::Bucket\n    Name: !Ref N\n',
  'broken.json': '{"a": 1, "b": [',
  'main.tf': 'a "b" {\n  c = var.x\n  d = 12345678901234567890\n}\n',
  'rows.csv': 'id;user.name\n007;Ann\n2;"B\no"\n',
  'rows.jsonl': '{"a": "=1+1", "n": -5}\n\n{"b": {"c": 12345678901234567890}}\n',
  'late-error.jsonl': `${manyLines}{"id": }\n`,
  'scalar.jsonl': `${manyLines}5\n`,
});

describe('get', () => {
  test.each([
    [['name'], 'shop\n'],
    [['big'], '12345678901234567890\n'],
    [['nothing'], 'null\n'],
    [['list[0]'], '{\n  "x": 1\n}\n'],
    [['list[*].x'], '1\nno\n'],
    [['name', '--output', 'json'], '"shop"\n'],
    [['list[*].x', '--to', 'json', '--indent', '0'], '[1,"no"]\n'],
    [['list[1]', '--to', 'yaml'], 'x: "no"\n'],
  ])('%j prints %j', (args, stdout) => {
    expect(run(['get', 'a.yaml', ...args])).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('prints nothing for an inexact match', () => {
    expect(run(['get', 'a.yaml', 'list[0].y'])).toMatchObject({ status: 1, stdout: '' });
  });

  test('gives no value of a broken file', () => {
    expect(run(['get', 'broken.json', 'a'])).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('convert', () => {
  const convert = (file, to, ...flags) => run(['convert', file, '--to', to, ...flags]);

  test("gives hcl2json's shape for HCL, with all digits", () => {
    expect(convert('main.tf', 'jsonl').stdout).toBe(
      '{"a":{"b":[{"c":"${var.x}","d":12345678901234567890}]}}\n',
    );
  });

  test("writes CloudFormation's long form, and warns of any other tag", () => {
    expect(convert('stack.yaml', 'jsonl')).toMatchObject({
      stdout: expect.stringContaining('"Name":{"Ref":"N"}'),
      stderr: '',
    });
    expect(convert('tagged.yaml', 'json').stderr).toMatch(/^tagged\.yaml:1:4: warning: .*!secret/);
  });

  test('names the place of what a format cannot hold', () => {
    const refused = (place) => ({ status: 2, stdout: '', stderr: expect.stringContaining(place) });
    expect(run(['convert', '-', '--to', 'toml'], 'a: 1\nb: null\n')).toMatchObject(
      refused('<stdin>:2:1'),
    );
    expect(convert('two.yaml', 'toml')).toMatchObject(refused('two.yaml:3:1'));
  });

  test('makes a JSON list of several documents, and says so', () => {
    const { stdout, stderr } = convert('two.yaml', 'json');
    expect(JSON.parse(stdout)).toEqual([{ a: 1 }, { a: 2 }]);
    expect(stderr).toMatch(/^two\.yaml:3:1: warning: /);
    expect(JSON.parse(convert('two.yaml', 'json', '--document', '1').stdout)).toEqual({ a: 2 });
    expect(JSON.parse(convert('trailing.yaml', 'json').stdout)).toEqual({ a: 1 });
  });

  test('streams CSV to JSON Lines with its options', () => {
    expect(convert('rows.csv', 'jsonl', '--typed', '--nested').stdout).toBe(
      '{"id":"007","user":{"name":"Ann"}}\n{"id":2,"user":{"name":"B\\no"}}\n',
    );
  });

  test('gives a line a row also for CSV that is recognised by its content', () => {
    expect(run(['convert', '-', '--to', 'jsonl'], 'a,b\n1,2\n3,4\n').stdout).toBe(
      '{"a":"1","b":"2"}\n{"a":"3","b":"4"}\n',
    );
  });

  test('finds every column of JSON Lines, and guards formulas', () => {
    expect(convert('rows.jsonl', 'csv').stdout).toBe(
      "a,n,b.c\n'=1+1,-5,\n,,12345678901234567890\n",
    );
    expect(convert('rows.jsonl', 'csv', '--no-formula-guard').stdout).toContain('\n=1+1,');
    const piped = run(['convert', '-', '--format', 'jsonl', '--to', 'csv'], '{"a":1}\n{"b":2}');
    expect(piped.stdout).toBe('a,b\n1,\n,2\n');
  });

  test.each(['late-error.jsonl', 'scalar.jsonl'])(
    'names the true line of a fault in %s',
    (file) => {
      expect(convert(file, 'csv')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`${file}:3001:`),
      });
    },
  );
});
