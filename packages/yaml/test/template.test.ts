import { errorsOf, located, notesOf, parse } from './reading.js';

describe('an action inside a key or a value stays as written', () => {
  test.each<[string, unknown]>([
    ['a: {{ x }}', { a: '{{ x }}' }],
    ['a: {{ .x | printf "%s: #%s" }}-b # c', { a: '{{ .x | printf "%s: #%s" }}-b' }],
    ['a: "{{ include "b\\n" . }}\\n"', { a: '{{ include "b\\n" . }}\n' }],
    ['{{ $key }}: [{{ a }}, 2]', { '{{ $key }}': ['{{ a }}', 2] }],
    ['a: {{ b | default({"c": {"d": 1}}) }}', { a: '{{ b | default({"c": {"d": 1}}) }}' }],
    ['a: {{ list 1\n2 }}\nb: 3', { a: '{{ list 1\n2 }}', b: 3 }],
    ['a: {% if b %}"c"{% else %}d{% endif %}', { a: '{% if b %}"c"{% else %}d{% endif %}' }],
    ['a: |\n{{ toYaml . | indent 2 }}\nb: 1', { a: '{{ toYaml . | indent 2 }}\n', b: 1 }],
    ['a: |\n  b\n{{ if c }}\n  d\n{{ end }}\ne: 1', { a: 'b\n{{ if c }}\nd\n{{ end }}\n', e: 1 }],
    ["a: {{ b }}\nc: 'd\n  || e'", { a: '{{ b }}', c: 'd || e' }],
  ])('%j', (text, value) => {
    expect(parse(text).values()).toEqual([value]);
    expect(notesOf(parse(text))).toEqual([]);
  });
});

describe('logic is left out, with one warning', () => {
  test.each<[string, unknown]>([
    ['{{- if a }}\nb: 1\n{{- else }}\nb: 2\n{{- end }}', { b: 2 }],
    ['a:\n  {{- include "b" . | nindent 2 }}\nc: 1', { a: null, c: 1 }],
    ['a: {{- toYaml . | nindent 2 }}\n  b: 1', { a: { b: 1 } }],
    ['a:{{ toYaml . | nindent 2 }}\nb: 1', { a: null, b: 1 }],
    ['a:\n  {{ if b }}c: 1{{ end }}\n  d: 2', { a: { c: 1, d: 2 } }],
    ['- {{ if a }}b: 1{{ end }}\n  c: {{ d }}', [{ b: 1, c: '{{ d }}' }]],
    ['- a\n  {{- if b }}\n- c\n  {{- end }}', ['a', 'c']],
    ['a: ["b"{% if c %}, "d"{% else %}"e"{% endif %}]', { a: ['b', 'd', 'e'] }],
    ["{% for a in b %}\n{# it's: #}\n- {{ a }}\n{% endfor %}", ['{{ a }}']],
    ['{{/* a\n---\nb: 1 */}}\nc: 1', { c: 1 }],
    ['{{ if a }}\nb: |+\n  c\n{{ end }}\nd: 1', { b: 'c\n', d: 1 }],
  ])('%j', (text, value) => {
    for (const newline of ['\n', '\r\n', '\r']) {
      const source = parse(text.replaceAll('\n', newline));
      expect(source.values()).toEqual([value]);
      expect(source.diagnostics).toMatchObject([{ severity: 'warning', code: 'template' }]);
    }
  });
});

describe('valid YAML with braces is left alone', () => {
  test.each<[string, unknown]>([
    ['a: ${{ b }}', { a: '${{ b }}' }],
    ['a: "{{ b\\t}}"', { a: '{{ b\t}}' }],
    ['a: {{b: 1}: 2}', { a: { '{b: 1}': 2 } }],
    ['a: {b: {c: 1}}', { a: { b: { c: 1 } } }],
    ['a: b\n  {% if c %}\n  d', { a: 'b {% if c %} d' }],
    ['a: "{{"\nb: "}}"', { a: '{{', b: '}}' }],
  ])('%j', (text, value) => {
    expect(parse(text).values()).toEqual([value]);
    expect(notesOf(parse(text))).toEqual([]);
  });
});

test.each([
  '{{- if .a }}\n---\nspec:\n{{ toYaml .b | indent 2 }}\n  {{ with .c }}▶port: {{ . }}{{ end }}\n{{- end }}',
  '{{- if .a }}\nspec: |\n  {{- if .b }}\n  ▶port: {{ .c }}\n  {{- end }}\n{{- end }}',
])('offsets are those of the template in %j', (text) => {
  expect(located(text, '[DocId: 0].spec.port')).toBe(text);
});

test('a path that only an earlier branch has is found there', () => {
  const source = parse('{{ if a }}\nb:\n  x: 1\n{{ else }}\nb:\n  y: 2\n{{ end }}');
  expect(source.locate('b.x')).toMatchObject({ match: 'exact', line: 3 });
  expect(source.locate('b').line).toBe(5);
  expect(parse('a: {{ a }}\nb:\n  x: 1\nb:\n  y: 2').locate('b.x').match).toBe('nearest');
});

test('a key that is repeated in one branch is still a duplicate', () => {
  expect(notesOf(parse('{{ if a }}\nb: 1\nb: 2\n{{ end }}'))).toContain(
    '3:1 warning duplicate-key',
  );
});

test('branches that do not fit together are a warning', () => {
  const source = parse('a:\n{{ if b }}\n  c: 1\n{{ else }}\n  {}\n{{ end }}\nd: 2');
  expect(source.values()).toEqual([{ a: { c: 1 }, d: 2 }]);
  expect(notesOf(source)).toEqual(['2:1 warning template', '5:3 warning template-syntax']);
});

test.each([
  'a: {{ b }}\nc: [1',
  '{{ if a }}\nb: 1\nc: "d\n{{ end }}',
  'a: "{{ b }}"\nc: d: e',
  "a: ${{ b && 'c: d' }}",
  'a: |\n  {{ if b }}\nc: [1',
])('a fault that no rendering can mend stays an error in %j', (text) =>
  expect(errorsOf(parse(text))).toHaveLength(1),
);
