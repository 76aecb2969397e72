import { folderWith } from './folder-with.js';

const { run } = folderWith({
  'a.json': '{"default":1,"404":{"z":2.0,"1":[3.0,4]},"200":3}',
  'a.yaml': 'default: 1\n404: {z: 2.0, 1: [3.0, 4]}\n200: 3\n',
  'a.toml': 'default = 1\n404 = { z = 2.0, 1 = [3.0, 4] }\n200 = 3\n',
  'a.tfvars': 'x = {\n  default = 1\n  404 = { z = 2.0, 1 = [3.0, 4] }\n  200 = 3\n}\nb = 1\n',
  'floats.yaml': 'a: &x 3.0\nalias: *x\ntagged: !!float 2\nhex: 0xE\n',
  'twice.json': '{"a":2.0,"a":2}',
  'keys.yaml': '3.10: a\n',
  'keys.tfvars': 'x = { 3.10 = "a" }\n',
  'late.csv': Buffer.concat([Buffer.from(`a\n${'é'.repeat(40_000)}\n`), Buffer.of(0x92, 10)]),
  'years.csv': 'region,2024,2023\nnorth,5.0,4\n',
  'years.jsonl': '{"region":"north","2024":5.0,"2023":4}\n',
  'nested.csv': 'sales.2024,id,sales.2023\n5,a,4\n',
  'header.csv': 'b,2,a\n',
  'tags.csv': 'tags\nred|blue\ngreen|grey\n',
  'stray.yaml': Buffer.concat([Buffer.from('city: Zürich Köln\nnote: a'), Buffer.of(0x92, 10)]),
  'sjis.json': Buffer.from([...Buffer.from('{"k": "'), 0x95, 0x5c, ...Buffer.from('"}')]),
  'sjis.csv': Buffer.from([...Buffer.from('k\n'), 0x95, 0x5c]),
});
const ORDERED = '{"default":1,"404":{"z":2.0,"1":[3.0,4]},"200":3}';

test.each([
  ['convert a.json --to jsonl', `${ORDERED}\n`],
  ['convert a.yaml --to jsonl', `${ORDERED}\n`],
  ['convert a.toml --to jsonl', `${ORDERED}\n`],
  ['convert a.tfvars --to jsonl', `{"x":${ORDERED},"b":1}\n`],
  ['get a.yaml --indent 0', `${ORDERED}\n`],
  [
    'convert a.json --to yaml --indent 0',
    '{ default: 1, "404": { z: 2.0, "1": [ 3.0, 4 ] }, "200": 3 }\n',
  ],
  ['convert a.json --to toml', 'default = 1\n200 = 3\n\n[404]\nz = 2.0\n1 = [3.0, 4]\n'],
  ['get a.toml 404.z', '2.0\n'],
  ['get floats.yaml *', '3.0\n3.0\n2.0\n14\n'],
  ['get a.toml 404.z --to yaml', '2.0\n'],
  ['get a.toml 404.1[*] --to json --indent 0', '[3.0,4]\n'],
  ['convert years.csv --to csv --typed', 'region,2024,2023\nnorth,5.0,4\n'],
  ['convert years.csv --to jsonl', '{"region":"north","2024":"5.0","2023":"4"}\n'],
  ['convert years.csv --to jsonl --typed', '{"region":"north","2024":5.0,"2023":4}\n'],
  ['convert years.jsonl --to csv', 'region,2024,2023\nnorth,5.0,4\n'],
  ['convert nested.csv --to jsonl --nested', '{"sales":{"2024":"5","2023":"4"},"id":"a"}\n'],
  ['convert nested.csv --to csv --nested', 'sales.2024,id,sales.2023\n5,a,4\n'],
  ['convert header.csv --to tsv', 'b\t2\ta\n'],
  ['convert tags.csv --to jsonl', '{"tags":"red|blue"}\n{"tags":"green|grey"}\n'],
  ['get sjis.json k --encoding shift_jis', '表\n'],
  ['convert sjis.csv --to jsonl --encoding shift_jis', '{"k":"表"}\n'],
])('%s changes no value, order or type', (command, stdout) => {
  expect(run(command.split(' '))).toEqual({ status: 0, stdout, stderr: '' });
});

test('one stray byte spoils no other letter', () => {
  const stderr = expect.stringMatching(/2:8: warning: .*--encoding/);
  expect(run(['get', 'stray.yaml', 'city'])).toEqual({
    status: 0,
    stdout: 'Zürich Köln\n',
    stderr,
  });
});

test('a stray byte far into a streamed table is a warning', () => {
  expect(run(['convert', 'late.csv', '--to', 'jsonl'])).toEqual({
    status: 0,
    stdout: `{"a":"${'é'.repeat(40_000)}"}\n{"a":"’"}\n`,
    stderr: expect.stringContaining('3:1: warning'),
  });
});

test('an integer that overrides a float stays an integer', () => {
  expect(run(['convert', 'twice.json', '--to', 'toml']).stdout).toBe('a = 2\n');
});

test.each(['keys.yaml', 'keys.tfvars'])('a key of %s that loses a digit gets a warning', (file) => {
  const { stderr } = run(['convert', file, '--to', 'json']);
  expect(stderr).toContain('warning: the key 3.10 is a number, and so becomes 3.1');
});
