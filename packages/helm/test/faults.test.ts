import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { traceChart } from '@pathspan/helm';
import { Header } from 'tar/header';
import { describeWithHelm } from '../../../test/real-tools.js';
import { unpack } from '../src/chart/archive.js';
import { archive, folderWith, metadata, shown } from './chart.js';

const CHART = {
  'chart/Chart.yaml': metadata('shop'),
  'chart/values.yaml': 'replicas: 1\n',
  'chart/files/note.txt': 'kept',
  'chart/templates/app.yaml':
    'kind: App\nmetadata:\n  name: {{ .Release.Name }}\n  namespace: {{ .Release.Namespace }}\n' +
    'replicas: {{ required "replicas must be given" .Values.replicas }}\n' +
    'kube: {{ .Capabilities.KubeVersion.Version }}\n',
};

test('a missing helm gets one line that says what to install', async () => {
  await expect(traceChart('.', { helm: 'no-such-helm' })).rejects.toMatchObject({
    code: 'PROGRAM_FAILED',
    message: expect.stringMatching(/^no-such-helm [^\n]*install Helm 3 or 4[^\n]*$/),
  });
});

test('an entry that would leave its archive is dropped', () => {
  const blocks = ['chart/../../outside', 'chart//absolute', 'chart/inside'].map((path) => {
    const header = new Header({ path, type: 'File', size: 0 });
    header.encode();
    return header.block;
  });
  const files = unpack(gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)])));
  expect([...files.keys()]).toEqual(['inside']);
});

describeWithHelm(3, 'faults', (helm) => {
  /** A helm that runs a line of shell first. */
  const wrapper = (line) => `#!/bin/sh\n${line}\nexec '${helm}' "$@"\n`;
  const root = folderWith({
    ...CHART,
    'old.sh': wrapper(
      'case "$*" in *--skip-schema*) echo "Error: unknown flag: --skip-schema-validation" >&2; exit 1;; esac',
    ),
    'picky.sh': wrapper('case "$*" in *instrumented*) echo "Error: not today" >&2; exit 1;; esac'),
    'slow.sh': wrapper('exec sleep 60'),
    'spy.sh': wrapper('for last; do :; done; echo "$last" >> "$0.log"'),
    'damaged/Chart.yaml': metadata('damaged'),
    'damaged/charts/db-1.0.0.tgz': archive({ 'Chart.yaml': metadata('db') }).subarray(0, 40),
  });
  const chart = join(root, 'chart');
  const testWithShell = process.platform === 'win32' ? test.skip : test;

  test('the release, the namespace and the version reach helm, and no shell reads them', async () => {
    const options = { release: 'eu', namespace: 'shop', kubeVersion: '1.29.0' };
    const tracer = await traceChart(chart, { helm, ...options, set: ['replicas=$(false); *'] });
    expect(tracer.trace('replicas').resource).toEqual({
      kind: 'App',
      name: 'eu',
      namespace: 'shop',
    });
    expect(tracer.generated.values()[0]).toMatchObject({
      kube: 'v1.29.0',
      replicas: '$(false); *',
    });
    expect(tracer.absenceHint).toMatch(/--release.*--values/);
  });

  test("a failing build shows helm's error about the user's own files", async () => {
    await expect(traceChart(chart, { helm, set: ['replicas=null'] })).rejects.toMatchObject({
      code: 'PROGRAM_FAILED',
      message: expect.stringMatching(/shop\/templates\/app.yaml:5:\d+\): replicas must be given$/),
    });
  });

  test("a damaged archive gets helm's error", async () => {
    await expect(traceChart(join(root, 'damaged'), { helm })).rejects.toThrow(
      /helm cannot render .*db-1.0.0.tgz/,
    );
  });

  test.each([
    [join(root, 'nowhere'), [], /nowhere: it does not exist/],
    [root, [], /no folder with a Chart.yaml/],
    [chart, [join(root, 'gone.yaml')], /gone.yaml: it does not exist/],
  ])('input that is missing is named (%#)', async (folder, values, message) => {
    await expect(traceChart(folder, { helm, values })).rejects.toMatchObject({
      code: 'UNREADABLE_INPUT',
      message: expect.stringMatching(message),
    });
  });

  testWithShell(
    'if only the instrumented render fails, answers are nearest at the template',
    async () => {
      const tracer = await traceChart(chart, { helm: join(root, 'picky.sh') });
      expect(tracer.warnings).toEqual([expect.stringMatching(/instrumented copy.*: not today$/)]);
      expect(shown(tracer.trace('replicas'))).toMatch(/^nearest app.yaml: replicas: /);
    },
  );

  testWithShell('a helm that takes too long is stopped', async () => {
    const options = { helm: join(root, 'slow.sh'), timeout: 50 };
    await expect(traceChart(chart, options)).rejects.toThrow(/did not finish/);
  });

  testWithShell("the copy is removed, and the chart's folder stays as it was", async () => {
    const before = readdirSync(chart, { recursive: true });
    await traceChart(chart, { helm: join(root, 'spy.sh') });
    const rendered = readFileSync(join(root, 'spy.sh.log'), 'utf8').trim().split('\n');
    expect(rendered).toHaveLength(2);
    expect(rendered.filter(existsSync)).toEqual([chart]);
    expect(readdirSync(chart, { recursive: true })).toEqual(before);
    for (const [name, text] of Object.entries(CHART)) {
      expect(readFileSync(join(root, name), 'utf8')).toBe(text);
    }
  });

  describe('with a schema that refers to a server', () => {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push(request.url);
      response.end('{}');
    });
    const remote = folderWith({
      ...CHART,
      'cut/Chart.yaml': metadata('cut'),
      'cut/charts/.keep': '',
    });
    let address;
    beforeAll(async () => {
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      address = `http://127.0.0.1:${server.address().port}`;
      const schema = JSON.stringify({ $ref: `${address}/schema.json` });
      writeFileSync(join(remote, 'chart/values.schema.json'), schema);
    });
    afterAll(() => server.close());

    testWithShell.each([
      ['a recent helm', helm],
      ['a helm that cannot skip schemas', join(root, 'old.sh')],
    ])('%s fetches nothing', async (_, program) => {
      const tracer = await traceChart(join(remote, 'chart'), { helm: program });
      expect(shown(tracer.trace('replicas'))).toBe('values.yaml: replicas: 1');
      expect(requests).toEqual([]);
    });

    test('nothing is fetched for an archive that only helm can unpack', async () => {
      const packed = archive({
        'Chart.yaml': metadata('db'),
        'values.schema.json': readFileSync(join(remote, 'chart/values.schema.json')),
        'templates/db.yaml': 'kind: Db\n',
      });
      // Helm stops reading before the checksum at the end.
      writeFileSync(join(remote, 'cut/charts/db-1.0.0.tgz'), packed.subarray(0, -8));
      const tracer = await traceChart(join(remote, 'cut'), { helm });
      expect(tracer.warnings).toEqual([expect.stringMatching(/db.yaml cannot be followed/)]);
      expect(requests).toEqual([]);
    });

    test('a values file is never downloaded', async () => {
      const values = [`${address}/values.yaml`];
      await expect(traceChart(chart, { helm, values })).rejects.toThrow(/does not exist/);
      expect(requests).toEqual([]);
    });
  });
});
