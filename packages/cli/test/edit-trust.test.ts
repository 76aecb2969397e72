import * as fs from 'node:fs';
import { folderWith } from './folder-with.js';

function edit(file, text, command, ...args) {
  const { run, path } = folderWith({ [file]: text });
  const { status, stderr } = run([command, file, ...args, '--write']);
  return { status, stderr, text: fs.readFileSync(path(file), 'utf8') };
}

test.each([
  ['a dropped input', 'x: 1\n', 'input.x', 'a.yaml:1:1: note: the path input.x sets x\n'],
  ['joined keys', 'a: {}\na.b: 1\n', 'a.b', "a.yaml:2:1: note: the path a.b sets ['a.b']\n"],
  ['nothing but a literal path', 'a: {b: 1}\na.b: 1\n', 'a.b', ''],
])('the entry is named after %s', (_, text, path, stderr) => {
  expect(edit('a.yaml', text, 'set', path, '2')).toMatchObject({ status: 0, stderr });
});

test.each([
  ['a.yaml', 'v: 0644\n', ['0755'], 'v: 0755\n', /^$/],
  ['a.yaml', 'v: 0644\n', ['0755', '--string'], 'v: "0755"\n', /^$/],
  ['a.yaml', 'v: "0644"\n', ['0755'], 'v: "0755"\n', /^$/],
  ['a.yaml', 'v: yes\n', ['no'], 'v: no\n', /^$/],
  ['a.toml', 'v = 0o644\n', ['0o755'], 'v = 0o755\n', /^$/],
  ['a.json', '{"v": 420}', ['0755'], '{"v": "0755"}', /warning: 0755 is written as a string/],
  [
    'a.yaml',
    'v: !vault |\n  abc\n',
    ['plain'],
    'v: !vault plain\n',
    /warning: the tag !vault stays/,
  ],
])('in %s with %j, %j changes no type in silence', (file, before, value, text, stderr) => {
  expect(edit(file, before, 'set', 'v', ...value)).toEqual({
    status: 0,
    text,
    stderr: expect.stringMatching(stderr),
  });
});

test("a folder's fix for one instance leaves the block, also in Terraform's JSON", () => {
  const text = '{"resource":{"a":{"b":{"count":3},"c":{"for_each":{"k":1}},"d":{"x":1}}}}';
  const { run, path } = folderWith({ 'm/a.tf.json': text });
  const findings = ['a.b[0]', 'a.c["k"]', 'a.d'].map((address) => ({
    file: 'm',
    path: address,
    message: address,
    fix: { delete: true },
  }));
  const { stderr } = run(['annotate', '--fix'], JSON.stringify(findings));
  expect(stderr).toContain('names one instance');
  expect(fs.readFileSync(path('m/a.tf.json'), 'utf8')).toBe(text.replace(',"d":{"x":1}', ''));
});

test('a fix whose path is not literal names its entry', () => {
  const { run } = folderWith({ 'a.yaml': 'x: 1\n' });
  const finding = { file: 'a.yaml', path: 'input.x', message: 'm', fix: { set: 2 } };
  expect(run(['annotate', '--fix'], JSON.stringify(finding)).stderr).toMatch(/line 1: .* sets x/);
});

test('a lone dynamic block is no uncertain place for a finding about a plan', () => {
  const block = '  dynamic "i" {\n    for_each = [1, 2]\n    content {\n      p = 1\n    }\n  }\n';
  const { run } = folderWith({ 'm/a.tf': `resource "a" "b" {\n${block}}\n` });
  const finding = { file: 'm', path: 'a.b.i[1].p', message: 'm' };
  const { stdout } = run(['annotate'], JSON.stringify(finding));
  expect(stdout).toContain('m/a.tf:5:7');
  expect(stdout).not.toContain('uncertain');
});
