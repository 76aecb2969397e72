import { join } from 'node:path';
import { traceChart } from '@pathspan/helm';
import { describeWithHelm } from '../../../test/real-tools.js';
import { folderWith, shown, trailOf } from './chart.js';
import { LAYERS } from './layers.js';

const root = folderWith(LAYERS);
const DB = 'shop/charts/db';

for (const major of [3, 4]) {
  describeWithHelm(major, 'values and subcharts', (helm) => {
    let tracer;
    beforeAll(async () => {
      const values = ['staging.yaml', 'prod, eu.yaml'].map((name) => join(root, name));
      const set = ['zone=us,sessions.size=128'];
      tracer = await traceChart(join(root, 'shop'), { helm, values, set });
    });

    test.each([
      ['the last file wins', '[kind=App].replicas', 'prod, eu.yaml: replicas: 2 # prod'],
      ['an earlier file beats the chart', '[kind=App].size', 'staging.yaml: size: medium'],
      ['a list is replaced whole', '[kind=App].ports[0]', 'staging.yaml: ports: [8080]'],
      ['a mapping is merged', '[kind=App].limits.memory', 'shop/values.yaml: memory: 1Gi'],
      ['a packed library passes values on', '[kind=App].limits.cpu', 'prod, eu.yaml: cpu: 4'],
      [
        'a missing key goes to the last file',
        '[kind=App].limits.gpu',
        'nearest prod, eu.yaml: limits:',
      ],
      ['an import', '[kind=App].imported', `${DB}/values.yaml: connections: 100`],
      ['an export', '[kind=App].exported', `${DB}/values.yaml: driver: postgres`],
      ['.Subcharts', '[kind=App].database', `${DB}/values.yaml: port: 5432`],
      [
        'the parent beats its subchart',
        '[metadata.name=db].user',
        'shop/values.yaml: user: parent',
      ],
      ["a subchart's default", '[metadata.name=replica].user', `${DB}/values.yaml: user: admin`],
      ["an alias's own value", '[metadata.name=replica].port', 'prod, eu.yaml: port: 5433'],
      [
        "an alias's name",
        '[metadata.name=replica].metadata.name',
        'shop/Chart.yaml: alias: replica',
      ],
      ["a subchart's text", '[metadata.name=db].fixed', `${DB}/templates/db.yaml: fixed: always`],
      [
        "the parent's global",
        '[metadata.name=db].registry',
        'shop/values.yaml: registry: top.example',
      ],
      ["a subchart's own global", '[metadata.name=db].region', `${DB}/values.yaml: region: north`],
      [
        'an override of an archive',
        '[metadata.name=cache].policy',
        'shop/values.yaml: policy: lru',
      ],
      [
        'an archive, whatever .helmignore says',
        '[metadata.name=cache].withFile',
        'shop/values.yaml: policy: lru',
      ],
      [
        "an archive's default",
        '[metadata.name=cache].size',
        'nearest shop/Chart.yaml: - name: cache',
      ],
      [
        "an archive's text",
        '[metadata.name=sessions].fixed',
        'nearest shop/Chart.yaml: - name: cache # again',
      ],
      ["a packed library's text", '[kind=App].owner', 'nearest shop/Chart.yaml: - name: common'],
      [
        'an override that an archive joins',
        '[metadata.name=cache].image',
        'nearest prod, eu.yaml: tag: "8"',
      ],
    ])('%s', (_, path, due) => {
      expect(shown(tracer.trace(path), root)).toBe(due);
    });

    test('a value from --set is answered at the line that uses it, and the trail says so', () => {
      const whole = tracer.trace('[kind=App].zone');
      expect(shown(whole)).toBe('app.yaml: zone: {{ .Values.zone }}');
      expect(trailOf(whole)).toEqual(['given with --set to app.yaml:4']);
      expect(trailOf(tracer.trace('[kind=App].host'))).toEqual([
        'partly given with --set to app.yaml:7',
      ]);
      expect(trailOf(tracer.trace('[metadata.name=sessions].size'))).toEqual([
        'given with --set to Chart.yaml:16',
      ]);
    });

    test('the note names the file inside an archive, and no trail leads into one', () => {
      expect(tracer.trace('[metadata.name=cache].size').note).toBe(
        'it is written in values.yaml, inside the archive cache-1.0.0.tgz',
      );
      const files = tracer
        .traceAll('**')
        .flatMap(({ file, trail }) => [file, ...trail.map((step) => step.file)]);
      expect(files.filter((file) => file.includes('.tgz'))).toEqual([]);
    });
  });
}
