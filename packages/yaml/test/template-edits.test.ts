import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, createLocator, PathspanError } from '@pathspan/core';
import { yaml } from '@pathspan/yaml';
import fc from 'fast-check';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { membersOf } from './random-edit.js';

const locator = createLocator({ adapters: [yaml()] });
const parse = (text) => locator.parse(text, { format: 'yaml' });
const set = (text, path, value) => applyEdits(text, parse(text).set(path, value));
const remove = (text, path) => applyEdits(text, parse(text).delete(path));

const BRANCHES = 'spec:\n  {{- if .dev }}\n  x: 1\n  {{- else }}\n  x: 2\n  {{- end }}\n';
const FLOW = 'args: ["a"{{ if .x }}, "b"{{ end }}]\n';

test('a wildcard sets and deletes in every branch', () => {
  expect(set(BRANCHES, '**.x', 0)).toBe(BRANCHES.replace(/x: \d/g, 'x: 0'));
  expect(remove(BRANCHES, '**.x')).toBe(BRANCHES.replace(/ +x: \d\n/g, ''));
});

test('a key that only an earlier branch has is set there', () => {
  const text = '{{- if .a }}\nm:\n  x: 1\n{{- else }}\nm:\n  y: 1\n{{- end }}\n';
  expect(set(text, 'm.x', 2)).toBe(text.replace('x: 1', 'x: 2'));
});

test.each([
  ['a tie between branches', () => set(BRANCHES, 'spec.x', 0), /several branches.*lines 3, 5/],
  ['half of a block in a flow list', () => remove(FLOW, 'args[1]'), /lose \{\{ if \.x \}\}/],
  ['an item that would join a condition', () => set(FLOW, 'args[2]', 'c'), /govern the new/],
  ['a whole block', () => set('a: {{ if .x }}1{{ end }}\n', 'a', 2), /lose \{\{ if \.x \}\}/],
  ['a new end', () => set('a: {{ .x }}\nb: 1\n', 'b', '{{ end }}'), /add \{\{ end \}\}/],
  [
    'a block split over two strings',
    () => remove('a: "{{ if .x }}"\nb: "{{ end }}"\n', 'b'),
    /lose/,
  ],
])('%s is refused', (_, edit, reason) => expect(edit).toThrow(reason));

test('in plain YAML, a string that holds a whole block can be replaced', () => {
  expect(set('summary: "{{ range . }}x{{ end }}"\n', 'summary', 'y')).toBe('summary: "y"\n');
});

/** The actions that open, divide and close blocks, found without the adapter's own scanner. */
function blockActions(text) {
  const code = text.replace(/\{\{-?\s*\/\*[^]*?\*\/\s*-?\}\}/g, '');
  return code.match(/\{\{-?\s*(?:if|range|with|define|block|else|end)\b[^]*?\}\}/g) ?? [];
}

function isBalanced(actions) {
  let depth = 0;
  for (const action of actions) {
    const [word] = /\w+/.exec(action);
    if (depth === 0 && (word === 'end' || word === 'else')) return false;
    if (word !== 'else') depth += word === 'end' ? -1 : 1;
  }
  return depth === 0;
}

const VALUES = [1, 'x', null, { k: [1] }, ['a', { b: 2 }], 'two\nlines\n', '{{ end }}'];

/** Makes seeded random edits of a template, and returns how many of them were not refused. */
function editAtRandom(text, count) {
  const source = parse(text);
  const before = blockActions(text);
  const places = source.documents.flatMap((root, document) =>
    membersOf(root).map((member) => ({ ...member, document })),
  );
  if (places.length === 0 || before.length === 0 || !isBalanced(before)) return 0;
  const isTemplate = source.diagnostics.some(({ code }) => code === 'template');
  const wish = fc.tuple(fc.constantFrom(...places), fc.nat(4), fc.constantFrom(...VALUES));
  let made = 0;
  for (const [{ path, node, document }, action, value] of fc.sample(wish, {
    seed: 5,
    numRuns: count,
  })) {
    const added = [...path, node.kind === 'sequence' ? node.items.length : 'added'];
    const everywhere = [{ kind: 'descend' }, ...path.slice(-1)];
    const target = [path, path, added, everywhere, everywhere][action];
    let edits;
    try {
      edits =
        action % 3 === 0
          ? source.delete(target, { document })
          : source.set(target, value, { document });
    } catch (error) {
      if (error instanceof PathspanError && error.code === 'IMPOSSIBLE_EDIT') continue;
      throw error;
    }
    const after = blockActions(applyEdits(text, edits));
    expect({ target, balanced: isBalanced(after) }).toEqual({ target, balanced: true });
    if (isTemplate) expect({ target, actions: after }).toEqual({ target, actions: before });
    made++;
  }
  return made;
}

const DEPLOYMENT = `{{- if .Values.enabled }}
kind: Deployment
metadata:
  name: {{ include "app.name" . }}
  labels:
    {{- include "app.labels" . | nindent 4 }}
    tier: {{ if .Values.front }}web{{ else }}api{{ end }}
  {{- with .Values.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- if .Values.many }}
  replicas: 3
  {{- else if .Values.few }}
  replicas: 2 # {{/* not an {{ end }} */}}
  {{- else }}
  replicas: 1
  {{- end }}
  containers:
    - name: app
      args: ["run"{{ if .Values.debug }}, "-v"{{ end }}, "now"]
      {{ if .Values.tty }}tty: true{{ end }}
      script: |
        start
        {{- range .Values.steps }}
        {{ . }}
        {{- end }}
      env:
        {{- range $name, $value := .Values.env }}
        - name: {{ $name }}
          value: "{{ $value }}"
        {{- end }}
        - name: LAST
          {{- if .Values.last }}
          value: "1"
          {{- end }}
    {{- if .Values.sidecar }}
    - name: sidecar
      ports: [{ port: 80 }]
    {{- end }}
---
kind: Service
{{- end }}
`;

test('random edits of a template leave its blocks as they are', () => {
  expect(editAtRandom(DEPLOYMENT, 400)).toBeGreaterThan(100);
});

const CHARTS = process.env.PATHSPAN_CHARTS;

(CHARTS ? test : test.skip)(
  'the templates of the charts below PATHSPAN_CHARTS stay balanced',
  () => {
    const names = readdirSync(CHARTS, { recursive: true, encoding: 'utf8' });
    const files = names.filter((name) => /templates.*\.yaml$/.test(name));
    const counts = files.map((name) => editAtRandom(readFileSync(join(CHARTS, name), 'utf8'), 8));
    const made = counts.reduce((sum, count) => sum + count, 0);
    process.stderr.write(
      `${made} edits in ${counts.filter(Boolean).length} of ${files.length} files\n`,
    );
    expect(made).toBeGreaterThan(files.length);
  },
);

describeCorpus('real templates', () => {
  test('keep their blocks balanced through random edits', () => {
    // The corpus has no chart, but the alerts of Prometheus hold Go templates.
    const files = corpusFiles(/Rule\.yaml$/, 'kube-prometheus');
    const made = files.reduce((sum, file) => sum + editAtRandom(readFileSync(file, 'utf8'), 40), 0);
    expect(made).toBeGreaterThan(20);
  });
});
