import { join } from 'node:path';
import { traceChart } from '@pathspan/helm';
import { describeWithHelm } from '../../../test/real-tools.js';
import { folderWith, metadata, shown, trailOf } from './chart.js';

const VALUES = `name: &name shop
twin: shop
repeated: *name
"on": false
switch: yes
big: 1000000
blank: ""
absent: null
image:
  repository: example/web
  tag: "1.2"
security:
  enabled: true
  privileged: true
  drop:
    - ALL
  none: {}
hosts:
  - name: same
    port: 80
  - name: same # the second
    port: 80 # again
env:
  ZONE: eu
  MODE: eu # too
labels:
  tier: web
  team: ""
ownLabels:
  tier: db
  team: core
  extra: web # as well
helper: shop.literal
scratch:
  early: same
greeting: "hello {{ .Release.Name }}"
pointer: "{{ .Values.twin }}"
nested: '{{ tpl .Values.pointer . }}'
sidecars: |
  - name: first
  {{- if .Values.blank }}
    policy: Never
  {{- else }}
    policy: Always
  {{- end }}
    tag: {{ .Values.image.tag | quote }}
annotations:
  plain: text
  joined: "{{ .Release.Name }}-x"
  passed: "{{ .Values.image.repository }}"
config: |
  server:
    port: 8080
alert: "{{ humanize $value }}"
rarely: false
`;

const HELPERS = `{{- define "shop.literal" -}}
tier: front
{{- end }}
{{- define "shop.name" -}}
{{- default .Chart.Name .Values.twin | trunc 63 | trimSuffix "-" -}}
{{- end }}
{{- define "shop.image" -}}
{{- printf "%s:%s" .repository .tag -}}
{{- end }}
{{- define "shop.render" -}}
{{- tpl (typeIs "string" .value | ternary .value (toYaml .value)) .context -}}
{{- end }}
{{- define "shop.merge" -}}
{{- $all := dict -}}
{{- range .values -}}
{{- $all = include "shop.render" (dict "value" . "context" $.context) | fromYaml | merge $all -}}
{{- end -}}
{{- toYaml $all -}}
{{- end }}
{{- define "shop.count" -}}
{{- if gt . 0 }}{{ include "shop.count" (sub . 1) }}{{ end }}{{ if eq . 2 }}
two: reached{{ end }}
{{- end }}
{{- define "shop.blank" }} {{ end }}
{{- define "shop.noArgument" }}{{ .missing | default "nothing" }}{{ end }}
{{- define "shop.gap" }}
before: {{ .Values.twin }}
gap: {{ .Values.unknown }}
after: text
{{- end }}
`;

/** A behaviour, a template, and for each path the file and the text of the line that is due. */
const CASES = [
  [
    'a value that arrives whole is answered where it is written, not at an equal one',
    'a: {{ .Values.twin }}\nb: "{{ .Values.name }}"\nc: {{ .Values.image.tag | quote }}',
    {
      a: 'values.yaml: twin: shop',
      b: 'values.yaml: name: &name shop',
      c: 'values.yaml: tag: "1.2"',
    },
  ],
  [
    'an alias leads to its anchor, in a values file and in a manifest',
    'a: {{ .Values.repeated }}\nb: &b {{ .Values.twin }}\nc: *b',
    { a: 'values.yaml: name: &name shop', c: 'values.yaml: twin: shop' },
  ],
  [
    'a value is found however Go spells it',
    'a: {{ .Values.switch }}\nb: {{ .Values.big }}\nc: {{ int .Values.big }}\nd: {{ .Values.on }}',
    {
      a: 'values.yaml: switch: yes',
      b: 'values.yaml: big: 1000000',
      c: 'values.yaml: big: 1000000',
      d: 'values.yaml: "on": false',
    },
  ],
  [
    'an empty value is answered at the values file only if it is written there',
    'a: {{ .Values.blank }}\nb: {{ .Values.blank | quote }}\nc: {{ .Values.unknown }}\nd:\n{{ .Values.blank }}',
    {
      a: 'values.yaml: blank: ""',
      b: 'values.yaml: blank: ""',
      c: 'case.yaml: c: {{ .Values.unknown }}',
      d: 'case.yaml: d:',
    },
  ],
  [
    'only the branch that was taken counts',
    '{{ if .Values.blank }}\na: 1 # if\n{{ else if .Values.on }}\na: 1 # else if\n{{ else }}\na: 1 # else\n{{ end }}',
    { a: 'case.yaml: a: 1 # else' },
  ],
  [
    '`with` and `else with` change the dot',
    '{{ with .Values.blank }}a: {{ . }}{{ else with .Values.image }}a: {{ .tag }}\nb: {{ $.Values.twin }}{{ end }}',
    { a: 'values.yaml: tag: "1.2"', b: 'values.yaml: twin: shop' },
  ],
  [
    'a loop tells equal items apart',
    'a:\n{{- range .Values.hosts }}\n- port: {{ .port }}\n  fixed: yes\n{{- end }}',
    {
      'a[0].port': 'values.yaml: port: 80',
      'a[1].port': 'values.yaml: port: 80 # again',
      'a[1].fixed': 'case.yaml: fixed: yes',
      'a[1]': 'case.yaml: - port: {{ .port }}',
      a: 'case.yaml: a:',
    },
  ],
  [
    'a loop over a mapping traces its keys too',
    'a:\n{{- range $key, $value := .Values.env }}\n- {name: {{ $key }}, value: {{ $value }}}\n{{- end }}',
    {
      'a[0].value': 'values.yaml: MODE: eu # too',
      'a[1].value': 'values.yaml: ZONE: eu',
      'a[1].name': 'values.yaml: ZONE: eu',
    },
  ],
  [
    'a loop may skip, stop or be empty',
    `{{ range $i, $host := concat .Values.hosts .Values.hosts }}
{{ if eq $i 0 }}{{ continue }}{{ end }}
a: {{ $host.name }}
{{ break }}{{ end }}
{{ range list }}{{ else }}b: {{ .Values.twin }}{{ end }}`,
    { a: 'values.yaml: - name: same # the second', b: 'values.yaml: twin: shop' },
  ],
  [
    'variables keep their scopes',
    `{{ $x := .Values.name }}{{ $y := .Values.name }}
{{ if true }}{{ $x := .Values.twin }}{{ $y = $x }}{{ end }}
a: {{ $x }}
b: {{ $y }}`,
    { a: 'values.yaml: name: &name shop', b: 'values.yaml: twin: shop' },
  ],
  [
    'functions that choose give the origin of their choice',
    `a: {{ .Values.blank | default .Values.twin }}
b: {{ .Values.blank | default "fallback" }}
c: {{ coalesce .Values.absent .Values.twin .Values.name }}
d: {{ ternary .Values.name .Values.twin .Values.on }}
e: {{ or .Values.blank .Values.twin (fail "not reached") }}
f: {{ dig "image" "tag" "none" .Values.AsMap }}
g: {{ (index .Values.hosts 1).port }}
h: {{ required "needed" (get .Values.env "MODE") }}
i: {{ (.Values.unknown).deeper | default (last .Values.hosts).port }}
j: {{ default false .Values.on }}`,
    {
      a: 'values.yaml: twin: shop',
      b: 'case.yaml: b: {{ .Values.blank | default "fallback" }}',
      c: 'values.yaml: twin: shop',
      d: 'values.yaml: twin: shop',
      e: 'values.yaml: twin: shop',
      f: 'values.yaml: tag: "1.2"',
      g: 'values.yaml: port: 80 # again',
      h: 'values.yaml: MODE: eu # too',
      i: 'values.yaml: port: 80 # again',
      j: 'values.yaml: "on": false',
    },
  ],
  [
    'a computed value is answered where it is computed',
    `a: {{ .Values.twin | upper }}
b: {{ include "shop.image" .Values.image }}
c: {{ eq .Values.security.enabled true }}
d: {{ randAlpha 9 }}
e: {{ .Values.twin }}
f: {{ .Values.twin | quote | upper }}`,
    {
      a: 'case.yaml: a: {{ .Values.twin | upper }}',
      b: '_helpers.tpl: {{- printf "%s:%s" .repository .tag -}}',
      c: 'case.yaml: c: {{ eq .Values.security.enabled true }}',
      d: 'case.yaml: d: {{ randAlpha 9 }}',
      f: 'case.yaml: f: {{ .Values.twin | quote | upper }}',
      e: 'values.yaml: twin: shop',
    },
  ],
  [
    'helpers are followed through `include`, `template` and `block`',
    `a: {{ include "shop.name" . }}
b:{{ include "shop.literal" . | nindent 2 }}
c: {{ template "shop.name" . }}
d: {{ block "shop.block" .Values.image }}{{ .tag }}{{ end }}
e:{{ include .Values.helper . | trim | nindent 2 }}
f:{{ include "shop.blank" . }}{{ include "shop.count" 3 | nindent 2 }}
g: {{ template "shop.noArgument" }}`,
    {
      a: 'values.yaml: twin: shop',
      'b.tier': '_helpers.tpl: tier: front',
      b: 'case.yaml: b:{{ include "shop.literal" . | nindent 2 }}',
      c: 'values.yaml: twin: shop',
      d: 'values.yaml: tag: "1.2"',
      'e.tier': '_helpers.tpl: tier: front',
      'f.two': '_helpers.tpl: two: reached{{ end }}',
      g: '_helpers.tpl: {{- define "shop.noArgument" }}{{ .missing | default "nothing" }}{{ end }}',
    },
  ],
  [
    'a file may be included by its name',
    `a: {{ (include (print $.Template.BasePath "/included.yaml") . | fromYaml).data }}
{{ if include (print $.Template.BasePath "/included.yaml") . | contains "data: shop" }}b: seen{{ end }}`,
    {
      a: 'values.yaml: twin: shop',
      b: expect.stringMatching(/^case.yaml: .*b: seen/),
    },
  ],
  [
    '`toYaml` and its kin keep the origin of every entry',
    `a:{{ toYaml .Values.security | nindent 2 }}
b: {{ toJson .Values.hosts }}
c:
  - name: before
  {{- toYaml .Values.hosts | nindent 2 }}
d:{{ toYaml .Values.security | replace "ALL" "NET_RAW" | nindent 2 }}
e:
  - {{ toYaml .Values.security | indent 4 | trim }}`,
    {
      a: 'values.yaml: security:',
      'a.privileged': 'values.yaml: privileged: true',
      'a.drop': 'values.yaml: drop:',
      'a.drop[0]': 'values.yaml: - ALL',
      'a.none': 'values.yaml: none: {}',
      'a.runAsUser': 'nearest values.yaml: security:',
      'b[1].port': 'values.yaml: port: 80 # again',
      'c[2]': 'values.yaml: - name: same # the second',
      'c[2].port': 'values.yaml: port: 80 # again',
      'e[0].privileged': 'values.yaml: privileged: true',
      'd.privileged': 'values.yaml: privileged: true',
      'd.drop[0]': expect.stringMatching(/^nearest case.yaml: d:/),
    },
  ],
  [
    'mappings that are put together keep the origin of every entry',
    `{{ $own := dict "fixed" "one"
    "other" "two" }}
{{ $_ := set $own "tag" .Values.image.tag }}
a: {{ merge (deepCopy .Values.labels) .Values.ownLabels $own | toJson }}
b: {{ mergeOverwrite (deepCopy .Values.labels) .Values.ownLabels | toJson }}
c: {{ omit .Values.security "enabled" | toJson }}
d: {{ pick .Values.ownLabels "extra" | toJson }}
e:{{ include "shop.merge" (dict "values" (list .Values.labels .Values.annotations $own) "context" $) | nindent 2 }}
f: {{ keys .Values.env | sortAlpha | toJson }}`,
    {
      'a.tier': 'values.yaml: tier: web',
      'a.team': 'values.yaml: team: core',
      'a.other': 'case.yaml: "other" "two" }}',
      'a.tag': 'values.yaml: tag: "1.2"',
      'b.tier': 'values.yaml: tier: db',
      c: 'values.yaml: security:',
      'c.privileged': 'values.yaml: privileged: true',
      'd.extra': 'values.yaml: extra: web # as well',
      'e.tier': 'values.yaml: tier: web',
      'e.other': 'case.yaml: "other" "two" }}',
      'e.joined': 'values.yaml: joined: "{{ .Release.Name }}-x"',
      'e.passed': 'values.yaml: repository: example/web',
      'f[0]': 'values.yaml: MODE: eu # too',
    },
  ],
  [
    'a template may change the values, also for the templates after it',
    '{{ $_ := set .Values.scratch "own" "set here" }}\na: {{ .Values.scratch.own }}\nb: {{ .Values.scratch.early }}',
    {
      a: 'case.yaml: {{ $_ := set .Values.scratch "own" "set here" }}',
      b: 'early.yaml: {{ $_ := set .Values.scratch "early" "same" }}',
    },
  ],
  [
    'a string that is given to `tpl` is followed line by line',
    `a:{{ tpl .Values.sidecars . | nindent 2 }}
b: {{ tpl .Values.greeting . }}
c: {{ tpl .Values.pointer . }}
d: {{ tpl .Values.nested . }}
e:{{ tpl (toYaml .Values.annotations) . | nindent 2 }}
f:{{ tpl (.Files.Get "files/settings.yaml") . | nindent 2 }}
g: {{ .Values.alert | quote }}`,
    {
      'a[0].name': 'values.yaml: - name: first',
      'a[0].policy': 'values.yaml: policy: Always',
      'a[0].tag': 'values.yaml: tag: "1.2"',
      b: 'values.yaml: greeting: "hello {{ .Release.Name }}"',
      c: 'values.yaml: twin: shop',
      d: 'values.yaml: twin: shop',
      e: 'values.yaml: annotations:',
      'e.plain': 'values.yaml: plain: text',
      'e.joined': 'values.yaml: joined: "{{ .Release.Name }}-x"',
      'e.passed': 'values.yaml: repository: example/web',
      'f.level': 'settings.yaml: level: debug',
      'f.owner': 'values.yaml: twin: shop',
      g: 'values.yaml: alert: "{{ humanize $value }}"',
    },
  ],
  [
    'a path goes on into a document inside a string',
    `a: |{{ .Values.config | nindent 2 }}
b: |
  first: 1
  second: {{ .Values.twin }}
c:{{ (.Files.Glob "files/plain.*").AsConfig | nindent 2 }}`,
    {
      a: 'values.yaml: config: |',
      'a.server.port': 'values.yaml: port: 8080',
      b: 'case.yaml: b: |',
      'b.first': 'case.yaml: first: 1',
      'b.second': 'values.yaml: twin: shop',
      "c['plain.yaml'].depth": 'plain.yaml: depth: 3',
    },
  ],
  [
    "Helm's own objects are answered at Chart.yaml, or else at the line that uses them",
    'a: {{ .Chart.AppVersion }}\nb: {{ .Release.Name }}\nc: {{ .Capabilities.KubeVersion.Major | quote }}',
    {
      a: 'Chart.yaml: appVersion: v7',
      b: 'case.yaml: b: {{ .Release.Name }}',
      c: 'case.yaml: c: {{ .Capabilities.KubeVersion.Major | quote }}',
    },
  ],
  [
    'comments, braces in strings and CRLF do not move a line',
    '{{/* a\r\n}} comment */}}\r\na: {{ "}}" | quote }}\r\nb: {x: {{- /* c */ -}} {{ " 1" }}}\r\nc: {{ `{{` | quote }}\r\nd: last\r\n',
    { a: 'case.yaml: a: {{ "}}" | quote }}', d: 'case.yaml: d: last' },
  ],
  [
    'a missing value in a helper does not hide the lines around it',
    'a:{{ include "shop.gap" . | trim | nindent 2 }}\nb:{{ include "shop.gap" . | fromYaml | toYaml | nindent 2 }}',
    {
      'a.before': 'values.yaml: twin: shop',
      'a.after': '_helpers.tpl: after: text',
      'b.gap': '_helpers.tpl: gap: {{ .Values.unknown }}',
    },
  ],
  [
    'a list that Go prints leads to its only item',
    'a: {{ .Values.security.drop }}',
    { a: 'values.yaml: drop:', 'a[0]': 'values.yaml: - ALL' },
  ],
  [
    'of several false values, or leads to the first',
    'a: {{ or .Values.unknown .Values.on .Values.rarely }}',
    { a: 'values.yaml: "on": false' },
  ],
  [
    "a file's lines lead into the file",
    'a:{{ range .Files.Lines "files/plain.yaml" }}\n- {{ quote . }}{{ end }}',
    { 'a[0]': 'plain.yaml: width: 2', 'a[1]': 'plain.yaml: depth: 3' },
  ],
  [
    'a key that dict or set was given keeps its origin',
    `{{ $all := dict "given" .Values.big }}
{{ range $name, $_ := .Values.env }}{{ $_ := set $all $name true }}{{ end }}
a:{{ range $name, $_ := deepCopy $all }}
- {{ $name }}{{ end }}`,
    {
      'a[1]': 'values.yaml: ZONE: eu',
      'a[2]': 'case.yaml: {{ $all := dict "given" .Values.big }}',
    },
  ],
];

const root = folderWith({
  'Chart.yaml': metadata('shop', 'appVersion: v7\n'),
  'values.yaml': VALUES,
  '.helmignore': '*.bak\n',
  'files/settings.yaml': 'owner: {{ .Values.twin }}\nlevel: debug\n',
  'files/plain.yaml': 'width: 2\ndepth: 3\n',
  'templates/_helpers.tpl': HELPERS,
  'templates/NOTES.txt': 'Installed {{ .Release.Name }}.',
  'templates/ignored.bak': '{{ not a template',
  'templates/deep/er/early.yaml': '{{ $_ := set .Values.scratch "early" "same" }}',
  'templates/included.yaml': 'kind: Included\ndata: {{ .Values.twin }}\n',
  'templates/tests/hook.yaml':
    'kind: Hook\nmetadata:\n  annotations:\n    helm.sh/hook: test\nspec: {{ .Values.twin }}\n',
  'templates/several.yaml':
    'kind: Service\nn: 1 # first\n---\nkind: Secret\nn: {{ randAlpha 9 }}\nm: 1 # second\n---\nkind: Service\nn: 1 # third\n',
  'templates/random-hook.yaml': `kind: Token
metadata: {name: hook, annotations: {helm.sh/hook: pre-install}}
data: {{ randAlpha 8 }}
---
kind: Token
metadata: {name: plain}
data: {{ randAlpha 9 }}
`,
  'templates/random-key.yaml': 'kind: Random\ndata:\n  {{ randAlpha 20 }}: {{ .Values.twin }}\n',
  'templates/trail.yaml': `kind: Trail
image: "{{ .Values.image.repository }}:{{ .Values.image.tag }}"
labels:
  {{- include "shop.literal" . | nindent 2 }}
{{- with .Values.security }}
security:
  {{- toYaml . | nindent 2 }}
{{- end }}
rendered:
  {{- include "shop.render" (dict "value" .Values.env "context" $) | nindent 2 }}
name: {{ include "shop.name" . }}
`,
  ...Object.fromEntries(
    CASES.map(([, template], index) => [
      `templates/${index}/case.yaml`,
      `kind: Case${index}\n${template}\n`,
    ]),
  ),
});

for (const major of [3, 4]) {
  describeWithHelm(major, 'templates', (helm) => {
    let tracer;
    beforeAll(async () => {
      tracer = await traceChart(root, { helm });
    });

    test('every template is followed', () => {
      expect(tracer.warnings).toEqual([]);
    });

    CASES.forEach(([behaviour, , due], index) => {
      test(behaviour, () => {
        const answer = (path) => [path, shown(tracer.trace(`[kind=Case${index}].${path}`))];
        expect(Object.fromEntries(Object.keys(due).map(answer))).toEqual(due);
      });
    });

    test('hooks and tests are traced', () => {
      expect(shown(tracer.trace('[kind=Hook].spec'))).toBe('values.yaml: twin: shop');
    });

    test('the documents of one template are told apart after Helm has sorted them', () => {
      expect(tracer.traceAll('[kind=Service].n').map((one) => one.location.line)).toEqual([2, 9]);
      expect(shown(tracer.trace('[kind=Secret].m'))).toBe('several.yaml: m: 1 # second');
    });

    test('a hook with a random value is not taken for another document of its kind', () => {
      const lineOf = (name) =>
        tracer.trace(`[kind=Token][metadata.name=${name}].data`).location.line;
      expect(['hook', 'plain'].map(lineOf)).toEqual([3, 7]);
    });

    test('an entry that only one of the renders has is not exact', () => {
      const trace = tracer.trace('[kind=Random].data.*');
      expect(trace.location.match).toBe('nearest');
      expect(trace.file).toBe(join(root, 'templates/random-key.yaml'));
      expect(trace.note).toMatch(/nearest place in the template/);
    });

    test.each([
      ['image', ['made from values.yaml:10', 'made from values.yaml:11']],
      ['labels.tier', ['included by trail.yaml:4']],
      ['security.privileged', ['printed by trail.yaml:7']],
      ['rendered.ZONE', ['printed by trail.yaml:10']],
      ['name', ['printed by _helpers.tpl:5', 'included by trail.yaml:11']],
    ])('the trail of %s leads outwards', (path, trail) => {
      expect(trailOf(tracer.trace(`[kind=Trail].${path}`))).toEqual(trail);
    });

    test("an answer in a template points at the key, and has the value's range", () => {
      const { location, source } = tracer.trace('[kind=Trail].labels.tier');
      const textOf = ({ start, end }) => source.text.slice(start.offset, end.offset);
      expect(location).toMatchObject({ line: 2, column: 1 });
      expect([textOf(location.key), textOf(location.value)]).toEqual(['tier', 'front']);
    });
  });
}
