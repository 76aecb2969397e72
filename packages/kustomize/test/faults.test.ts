import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describeWithKubectl } from '../../../test/real-tools.js';
import { traceKustomization } from '../src/index.js';
import { writeFiles } from './overlay.js';

const POD = 'apiVersion: v1\nkind: Pod\nmetadata:\n  name: shop\nspec:\n  hostPID: true\n';

/** An overlay with a stand-in for the program, which records its arguments and prints `built`. */
function withStandIn(files, { built = POD, name = 'kustomize' } = {}) {
  const program = `#!/bin/sh\nprintf '%s\\n' "$@" > "$0.ran"\n/bin/cat "$0.out"\n`;
  const root = writeFiles({ ...files, [`bin/${name}`]: program, [`bin/${name}.out`]: built });
  const kustomize = join(root, 'bin', name);
  return {
    root,
    trace: (options = {}) => traceKustomization(join(root, 'prod'), { kustomize, ...options }),
    ran: () => existsSync(`${kustomize}.ran`) && readFileSync(`${kustomize}.ran`, 'utf8'),
  };
}

const URL = 'https://example.invalid/x.yaml';
const plugin = (kind, rest) =>
  `{ apiVersion: builtin, kind: ${kind}, metadata: {name: a}, ${rest} }`;

describe('anything remote', () => {
  test.each([
    `resources: ["${URL}"]`,
    `Resources: ["${URL}"]`,
    `resources: []\n<<: { resources: [../remote] }`,
    `resources: [!!binary ${btoa(URL)}]`,
    'resources: [github.com/example/repo/base?ref=v1]',
    'resources: ["git@example.invalid:repo.git"]',
    'bases: ["ssh://example.invalid/repo"]',
    'components: [gitlab.example.invalid/group/repo]',
    `crds: ["${URL}"]`,
    `configurations: ["${URL}"]`,
    `openapi: { path: "${URL}" }`,
    `patches: [{ path: "${URL}" }]`,
    `patchesJson6902: [{ path: "${URL}" }]`,
    `patchesStrategicMerge: ["${URL}"]`,
    `replacements: [{ path: "${URL}" }]`,
    `configMapGenerator: [{ name: a, files: ["key=${URL}"] }]`,
    `secretGenerator: [{ name: a, envs: ["${URL}"] }]`,
    `helmCharts: [{ name: a, repo: "oci://example.invalid/charts" }]`,
    `transformers: ["${URL}"]`,
    `transformers: ['${plugin('PatchTransformer', `path: "${URL}"`)}']`,
    `generators: ['${plugin('ConfigMapGenerator', `envs: ["${URL}"]`)}']`,
    'validators: [../remote]',
    'transformers: [../plugins]',
    `broken: [\nresources:\n- ${URL}`,
  ])('is refused in a base before anything runs: %s', async (text) => {
    const { trace, ran } = withStandIn({
      'prod/kustomization.yaml': 'resources: [../base]',
      'base/kustomization.yaml': text,
      'remote/Kustomization': `resources: ["${URL}"]`,
      'plugins/plugin.yaml': plugin('PatchTransformer', 'path: local.yaml'),
      'plugins/kustomization.yml': `
resources: [plugin.yaml]
patches:
  - target: { name: a }
    patch: '[{ "op": "replace", "path": "/path", "value": "${URL}" }]'`,
    });
    await expect(trace()).rejects.toThrow(/:\d+:\d+: .* is remote.*allowRemote/);
    expect(ran()).toBe(false);
  });

  test('is refused without the credentials of its address', async () => {
    const { trace } = withStandIn({
      'prod/kustomization.yaml': 'resources: ["https://me:secret@example.invalid/a?token=secret"]',
    });
    await expect(trace({ allowRemoteName: '--fetch' })).rejects.toThrow(
      /:1:13: https:\/\/example.invalid\/a is remote, so nothing was built; --fetch lets/,
    );
  });

  test('is not seen in a value, or in the name of a local folder', async () => {
    const { trace } = withStandIn({
      'prod/kustomization.yaml': `
resources: [shop.example.com/pod.yaml]
commonAnnotations: { path: "${URL}" }
configMapGenerator: [{ name: a, literals: ["A=${URL}"] }]`,
      'prod/shop.example.com/pod.yaml': POD,
    });
    expect((await trace()).trace('spec.hostPID').location.match).toBe('exact');
  });

  test('is nearest at its entry if allowed, while local layers stay exact', async () => {
    const kustomization = `
namePrefix: prod-
resources:
  - ${URL}
patches:
  - path: open.yaml`;
    const built = `${POD.replace('shop', 'prod-shop')}  hostIPC: true\n`;
    const files = { 'prod/kustomization.yaml': kustomization, 'prod/open.yaml': POD };
    const tracer = await withStandIn(files, { built }).trace({ allowRemote: true });
    expect(tracer.trace('spec.hostPID').location).toMatchObject({ match: 'exact', line: 6 });
    expect(tracer.trace('spec.hostIPC')).toMatchObject({
      location: { match: 'nearest', line: 3 },
      note: expect.stringContaining('remote'),
    });
    expect(tracer.warnings).toEqual([expect.stringContaining('kustomization.yaml:3')]);
  });
});

const LOCAL = { 'prod/kustomization.yaml': 'resources: [pod.yaml]\n', 'prod/pod.yaml': POD };

describe('the program', () => {
  const { env } = process;
  afterEach(() => (process.env = env));

  test.each([
    ['kustomize', 'build'],
    ['kubectl', 'kustomize'],
  ])('may be a %s on PATH or in PATHSPAN_KUSTOMIZE', async (name, verb) => {
    for (const variable of ['PATH', 'PATHSPAN_KUSTOMIZE']) {
      const { root, trace, ran } = withStandIn(LOCAL, { name });
      process.env = { [variable]: join(root, 'bin', variable === 'PATH' ? '' : name) };
      await trace({ kustomize: undefined });
      expect(ran()).toBe(`${verb}\n${join(root, 'prod')}\n`);
    }
  });

  test('that is missing gets one line which says what to install', async () => {
    process.env = { PATH: '' };
    await expect(withStandIn(LOCAL).trace({ kustomize: undefined })).rejects.toThrow(
      /^[^\n]*install kustomize[^\n]*$/,
    );
  });

  test('has a time limit', async () => {
    const root = writeFiles({ ...LOCAL, 'bin/kustomize': '#!/bin/sh\nexec sleep 60\n' });
    const options = { kustomize: join(root, 'bin/kustomize'), timeout: 50 };
    await expect(traceKustomization(join(root, 'prod'), options)).rejects.toThrow('did not finish');
  });
});

describe('a build that the files do not explain', () => {
  const containers = (...items) =>
    `${POD}  containers:\n${items.map((i) => `    - ${i}\n`).join('')}`;

  test('gives nearest for another value, and for an unknown resource', async () => {
    const built = `${POD.replace('true', 'false')}---\n${POD.replace('shop', 'other')}`;
    const traces = (await withStandIn(LOCAL, { built }).trace()).traceAll('spec.hostPID');
    expect(traces.map(({ location }) => [location.match, location.line])).toEqual([
      ['nearest', 6],
      ['nearest', 1],
    ]);
  });

  test('never takes an equal value of another item', async () => {
    const [a, b] = ['{ name: a, tty: true }', '{ name: b, tty: true }'];
    const files = { ...LOCAL, 'prod/pod.yaml': containers(a, b, '{ tty: true, image: c }') };
    const built = containers(b, a, '{ tty: true, image: d }');
    const traces = (await withStandIn(files, { built }).trace()).traceAll('spec.containers[*].tty');
    expect(traces.map(({ location }) => [location.match, location.line])).toEqual([
      ['exact', 9],
      ['exact', 8],
      ['nearest', 10],
    ]);
  });

  test('that is empty has no match', async () => {
    const tracer = await withStandIn(LOCAL, { built: '' }).trace();
    expect(tracer.trace('spec').location.match).toBe('none');
  });
});

test('a folder without a kustomization is refused', async () => {
  await expect(withStandIn({ 'prod/pod.yaml': POD }).trace()).rejects.toMatchObject({
    code: 'UNREADABLE_INPUT',
  });
});

describeWithKubectl('the real program', (kustomize) => {
  test.each([
    ['a missing file', 'resources: [absent.yaml]', 'absent.yaml'],
    ['a cycle', 'resources: [.]', 'cycle detected'],
    [
      'fields of the wrong type',
      'patches: [3, [], { patch: 1 }]\nimages: [a]',
      'invalid Kustomization',
    ],
  ])('reports %s in its own words', async (_, text, words) => {
    const root = writeFiles({ 'kustomization.yaml': text });
    await expect(traceKustomization(root, { kustomize })).rejects.toMatchObject({
      code: 'PROGRAM_FAILED',
      message: expect.stringContaining(words),
    });
  });

  test('builds a linked folder with an odd name, and writes nothing', async () => {
    const root = writeFiles({
      'deep/base/kustomization.yaml': 'resources: [pod.yaml]\n',
      'deep/base/pod.yaml': POD,
      'deep/prod/kustomization.yaml': 'resources: [../base]\n',
    });
    const link = join(root, '$(a); b');
    symlinkSync(join(root, 'deep/prod'), link);
    const before = readdirSync(root, { recursive: true });
    const tracer = await traceKustomization(link, { kustomize });
    expect(tracer.trace('spec.hostPID').file).toBe(join(root, 'deep/base/pod.yaml'));
    expect(readdirSync(root, { recursive: true })).toEqual(before);
  });
});
