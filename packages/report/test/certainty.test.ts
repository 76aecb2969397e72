import { openTerraformFolder } from '@pathspan/hcl';
import { annotate, formatReport, readFindings } from '@pathspan/report';
import { locator, outputOf, reader, reportOf } from './annotated.js';

const fix = { set: 0 };

describe('doubt', () => {
  const twins = 'kind: A\nx: 1\n---\nkind: A\nx: 2\n';
  const branches = 'a:\n  {{- if .b }}\n  x: 1\n  {{- else }}\n  x: 2\n  {{- end }}\n';
  const conditional = 'a:\n  {{- if .b }}\n  - x: 1\n  {{- end }}\n  - x: 2\n';

  test.each([
    [twins, '[kind=A].x', 'it fits 2 documents, at lines 2, 5'],
    [branches, 'a.x', 'it fits 2 places, at lines 3, 5'],
    [conditional, 'a[0].x', 'the text does not settle the index; it may also be at line 5'],
  ])('in %j about %s is said, and refuses the fix', (text, path, doubt) => {
    const files = { ...reader({ 'a.yaml': text }), write: jest.fn() };
    const report = reportOf({ 'a.yaml': text }, { path, message: 'm', fix }, { files });
    expect(files.write).not.toHaveBeenCalled();
    expect(report.annotations[0].note).toContain(`uncertain match: ${doubt}`);
    expect(report.annotations[0].refusal).toMatch(/^the place is not certain/);
  });
});

test('the reader of files can refuse their fixes', () => {
  const files = {
    name: (file: string) => file.replace('./', ''),
    read: () => 'a: 1\n',
    refuseFixes: (file: string, spelling: string) =>
      file === 'b.yaml' ? `${spelling} is vendored` : undefined,
    write: jest.fn(),
  };
  const findings = ['a.yaml', './b.yaml'].map((file) => ({ file, path: 'a', message: 'm', fix }));
  const { annotations } = annotate(findings, { locator, files });
  expect(files.write.mock.calls.map(([file]) => file)).toEqual(['a.yaml']);
  expect(annotations).toMatchObject([{ file: 'b.yaml', refusal: './b.yaml is vendored' }]);
});

test("the tool's own line stands in for a path without a match, but not for a nearest one", () => {
  const findings = ['nope.x', 'a.nope'].map((path) => ({ path, line: 3, message: 'm' }));
  expect(outputOf('line', { 'a.yaml': 'a:\n  b: 1\n  c: 2\n' }, findings)).toBe(
    'a.yaml:3:3: error: m (no match: nope.x was not found; shown at the line that the tool gave)\n' +
      'a.yaml:1:1: error: m (nearest match: a has no nope)\n',
  );
});

describe("a plan's index among blocks", () => {
  const text = `resource "g" "web" {
  ingress {
    port = 443
  }
  ingress {
    port = 22
  }
  egress {
    cidrs = ["a", "b"]
  }
}
`;
  const files = {
    ...reader({}),
    folder: (name: string) =>
      openTerraformFolder(name, { locator, files: { list: () => ['main.tf'], read: () => text } }),
  };
  const noteOf = (finding: object) =>
    reportOf({ infra: '' }, { message: 'm', ...finding }, { files }).annotations[0].note;

  test('is uncertain in a source folder', () => {
    expect(noteOf({ path: 'g.web.ingress[0].port' })).toBe(
      'uncertain match: a plan lists the ingress blocks in an order of its own; they are at lines 2, 5',
    );
  });

  test.each([
    { path: 'g.web.egress[0].cidrs[1]' },
    { path: 'resource.g.web[0].ingress[0].port' },
    { path: 'g.web.ingress[0].port', plan: false },
  ])('is no concern of %j', (finding) => expect(noteOf(finding)).toBeUndefined());
});

describe('a folder of resources', () => {
  const pod = (name: string, namespace = '') =>
    `kind: Pod\nmetadata: {name: ${name}, namespace: "${namespace}"}\nx: 1\n`;
  const texts = {
    'k8s/a.yaml': `${pod('web', 'a')}---\n${pod('twin')}`,
    'k8s/b.yaml': `# b\n${pod('web', 'b')}---\n${pod('solo')}`,
    'k8s/c.yaml': pod('twin'),
    'k8s/gone.yaml': undefined,
  };

  function search(findings: object[], more = {}) {
    const read = jest.fn((file: string) => texts[file] ?? reader({}).read(file));
    const list = (name: string) => (name === 'k8s' ? Object.keys(texts) : undefined);
    const input = findings.map((finding) => ({ path: 'x', message: 'm', ...finding }));
    const report = annotate(readFindings(input, { file: 'k8s' }), {
      locator,
      files: { read, list, ...more },
    });
    return { ...report, read, lines: formatReport(report, 'line').trimEnd().split('\n') };
  }
  const named = (name: string, namespace?: string) => ({
    resource: { kind: 'Pod', name, namespace },
  });

  test('is searched by kind, name and namespace, reading each file once', () => {
    const { lines, read, warnings } = search([
      named('web', 'b'),
      named('web', 'a'),
      named('solo', 'default'),
      named('web', 'c'),
    ]);
    expect(lines).toEqual([
      'k8s/b.yaml:4:1: error: m',
      'k8s/a.yaml:3:1: error: m',
      'k8s/b.yaml:8:1: error: m',
      'k8s:1:1: error: m (no match: the folder has no Pod named "web" in the namespace "c")',
    ]);
    expect(read.mock.calls.flat()).toEqual(Object.keys(texts));
    expect(warnings).toMatchObject([{ file: 'k8s/gone.yaml' }]);
  });

  test('shares repeated findings among twins in several files, and says so', () => {
    const note = '(uncertain match: it fits 2 resources, at k8s/a.yaml:7, k8s/c.yaml:3)';
    expect(search([named('twin'), named('twin')]).lines).toEqual([
      `k8s/a.yaml:7:1: error: m ${note}`,
      `k8s/c.yaml:3:1: error: m ${note}`,
    ]);
  });

  test('is fixed only where the resource is certain', () => {
    const write = jest.fn();
    const { annotations } = search(
      [named('solo'), named('twin')].map((one) => ({ ...one, fix })),
      { write },
    );
    expect(write.mock.calls.map(([file, text]) => [file, text])).toEqual([
      ['k8s/b.yaml', texts['k8s/b.yaml'].replace(/1\n$/, '0\n')],
    ]);
    expect(annotations).toMatchObject([{ refusal: expect.stringContaining('not certain') }]);
  });
});
