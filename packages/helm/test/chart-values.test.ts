import { join } from 'node:path';
import { traceChartValues } from '@pathspan/helm';
import { folderWith, metadata, shown } from './chart.js';
import { LAYERS } from './layers.js';

const root = folderWith({
  ...LAYERS,
  'broken.yaml': 'ratio: .inf\nsize: [\n',
  'shop/templates/broken.yaml': '{{ fail "no render is needed" }}',
  'shop/charts/db/charts/tools/Chart.yaml': metadata('tools'),
  'shop/charts/db/charts/tools/values.yaml': 'shell: sh\n',
});
const tracer = traceChartValues(join(root, 'shop'), {
  values: ['staging.yaml', 'prod, eu.yaml'].map((name) => join(root, name)),
  set: ['limits.memory=2Gi', 'list={a,b},dotted\\.key=1'],
});

test.each([
  ['replicas', 'prod, eu.yaml: replicas: 2 # prod'],
  ['[chart=shop].size', 'staging.yaml: size: medium'],
  ['[chart=shop].ports[1]', 'nearest staging.yaml: ports: [8080]'],
  ['[chart=shop].imported.connections', 'shop/charts/db/values.yaml: connections: 100'],
  ['[chart=db].user', 'shop/values.yaml: user: parent'],
  ['[chart=replica].port', 'prod, eu.yaml: port: 5433'],
  ['[chart=replica].user', 'shop/charts/db/values.yaml: user: admin'],
  ['[chart=replica]', 'prod, eu.yaml: replica:'],
  ['[chart=db].global.registry', 'shop/values.yaml: registry: top.example'],
  ['[chart=cache].tag', 'prod, eu.yaml: tag: "8"'],
  ['[chart=sessions].size', 'nearest shop/Chart.yaml: - name: cache # again'],
  ['[chart=shop]', 'prod, eu.yaml: replicas: 2 # prod'],
])('%s is answered in the values file that wins', (path, due) => {
  expect(shown(tracer.trace(path), root)).toBe(due);
});

test.each(['limits.memory', 'list[1]', "['dotted.key']"])(
  '%s is known to come from --set',
  (path) => {
    expect(tracer.trace(path)).toMatchObject({
      location: { match: 'nearest', missing: '' },
      note: 'the value is given with --set',
    });
  },
);

test('a name that two charts have is not exact', () => {
  const trace = tracer.trace([{ kind: 'where', condition: 'chart=tools' }, 'shell']);
  expect(shown(trace)).toBe('nearest values.yaml: shell: sh');
  expect(trace.note).toBe('several charts have this name');
  expect(tracer.traceAll('[chart=tools].shell').map(({ path }) => path[0])).toEqual([
    'db',
    'replica',
  ]);
});

test('a name that no chart has matches nothing', () => {
  expect(tracer.trace('[chart=other].replicas').location.match).toBe('none');
});

test('a values file with a syntax error gets a warning, and the rest of it is answered', () => {
  const broken = traceChartValues(join(root, 'shop'), { values: [join(root, 'broken.yaml')] });
  expect(tracer.warnings).toEqual([]);
  expect(broken.warnings).toEqual([expect.stringMatching(/broken.yaml:\d cannot be read whole/)]);
  expect(shown(broken.trace('ratio'))).toBe('broken.yaml: ratio: .inf');
});
