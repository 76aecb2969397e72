import { folderWith } from './folder-with.js';

const { run } = folderWith({
  'a.yaml': 'kind: Pod\nmetadata:\n  name: web\nport: x\n',
  'main.tf': 'resource "aws_s3_bucket" "b" {\n  acl = "public-read"\n}\n',
});
const annotate = (input: string) => run(['annotate', '--file', 'a.yaml'], input);

test.each([
  ['check-jsonschema', 'ok -- validation done\nError: schemafile could not be parsed\n'],
  ['ajv', 'a.yaml valid\nYAMLException: bad indentation\n'],
  ['kyverno', 'apiVersion: wgpolicyk8s.io/v1alpha2\nresults: []\nError: failed to load\n'],
  ['kubectl', 'pod/web created\npanic: runtime error\n'],
])('a crash after the clean output of %s is no pass, and gives no empty report', (_, input) => {
  expect(run(['annotate', '--file', 'a.yaml', '-o', 'json'], input)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(' failed: '),
  });
});

test.each([
  ['ajv', 'a.yaml invalid\n[{"instancePath":"/port","message":"bad"}]\nerror: no file b.yaml\n'],
  [
    'kubectl',
    'The Pod "web" is invalid: port: Invalid value: "x"\nUnable to connect to the server',
  ],
  ['snyk', '{"path":"port","message":"bad"}\n{"ok":false,"error":"no token"}\n'],
])('the findings beside a failure of %s are reported, with status 2', (tool, input) => {
  expect(annotate(input)).toEqual({
    status: 2,
    stdout: expect.stringMatching(/^a\.yaml:4:1: error: .*\n$/),
    stderr: expect.stringContaining(`${tool} failed: `),
  });
});

test.each([{ checkov_version: '3' }, { kind: 'PolicyReport' }, { loc: [], msg: 'other' }])(
  "a finding of one's own is not taken for a tool's because of %j",
  (extra) => {
    const finding = { file: 'a.yaml', path: 'port', message: 'm', ...extra };
    expect(annotate(JSON.stringify(finding)).stdout).toBe('a.yaml:4:1: error: m\n');
  },
);

test('a resource beside a file without Kubernetes objects does not hide the path', () => {
  const resource = { kind: 'aws_s3_bucket', name: 'b' };
  const finding = { file: 'main.tf', path: 'aws_s3_bucket.b.acl', message: 'm', resource };
  expect(annotate(JSON.stringify(finding)).stdout).toBe('main.tf:2:3: error: m\n');
});

test('SARIF says that a run in which the tool failed did not succeed', () => {
  const succeeded = (input: string) =>
    JSON.parse(run(['annotate', '--file', 'a.yaml', '-o', 'sarif'], input).stdout).runs[0]
      .invocations[0].executionSuccessful;
  const finding = '{"path":"port","message":"bad"}\n';
  expect(succeeded(finding)).toBe(true);
  expect(succeeded(`${finding}{"ok":false,"error":"no token"}\n`)).toBe(false);
});
