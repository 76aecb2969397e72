import fc from 'fast-check';
import { locator } from '../../../test/all-formats.js';
import { parse } from './sources.js';

/** The answer's line, then the doubt's reason and its other lines. */
function doubted(text, path, options = {}) {
  const source = locator.parse(text, { format: options.format ?? 'yaml' });
  const doubt = source.doubt(path, options);
  const { line } = source.locate(path, options);
  return doubt ? [line, doubt.reason, ...doubt.others.map((other) => other.line)] : [line];
}

const TWINS = `kind: A
metadata:
  name: b
spec: {x: 1}
---
kind: A
metadata:
  name: b
  namespace: n
spec: {x: 2}
---
kind: B
only: 1
---
`;

describe('ties between documents', () => {
  test.each([
    ['spec', [4, 'tie', 10]],
    ['kind', [1, 'tie', 6, 12]],
    ['input.spec.x', [4, 'tie', 10]],
    ['[kind=A][metadata.name=b].spec', [4, 'tie', 10]],
    ['[kind=A]', [1, 'tie', 6]],
    ['', [1, 'tie', 6, 12]],
    ['spec.gone', [4, 'tie', 10]],
    ['[kind=A].gone', [1, 'tie', 6]],
  ])('%j fits several', (path, expected) => expect(doubted(TWINS, path)).toEqual(expected));

  test.each([
    'only',
    'metadata.namespace',
    '[kind=B].kind',
    '[DocId: 1].spec',
    '[kind=A][metadata.namespace=n].spec',
    'gone',
    'input.gone',
    '[kind=C].spec',
    '[DocId: 9].spec',
    '**.x',
    'spec.*',
  ])('%j leaves no doubt', (path) => expect(parse(TWINS).doubt(path)).toBeUndefined());

  test('of very many, only the first are listed', () => {
    const { others } = parse('{"a": 1}\n'.repeat(10_050), { format: 'jsonl' }).doubt('a');
    expect([others.length, others.at(-1).line]).toEqual([10_000, 10_001]);
  });

  test('naming the document settles it', () => {
    expect(doubted(TWINS, 'spec', { document: 1 })).toEqual([10]);
  });

  test('the others are whole locations, as inexact as the answer', () => {
    const source = parse(TWINS);
    for (const path of ['spec.x', 'spec.gone']) {
      expect(source.doubt(path).others).toEqual([source.locate(path, { document: 1 })]);
    }
  });
});

describe('ties between items and blocks', () => {
  const env = 'env:\n- {name: A, v: 1}\n- {name: B, v: 1}\n- {name: A, v: 3, more: 1}\n';
  test.each([
    ['env[A].v', [2, 'tie', 4]],
    ['env[v=1]', [2, 'tie', 3]],
    ['env[A].more', [4]],
    ['env[B].v', [3]],
    ['env[0].v', [2]],
    ['env[-1].v', [4]],
    ['env[7]', [1]],
  ])('%s', (path, expected) => expect(doubted(env, path)).toEqual(expected));

  const blocks =
    'group {\n  rule {\n    port = 1\n  }\n  rule {\n    port = 2\n    note = 3\n  }\n}\n';
  test.each([
    ['group.rule.port', [3, 'tie', 6]],
    ['group.rule.gone', [2, 'tie', 5]],
    ['group.rule.note', [7]],
    ['group.rule[1].port', [6]],
    ['group.rule', [2]],
    ['group.rule[5]', [2]],
    ['group.gone', [1]],
  ])('%s', (path, expected) => expect(doubted(blocks, path, { format: 'hcl' })).toEqual(expected));

  test.each([
    ['a duplicate key', 'a: {b: 1}\na: {b: 2}\n', 'a.b'],
    ['a key that overrides a merged one', 'x: &x {b: 1}\na: {<<: *x, b: 2}\n', 'a.b'],
    ['a joined key beside the literal one', 'a.b: 1\na: {b: 2}\n', 'a.b'],
    ['an element that is a key as it stands', 'a: [1]\na[0]: 2\n', ['a[0]']],
    ['two aliases of one item', 'x: &x {name: n, v: 1}\na: [*x, *x]\n', 'a[n].v'],
    ['an item whose name is its index', '- {name: 0}\n', "['0']"],
  ])('%s is no tie', (_, text, path) => expect(parse(text).doubt(path)).toBeUndefined());
});

describe("ties between a template's branches", () => {
  test.each([
    ['if and else', '{{ if a }}\nb: 1\n{{ else }}\nb: 2\n{{ end }}', [4, 'tie', 2]],
    ['two conditions', '{{ if a }}\nb: 1\n{{ end }}\n{{ if c }}\nb: 2\n{{ end }}', [5, 'tie', 2]],
    ['a conditional override', 'b: 1\n{{ if a }}\nb: 2\n{{ end }}', [3, 'tie', 1]],
    [
      'Jinja',
      '{% if a %}\nb: 1\n{% elif c %}\nb: 2\n{% else %}\nb: 3\n{% endif %}',
      [6, 'tie', 2, 4],
    ],
    ['a key that always comes last', '{{ if a }}\nb: 1\n{{ end }}\nb: 2', [4]],
    ['a duplicate in one branch', 'c: 1\n{{ if a }}\nb: 1\nb: 2\n{{ end }}', [4]],
    ['a single branch', 'c: 1\n{{ if a }}\nb: 1\n{{ end }}', [3]],
  ])('%s', (_, text, expected) => expect(doubted(text, 'b')).toEqual(expected));

  test('only the branches that have the whole path count', () => {
    const text = '{{ if a }}\nb:\n  x: 1\n  c.d: 1\n{{ else }}\nb:\n  y: 2\n  c.d: 2\n{{ end }}';
    expect(doubted(text, 'b.x')).toEqual([3]);
    expect(doubted(text, 'b.c.d')).toEqual([8, 'tie', 4]);
  });

  test('a key with dots is seen in every branch', () => {
    const text = '{{ if a }}\nc.d: 1\n{{ else }}\nc.d: 2\n{{ end }}';
    expect(doubted(text, 'c.d')).toEqual([4, 'tie', 2]);
  });
});

describe('indexes in a template', () => {
  const ports = `ports:
  - {name: a, port: 1}
  {{- if .Values.tls }}
  - {name: b, port: 2}
  {{- end }}
  - {name: c, port: 3}
`;
  test.each([
    ['ports[0].port', [2]],
    ['ports[1].port', [4, 'order', 6]],
    ['/ports/1/port', [4, 'order', 6]],
    ['ports[2].port', [6, 'order']],
    ['ports[3].port', [1]],
    ['ports[-1].port', [6]],
    ['ports[-2].port', [4, 'order', 2]],
    ['ports[c].port', [6]],
    ['ports[*].port', [2]],
  ])('%s beside a conditional item', (path, expected) =>
    expect(doubted(ports, path)).toEqual(expected),
  );

  const loop = 'env:\n- v: 1\n{{- range .Values.env }}\n- v: {{ . }}\n{{- end }}\n';
  test.each([
    ['env[0].v', [2]],
    ['env[1].v', [4, 'order']],
    ['env[5].v', [1, 'order', 4]],
  ])('%s beside a loop', (path, expected) => expect(doubted(loop, path)).toEqual(expected));

  test.each([
    [
      'items that are printed first',
      'a:\n  {{- toYaml .x | nindent 2 }}\n  - b: 1\n',
      [3, 'order'],
    ],
    ['logic in brackets', 'a: [{{ if x }}{b: 1}, {{ end }}\n  {b: 2}]\n', [1, 'order', 2]],
    [
      'what is printed into the item',
      'a:\n  - c: 1\n    {{- toYaml .x | nindent 4 }}\n    b: 1\n',
      [4],
    ],
    ['items that are printed last', 'a:\n  - b: 1\n  {{- toYaml .x | nindent 2 }}\n', [2]],
    ['a loop round the whole list', '{{ range .x }}\na:\n  - b: 1\n  - b: 2\n{{ end }}\n', [3]],
    [
      'a condition inside the item',
      'a:\n  -\n    {{- if x }}\n    b: 1\n    {{- end }}\n  - b: 2\n',
      [4],
    ],
  ])('a[0].b with %s', (_, text, expected) => expect(doubted(text, 'a[0].b')).toEqual(expected));

  // A part is an item, or a block with one or two branches of parts.
  const { parts } = fc.letrec((tie) => ({
    parts: fc.array(tie('part'), { maxLength: 3 }),
    part: fc.oneof(
      { maxDepth: 2 },
      fc.constant('item'),
      fc.record({ then: tie('parts'), otherwise: fc.option(tie('parts'), { freq: 2 }) }),
    ),
  }));

  /** Adds the lines of some parts, and gives every list of item lines that they can render. */
  function write(some, lines) {
    let renderings = [[]];
    for (const part of some) {
      let ways = [[lines.push(part === 'item' ? '  - x' : '  {{- if .x }}')]];
      if (part !== 'item') {
        ways = write(part.then, lines);
        if (part.otherwise) lines.push('  {{- else }}');
        ways.push(...write(part.otherwise ?? [], lines));
        lines.push('  {{- end }}');
      }
      renderings = renderings.flatMap((before) => ways.map((way) => [...before, ...way]));
    }
    return renderings;
  }

  test('the answer and the others cover whatever a rendering can have at the index', () => {
    fc.assert(
      fc.property(parts, fc.integer({ min: -3, max: 3 }), (some, index) => {
        const lines = ['a:'];
        const possible = new Set(write(some, lines).flatMap((items) => items.at(index) ?? []));
        const source = parse(`${lines.join('\n')}\n`);
        const { match, line } = source.locate(['a', index]);
        const doubt = source.doubt(['a', index]);
        const others = doubt?.others.map((other) => other.line) ?? [];
        const written = match === 'exact' ? [line] : [];
        expect([...written, ...others]).toEqual(expect.arrayContaining([...possible]));
        if (!doubt) expect([...possible]).toEqual(written);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

test('a source lists its actions only if it was read as a template', () => {
  const actionsOf = (text, format = 'yaml') =>
    locator
      .parse(text, { format })
      .templateActions?.map(({ start, end }) => text.slice(start, end));
  expect(actionsOf('a: 1\n---\n- dest: {{ root }}/app.conf\n')).toEqual(['{{ root }}']);
  expect(actionsOf('---\ntitle: {{ name }} site\n---\nText.\n', 'md')).toEqual(['{{ name }}']);
  expect(actionsOf('a: "{{ text }}"\n')).toBeUndefined();
});
