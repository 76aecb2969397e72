// A chart whose values come from every kind of layer.
import { archive, metadata } from './chart.js';

const DEPENDENCIES = `dependencies:
  - name: db
    version: 1.0.0
    import-values:
      - shared
      - child: limits
        parent: imported
  - name: db
    version: 1.0.0
    alias: replica
  - name: cache
    version: 1.0.0
  - name: cache # again
    version: 1.0.0
    alias: sessions
  - name: common
    version: 1.0.0
`;

export const LAYERS = {
  'shop/Chart.yaml': metadata('shop', DEPENDENCIES),
  'shop/.helmignore': 'settings/\n',
  'shop/values.yaml': `replicas: 1
size: small
zone: eu
ports: [80, 443]
limits:
  cpu: 1
  memory: 1Gi
global:
  registry: top.example
db:
  user: parent
cache:
  policy: lru
`,
  'shop/templates/app.yaml': `kind: App
replicas: {{ .Values.replicas }}
size: {{ .Values.size }}
zone: {{ .Values.zone }}
ports: {{ toJson .Values.ports }}
limits: {{ include "common.render" .Values.limits }}
host: {{ .Values.zone }}.example
imported: {{ .Values.imported.connections }}
exported: {{ .Values.driver }}
database: {{ .Subcharts.db.Values.port }}
owner: {{ include "common.owner" . }}
`,
  'shop/charts/db/Chart.yaml': metadata('db'),
  'shop/charts/db/values.yaml': `user: admin
port: 5432
limits:
  connections: 100
exports:
  shared:
    driver: postgres
global:
  registry: db.example
  region: north
`,
  'shop/charts/db/templates/db.yaml': `kind: Db
metadata:
  name: {{ .Chart.Name }}
user: {{ .Values.user }}
port: {{ .Values.port }}
registry: {{ .Values.global.registry }}
region: {{ .Values.global.region }}
fixed: always
`,
  'shop/charts/cache-1.0.0.tgz': archive({
    'Chart.yaml': metadata('cache'),
    'values.yaml': 'policy: none\nsize: 64\nrepository: redis\ntag: "7"\n',
    [`settings/${'long-'.repeat(30)}name.txt`]: 'packed',
    'templates/cache.yaml': `kind: Cache
metadata:
  name: {{ .Chart.Name }}
policy: {{ .Values.policy }}
size: {{ .Values.size }}
image: {{ .Values.repository }}:{{ .Values.tag }}
fixed: always
{{ range .Files.Glob "settings/*" }}withFile: {{ $.Values.policy }}{{ end }}
`,
  }),
  'shop/charts/common-1.0.0.tgz': archive({
    'Chart.yaml': metadata('common', 'type: library\n'),
    'templates/_all.tpl':
      '{{ define "common.render" }}{{ toJson . }}{{ end }}{{ define "common.owner" }}us{{ end }}',
  }),
  'staging.yaml': 'replicas: 2\nsize: medium\nports: [8080]\n',
  'prod, eu.yaml': `replicas: 2 # prod
limits:
  cpu: 4
replica:
  port: 5433
cache:
  tag: "8"
`,
};
