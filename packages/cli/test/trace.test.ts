import { readdirSync } from 'node:fs';
import { describeWithHelm, describeWithKubectl } from '../../../test/real-tools.js';
import { folderWith } from './folder-with.js';

const pod = (name: string, hostPID: string) =>
  `apiVersion: v1\nkind: Pod\nmetadata:\n  name: ${name}\nspec:\n  hostPID: ${hostPID}\n`;
const chartFile = (name: string) => `apiVersion: v2\nname: ${name}\nversion: 1.0.0\n`;

const { run, path } = folderWith({
  'chart/Chart.yaml': chartFile('shop'),
  'chart/values.yaml': 'api: false\nweb: false\n',
  'chart/templates/api.yaml': pod('{{ .Release.Name }}-api', '{{ .Values.api }}'),
  'chart/templates/web.yaml': pod('{{ .Release.Name }}-web', '{{ .Values.web }}'),
  'prod.yaml': '# production\nweb: true\n',
  'saved/web.yaml': pod('eu-web', 'true'),
  'broken-chart/Chart.yaml': chartFile('broken'),
  'broken-chart/templates/a.yaml': 'a: {{ required "give a" .Values.a }}\n',
  'base/kustomization.yaml': 'resources:\n  - pod.yaml\n',
  'base/pod.yaml': pod('shop', 'false'),
  'prod/kustomization.yaml':
    'resources:\n  - ../base\nnamePrefix: prod-\npatches:\n  - path: open.yaml\n',
  'prod/open.yaml': pod('shop', 'true'),
  'broken/kustomization.yaml': 'resources:\n  - absent.yaml\n',
});

const about = (name: string, more = {}) =>
  JSON.stringify({ resource: { kind: 'Pod', name }, path: 'spec.hostPID', message: 'm', ...more });

test.each([
  [['trace', 'prod', 'a', '--values', 'prod.yaml'], '--values is for a Helm chart, but prod is a'],
  [['trace', 'chart', 'a', '--allow-remote'], '--allow-remote is for a kustomization'],
  [['trace', 'saved', 'a'], 'name a folder with Chart.yaml'],
  [['trace', 'prod.yaml', 'a'], 'it is a file'],
  [['annotate', '--release', 'eu'], '--release needs --trace'],
])('%j is refused before anything runs', (args, message) => {
  expect(run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test.each([
  ['chart', /^pathspan: .*install Helm.*\n$/],
  ['prod', /^pathspan: .*install kustomize.*\n$/],
])('without its program, %s gets one line that says what to install', (source, line) => {
  const env = { PATH: '', PATHSPAN_HELM: '', PATHSPAN_KUSTOMIZE: '' };
  expect(run(['trace', source, 'kind'], '', '.', env)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(line),
  });
});

describeWithHelm(3, 'the command on a chart', (helm) => {
  const withHelm = (args: string[], input = '') => run(args, input, '.', { PATHSPAN_HELM: helm });
  const annotate = (input: string, ...flags: string[]) =>
    withHelm(['annotate', '--trace', 'chart', '--values', 'prod.yaml', ...flags], input);

  test('prints one place for each match, and writes nothing into the chart', () => {
    expect(withHelm(['trace', 'chart', '**.hostPID', '--values', 'prod.yaml'])).toEqual({
      status: 0,
      stdout: 'chart/values.yaml:1:1\nprod.yaml:2:1\n',
      stderr: '',
    });
    expect(readdirSync(path('chart')).sort()).toEqual(['Chart.yaml', 'templates', 'values.yaml']);
  });

  test('JSON has the generated resource and the trail', () => {
    const args = ['trace', 'chart', '[metadata.name=eu-web].spec.hostPID', '--release', 'eu'];
    expect(JSON.parse(withHelm([...args, '-o', 'json']).stdout)).toMatchObject([
      {
        file: 'chart/values.yaml',
        match: 'exact',
        line: 2,
        path: ['spec', 'hostPID'],
        resource: { kind: 'Pod', name: 'eu-web' },
        trail: [{ file: 'chart/templates/web.yaml', line: 6, role: 'printed by' }],
      },
    ]);
  });

  test('a finding is shown at its value, and never at a look-alike', () => {
    const { status, stdout } = annotate(about('eu-web') + about('us-web'), '--release', 'eu');
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      'prod.yaml:2:1: error: m (printed by chart/templates/web.yaml:6)',
      expect.stringMatching(/^chart\/Chart.yaml:1:1: .*no Pod named "us-web".*--release/),
      '',
    ]);
  });

  test('a finding about a saved part of the build is about the resource in that file', () => {
    const finding = { file: 'saved/web.yaml', path: '[DocId: 0].spec.hostPID', message: 'm' };
    const input = JSON.stringify(finding);
    expect(annotate(input, '--release', 'eu').stdout).toMatch(/^prod.yaml:2:1: error: m \(printed/);
    expect(annotate(input).stdout).toContain('the build has no Pod named "eu-web"');
  });

  test("a failing build shows helm's error, also when the scanner got nothing", () => {
    expect(withHelm(['annotate', '--trace', 'broken-chart'], '{"resources":[]}')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/templates\/a.yaml:1:.*give a/),
    });
  });
});

describeWithKubectl('the command on a kustomization', (kubectl) => {
  const withKubectl = (args: string[], input = '') =>
    run(args, input, '.', { PATHSPAN_KUSTOMIZE: kubectl });

  test('a missing step is nearest, which fails only with --exact', () => {
    const args = ['trace', 'prod', 'spec.hostPID', 'spec.hostIPC'];
    expect(withKubectl(args)).toEqual({
      status: 0,
      stdout: 'prod/open.yaml:6:3\nbase/pod.yaml:5:1\n',
      stderr: expect.stringContaining('nearest match: spec has no hostIPC'),
    });
    expect(withKubectl([...args, '--exact']).status).toBe(1);
  });

  test('a fix is not applied, and the report says why', () => {
    const input = about('prod-shop', { fix: { set: false } });
    expect(withKubectl(['annotate', '--trace', 'prod', '--fix'], input)).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^prod\/open.yaml:6:3: error: m/),
      stderr: expect.stringMatching(/not applied while tracing[^]*fixed 0 findings/),
    });
  });

  test('a finding about a base follows its resource through the overlay', () => {
    const input = JSON.stringify({ file: 'base/pod.yaml', path: 'spec.hostPID', message: 'm' });
    expect(withKubectl(['annotate', '--trace', 'prod'], input).stdout).toMatch(
      /^prod\/open.yaml:6/,
    );
  });

  test("a failing build shows kustomize's error", () => {
    expect(withKubectl(['trace', 'broken', 'kind'])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('absent.yaml'),
    });
  });
});
