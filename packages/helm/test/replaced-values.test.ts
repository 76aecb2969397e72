import { join } from 'node:path';
import { traceChart } from '@pathspan/helm';
import { describeWithHelm } from '../../../test/real-tools.js';
import { folderWith, metadata, shown } from './chart.js';

const root = folderWith({
  'shop/Chart.yaml': metadata('shop', 'dependencies: [{name: db, version: 1.0.0, alias: store}]\n'),
  'shop/values.yaml': `hosts:
  - name: default
limits:
  cpu: 1
security:
  user: 0
store:
  disk:
    size: 2Gi
`,
  'shop/templates/app.yaml': `kind: App
hosts: {{ toJson .Values.hosts }}
ports: {{ toJson .Values.ports }}
limits: {{ toJson .Values.limits }}
{{- with .Values.security }}
security:
  {{- toYaml . | nindent 2 }}
{{- end }}
`,
  'shop/charts/db/Chart.yaml': metadata('db'),
  'shop/charts/db/charts/disk/Chart.yaml': metadata('disk'),
  'shop/charts/db/charts/disk/templates/disk.yaml': 'kind: Disk\nsize: {{ .Values.size }}\n',
  '1.yaml': 'limits:\n  cpu: 1\nports:\n  - port: 80\n',
  '2.yaml': 'limits: null\n',
  '3.yaml': 'limits:\n  memory: 1Gi\n',
});

for (const major of [3, 4]) {
  describeWithHelm(major, 'values that replace others', (helm) => {
    let tracer;
    beforeAll(async () => {
      const [first, ...others] = ['1.yaml', '2.yaml', '3.yaml'].map((name) => join(root, name));
      // As for helm, one argument may name several files.
      const values = [first, others.join(',')];
      const set = ['hosts[0].name=eu', 'ports[0].name=http', 'security.user=5'];
      tracer = await traceChart(join(root, 'shop'), { helm, values, set });
    });

    test.each([
      [
        "an assignment to an item replaces the chart's list",
        '[kind=App].hosts[0]',
        'shop/templates/app.yaml: hosts: {{ toJson .Values.hosts }}',
      ],
      ["an assignment to an item keeps a user's list", '[kind=App].ports[0]', '1.yaml: - port: 80'],
      ['a null discards earlier files', '[kind=App].limits.cpu', 'shop/values.yaml: cpu: 1'],
      [
        'an assigned value is answered where it is printed',
        '[kind=App].security.user',
        'shop/templates/app.yaml: {{- toYaml . | nindent 2 }}',
      ],
      ['an undeclared chart below an alias', '[kind=Disk].size', 'shop/values.yaml: size: 2Gi'],
    ])('%s', (_, path, due) => {
      expect(shown(tracer.trace(path), root)).toBe(due);
    });
  });
}
