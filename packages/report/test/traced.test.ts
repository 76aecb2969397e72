import { formatPath } from '@pathspan/core';
import type { Tracer } from '@pathspan/core';
import { generatedTracer } from '@pathspan/core/adapter';
import { annotate, describeTrail, formatReport, readFindings } from '@pathspan/report';
import { locator, reader } from './annotated.js';

const parse = (text: string) => locator.parse(text, { format: 'yaml' });
const values = parse('# production\nreplicas: 1\n');
const template = parse('kind: Deployment\nspec:\n  replicas: {{ .Values.replicas }}\n');
const object = (name: string, namespace: string) =>
  `kind: Deployment\nmetadata: {name: ${name}, namespace: ${namespace}}\nspec: {replicas: 1, paused: x}\n`;

/** The documents that the tracer was asked about. */
let asked: number[];

function tracerOf(...documents: string[]): Tracer {
  asked = [];
  return generatedTracer({
    generated: parse(documents.join('---\n')),
    warnings: ['a helper could not be followed'],
    absenceHint: 'the scanner may have seen another release',
    originOf(document, path) {
      asked.push(document);
      const printed = { file: 'chart/d.yaml', source: template };
      const spec = template.locate('spec');
      if (formatPath(path) === 'spec.paused') {
        return {
          ...printed,
          location: { ...spec, match: 'nearest' },
          trail: [],
          note: 'it is random',
        };
      }
      if (formatPath(path) !== 'spec.replicas') return { ...printed, location: spec, trail: [] };
      const range = template.locate('spec.replicas').value;
      const trail = [{ ...printed, range, role: 'printed by' }];
      return { file: 'prod.yaml', source: values, location: values.locate('replicas'), trail };
    },
  });
}

function reportOf(finding: object, tracer = tracerOf(object('eu-shop', 'a')), files = reader({})) {
  const findings = readFindings(
    { path: 'spec.replicas', message: 'm', ...finding },
    { traced: true },
  );
  return annotate(findings, { locator, files, tracer, tracedFile: 'chart/Chart.yaml' });
}

const shop = { kind: 'Deployment', name: 'eu-shop' };

test.each([undefined, 'stdin', '-', 'rendered.yaml'])(
  'a finding about the file %s lands at the origin, whatever its line',
  (file) => {
    expect(formatReport(reportOf({ file, line: 3, resource: shop }), 'line')).toBe(
      'prod.yaml:2:1: error: m (printed by chart/d.yaml:3)\n',
    );
  },
);

test('the trail shows in every output', () => {
  const report = reportOf({ resource: shop });
  const parsed = (output) => JSON.parse(formatReport(report, output));
  expect(parsed('json')[0].trail).toEqual([
    { file: 'chart/d.yaml', line: 3, column: 13, role: 'printed by' },
  ]);
  expect(parsed('sarif').runs[0].results[0].relatedLocations).toMatchObject([
    { physicalLocation: { artifactLocation: { uri: 'chart/d.yaml' }, region: { startLine: 3 } } },
  ]);
  expect(parsed('rdjson').diagnostics[0].related_locations).toMatchObject([
    { location: { path: 'chart/d.yaml' } },
  ]);
  expect(formatReport(report, 'pretty')).toMatch(
    /> 2 \| replicas: 1\n.*\n {2}printed by chart\/d.yaml:3:13\n {2}> 3 \| {3}replicas: \{\{/,
  );
  for (const output of ['github', 'gitlab'] as const) {
    expect(formatReport(report, output)).toContain('m (printed by chart/d.yaml:3)');
  }
});

test.each([
  ['another name', { resource: { ...shop, name: 'shop' } }, 'Deployment named "shop"'],
  ['another kind', { resource: { ...shop, kind: 'Job' } }, 'Job named "eu-shop"'],
  [
    'another namespace',
    { resource: { ...shop, namespace: 'b' } },
    'Deployment named "eu-shop" in the namespace "b"',
  ],
  [
    'conditions that no document meets',
    { path: '[kind=Deployment][metadata.name=shop].spec.replicas' },
    'shop',
  ],
])('a finding with %s is never shown at a look-alike', (_, finding, absent) => {
  const [{ file, location, note }] = reportOf({ ...finding, line: 7 }).annotations;
  expect([file, location.match, location.line]).toEqual(['chart/Chart.yaml', 'none', 1]);
  expect(note).toMatch(
    /^no match: the build has no .*; the scanner may have seen another release$/,
  );
  expect(note).toContain(absent);
  expect(asked).toEqual([]);
});

test('the namespace chooses among resources of one name, and without it they tie', () => {
  const twins = () => tracerOf(object('eu-shop', 'a'), object('eu-shop', 'b'));
  const noteFor = (resource: object) => reportOf({ resource }, twins()).annotations[0].note;
  expect(noteFor({ ...shop, namespace: 'b' })).toBeUndefined();
  expect(asked).toEqual([1]);
  expect(noteFor(shop)).toBe('uncertain match: it fits 2 places of the build');
});

test.each([
  ['spec.replicaz', 'nearest match: spec has no replicaz; did you mean replicas?'],
  ['spec.paused', 'uncertain match: it is random'],
  ['a[', expect.stringMatching(/^no match: malformed path/)],
])('the note for %s says why the place is not exact', (path, note) => {
  expect(reportOf({ resource: shop, path }).annotations).toMatchObject([{ note }]);
});

test('a fix is not applied, and the report says why', () => {
  const files = { ...reader({}), write: jest.fn() };
  const report = reportOf({ resource: shop, fix: { set: 2 } }, undefined, files);
  expect(files.write).not.toHaveBeenCalled();
  expect(report.annotations).toMatchObject([
    { suggestion: undefined, refusal: expect.stringContaining('not applied while tracing') },
  ]);
  expect(report.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^prod.yaml: cannot fix: fixes are not applied while tracing/),
    'a helper could not be followed',
  ]);
});

test('a trail is named briefly', () => {
  const roles = ['made from', 'made from', 'printed by', 'included by'];
  expect(describeTrail(roles.map((role, at) => ({ file: 'a', line: at + 1, role })))).toBe(
    'made from a:1, a:2, printed by a:3, …',
  );
});
