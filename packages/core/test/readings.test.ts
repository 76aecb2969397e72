import { createLocator, DEFAULT_LIMITS, formatPath, parsePath } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { yaml } from '@pathspan/yaml';
import fc from 'fast-check';
import { readPath } from '../src/path/parse-path.js';
import { bestMatch } from '../src/resolve/best-match.js';
import { walkLiterally } from '../src/resolve/literal-walk.js';
import { arrivalLocation, toLocation } from '../src/resolve/to-location.js';
import { LineIndex } from '../src/text/line-index.js';
import { expectAt, parse } from './sources.js';

const lines = (text, path) =>
  parse(text)
    .locateAll(path)
    .map(({ line }) => line);

describe('an index and a name', () => {
  const stages = 'stages:\n  - name: 1\n    run: build\n  - name: 2\n    run: test\n';

  test.each([['stages[2].run'], ['stages.2.run'], ['/stages/2/run'], [['stages', 2, 'run']]])(
    '%j is past the end, although an item is named 2',
    (path) => {
      expect(parse(stages).locate(path)).toMatchObject({ match: 'nearest', line: 1 });
      expect(lines(stages, path)).toEqual([]);
    },
  );

  test('digits in quotes are a name', () => {
    expect(parse(stages).get("stages['2'].run")).toBe('test');
  });
});

describe('keys that are equal only as numbers', () => {
  test.each(['images["3.10"]', 'images[3.10]', 'images.3.10', '/images/3.10'])(
    '%s is found as spelled',
    (path) => {
      expectAt('images:\n  ▶3.10: new\n  3.1: old\n', path);
      expectAt('images:\n  3.1: old\n  ▶3.10: new\n', path);
      expectAt('images:\n  ▶3.1: old\n  3.10: new\n', path.replace('3.10', '3.1'));
      expect(lines('images:\n  3.1: old\n  3.10: new\n', path)).toEqual([3]);
    },
  );
});

test('of two merge keys the later wins', () => {
  const text = 's: &s {cpu: 1, ram: 1}\nl: &l {▶cpu: 8}\njob:\n  <<: *s\n  <<: *l\n';
  expectAt(text, 'job.cpu');
  expect(parse(text.replace('▶', '')).get('job')).toEqual({ cpu: 8, ram: 1 });
});

describe("a template's branches", () => {
  const text = `spec:
  {{- if .Values.dev }}
  pod:
    privileged: true
    privileged: true
  {{- else }}
  pod:
    privileged: true
  {{- end }}
`;
  test.each([
    '**.privileged',
    'spec.*.privileged',
    'spec.pod.*',
    '*.pod.privileged',
    'spec.pod.privileged',
  ])('%s sees each of them, and no overridden duplicate', (path) =>
    expect(lines(text, path)).toEqual([5, 8]),
  );
});

test('two stars look into an earlier branch where the last holds a scalar', () => {
  expect(lines('{{ if a }}\nb:\n  c: 1\n{{ else }}\nb: null\n{{ end }}\n', '**.c')).toEqual([3]);
});

test('two stars may be the start of a key', () => {
  expect(lines('a: 1\n"**.js": lint\n', '**.js')).toEqual([2]);
});

test('a condition holds for what any branch of a template says', () => {
  const text = '{{ if a }}\nkind: Job\n{{ else }}\nkind: Pod\n{{ end }}\n▶spec: 1\n';
  expectAt(text, '[kind=Job].spec');
  expectAt(text, '[kind=Pod].spec');
});

test("an adapter's overruling replaces the literal reading everywhere", () => {
  const routes = { moved: ['b'], unsure: ['a', 'b'], none: [] };
  const overrule = (_, steps, index) =>
    routes[steps[index].text]?.map((key, __, all) => ({
      steps: 1,
      route: [key],
      unsettled: all.length > 1,
    }));
  const source = createLocator({ adapters: [{ ...yaml(), overrule }] }).parse(
    'a: 1\nb: 2\nmoved: 3\nnone: 4\n',
  );
  expect(source.locate('moved').line).toBe(2);
  expect(source.locateAll('moved').map(({ line }) => line)).toEqual([2]);
  expect(source.doubt('moved')).toBeUndefined();
  expect(source.locate('none').match).toBe('none');
  expect(source.doubt('unsure')).toMatchObject({ reason: 'order', others: [{ line: 2 }] });
});

const AWKWARD = [
  'a',
  'b',
  'a.b',
  'b.a',
  'a.b.a',
  'b.a.b',
  '0',
  '1',
  '-1',
  '0.1',
  'input',
  'a[0]',
  'name',
  '',
];
const key = fc.constantFrom(...AWKWARD);
const { mapping } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, key, tie('mapping'), tie('mapping'), tie('list')),
  mapping: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 4, noNullPrototype: true }),
  list: fc.array(
    fc.oneof(
      tie('value'),
      fc.tuple(tie('mapping'), key).map(([item, name]) => ({ ...item, name })),
    ),
    { maxLength: 3 },
  ),
}));
const documents = fc.array(mapping, { minLength: 1, maxLength: 2 });

/** Every path of a plain value, with what it holds. */
function entriesOf(value, path = []) {
  if (typeof value !== 'object') return [{ path, value }];
  const children = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return [{ path, value }, ...children.flatMap(([at, child]) => entriesOf(child, [...path, at]))];
}

/** A path as tools print it, without care for what its keys hold. Some of these are malformed. */
function carelessSpellings(path) {
  const dotted = path.map((at) => (typeof at === 'number' ? `[${at}]` : `.${at}`)).join('');
  const spellings = [path, ['input', ...path], dotted, `input${dotted}`, path.join('.')];
  spellings.push(`/${path.join('/')}`, `/${path.join('/')}/`, path.map((at) => `[${at}]`).join(''));
  spellings.push(path.map((at) => `['${at}']`).join(''));
  return spellings.filter((it) => typeof it !== 'string' || !/^\.?$|\.\.|\.$|\[\]/.test(it));
}

const streamOf = (values) => values.map((value) => JSON.stringify(value, null, 1)).join('\n---\n');

describe('on documents with awkward keys and names', () => {
  test('a literal path leads to the value that plain JavaScript finds there', () => {
    fc.assert(
      fc.property(documents, (values) => {
        const source = parse(streamOf(values));
        values.forEach((root, document) => {
          for (const { path, value } of entriesOf(root)) {
            for (const spelling of [path, formatPath(path)]) {
              const found = source.locate(spelling, { document });
              const written = source.text.slice(found.value.start.offset, found.value.end.offset);
              expect([found.match, found.path, JSON.parse(written)]).toEqual([
                'exact',
                path,
                value,
              ]);
              expect(source.locateAll(spelling)).toContainEqual(found);
            }
          }
        });
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test("locateAll contains locate's exact answer, and only entries that the value has", () => {
    let departures = 0;
    fc.assert(
      fc.property(documents, (values) => {
        const source = parse(streamOf(values));
        const place = ({ document, path }) => JSON.stringify([document, path]);
        const entries = values.flatMap((root, document) =>
          entriesOf(root).map(({ path }) => ({ document, path })),
        );
        const existing = new Set(entries.map(place));
        const faults = entries.flatMap(({ path }) =>
          carelessSpellings(path).filter((spelling) => {
            const found = source.locate(spelling);
            const all = source.locateAll(spelling).map(place);
            if (found.match !== 'exact') return all.length > 0;
            if (String(found.path) !== String(path)) departures++;
            const isRepeated = new Set(all).size < all.length;
            return !all.includes(place(found)) || isRepeated || all.some((it) => !existing.has(it));
          }),
        );
        expect(faults).toEqual([]);
      }),
      { seed: 2, numRuns: 100 },
    );
    expect(departures).toBeGreaterThan(100);
  });
});

describe('the fast path arrives only where the search does', () => {
  /** Compares the two for some paths, and says how many the fast path answered. */
  function compare(adapter, text, paths) {
    const context = { limits: DEFAULT_LIMITS, adapter: () => undefined };
    const layer = { text, adapter, context, adapters: [adapter], within: undefined };
    const scope = { layer, documents: adapter.parse(text, context).documents };
    const lines = new LineIndex(text);
    return paths.filter((path) => {
      const arrival = walkLiterally(scope, path, undefined);
      if (!arrival) return false;
      const { steps } = readPath(path);
      const { cursors, taken } = bestMatch(scope, steps, undefined);
      const searched = [path, taken, toLocation(cursors[0], lines, 'exact', '')];
      const walked = [path, steps.length, arrivalLocation(arrival, lines)];
      expect(JSON.stringify(walked)).toBe(JSON.stringify(searched));
      return true;
    }).length;
  }

  test('in documents with awkward keys', () => {
    let answered = 0;
    fc.assert(
      fc.property(mapping, (value) => {
        const paths = entriesOf(value).flatMap(({ path }) => carelessSpellings(path));
        answered += compare(json(), JSON.stringify(value), paths);
      }),
      { seed: 3, numRuns: 50 },
    );
    expect(answered).toBeGreaterThan(1000);
  });

  test.each([
    [
      'Terraform',
      hcl(),
      `resource "a" "a" {
  count = 2
  dynamic "b" {
    for_each = [1]
    content { a = 1 }
  }
  b { a = 2 }
  b { a = 3 }
}
resource "a" "b" {
  for_each = x
  a = { a = 1 }
}
data "a" "a" {
  count = 2
  dynamic "b" {
    for_each = x
    content { a = 1 }
  }
  b { a = 2 }
}
module "a" {
  for_each = x
  a = [1, 2]
}
`,
      [
        'resource.a.a',
        'resource.a.a[0]',
        'resource.a.b',
        'a.a',
        'data.a.a',
        'data.a.a[0]',
        'module.a',
      ],
    ],
    [
      'a template with aliases',
      yaml(),
      'x: &x {a: [1, {b: 2}]}\n{{ if c }}\na: {b: 1}\n{{ else }}\na: {<<: *x, b: *x}\n{{ end }}\n',
      ['a', 'x'],
    ],
  ])('in %s', (_, adapter, text, starts) => {
    const step = fc.constantFrom('.a', '.b', '[0]', '[1]', '[-1]', '.0', "['a']", '[b]');
    const path = fc.tuple(fc.constantFrom(...starts), fc.array(step, { maxLength: 4 }));
    const paths = fc.sample(path, { seed: 4, numRuns: 4000 }).map((parts) => parts.flat().join(''));
    expect(compare(adapter, text, paths)).toBeGreaterThan(100);
    expect(compare(adapter, text, paths.map(parsePath))).toBeGreaterThan(100);
  });
});
