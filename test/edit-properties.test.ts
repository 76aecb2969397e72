import { applyEdits, PathspanError, planEach, planEdit, planTogether } from '@pathspan/core';
import fc from 'fast-check';
import { locator } from './all-formats.js';

// The judge is the same change made to a plain value. No expectation here comes from a path lookup.

const KEYS = [
  'a',
  'b',
  'a.b',
  'b.a',
  'input',
  'name',
  '0',
  '1',
  '2',
  '3.1',
  '3.10',
  '01',
  '-',
  'a/b',
];
const key = fc.constantFrom(...KEYS);
const scalar = fc.constantFrom(0, 1, 2, true, 'a', '1', '2', 'input', 'a.b', 'two\nlines\n');
const objectOf = (member, minKeys = 0) =>
  fc.dictionary(key, member, { minKeys, maxKeys: 4, noNullPrototype: true });
const nest = (inner) => {
  const named = fc.tuple(scalar, objectOf(inner)).map(([name, rest]) => ({ ...rest, name }));
  return fc.oneof(scalar, objectOf(inner), fc.array(fc.oneof(inner, named), { maxLength: 4 }));
};
const value = nest(nest(scalar));
const document = objectOf(nest(value), 1);

/** Writers for a document, by the extension of its file. */
const FORMATS = {
  yaml: (data) => locator.stringify(data, { format: 'yaml' }),
  'flow.yaml': (data) => JSON.stringify(data, null, 1),
  json: (data) => JSON.stringify(data, null, 2),
  'compact.json': (data) => JSON.stringify(data),
  toml: (data) => locator.stringify(data, { format: 'toml' }),
  tfvars: (data) => `root = ${JSON.stringify(data.root, null, 2)}\n`,
  md: (data) => `---\n${locator.stringify(data, { format: 'yaml' })}---\nText.\n`,
};

const copy = (data) => JSON.parse(JSON.stringify(data));
const at = (data, path) => path.reduce((inner, step) => inner[step], data);

function pathsOf(data, path = []) {
  if (typeof data !== 'object') return [path];
  const steps = Array.isArray(data) ? [...data.keys()] : Object.keys(data);
  return [path, ...steps.flatMap((step) => pathsOf(data[step], [...path, step]))];
}

const GONE = Symbol('gone');

function withoutGone(data) {
  if (typeof data !== 'object') return data;
  if (Array.isArray(data)) return data.filter((item) => item !== GONE).map(withoutGone);
  const kept = Object.entries(data).filter(([, member]) => member !== GONE);
  return Object.fromEntries(kept.map(([name, member]) => [name, withoutGone(member)]));
}

/** Makes changes whose paths all refer to `data` as it is. */
function changed(data, changes) {
  const result = copy(data);
  for (const { keys, set } of changes) at(result, keys.slice(0, -1))[keys.at(-1)] = set ?? GONE;
  return withoutGone(result);
}

const wish = fc.record({ place: fc.nat(), action: fc.nat(3), key, value, quoted: fc.boolean() });

/** Replaces, deletes, extends or rearranges one of the entries. */
function changeOf(data, { place, action, key: name, value: given, quoted }) {
  const paths = pathsOf(data).slice(2);
  let keys = paths[place % paths.length];
  let set = action === 0 ? undefined : given;
  const old = at(data, keys);
  const adds = action === 2 && typeof old === 'object';
  if (adds) keys = [...keys, Array.isArray(old) ? old.length : name];
  if (action === 3 && Array.isArray(old))
    set = [given, ...old.slice(1).reverse(), ...old.slice(0, 1)];
  else if (action === 3 && typeof old === 'object') {
    set = { ...Object.fromEntries(Object.entries(old).slice(1)), [name]: given };
  }
  // A new key needs its quotes, or it could be read as the end of an existing key with dots.
  const text = keys.map((step) => `[${JSON.stringify(step)}]`).join('');
  const path = quoted || adds ? text : keys;
  return { keys, set, request: set === undefined ? { path, delete: true } : { path, set } };
}

describe.each(Object.keys(FORMATS))('in %s', (format) => {
  const parse = (text) => locator.parse(text, { filename: `a.${format}` });
  const start = (inner) => {
    const data = copy({ root: inner });
    const source = parse(FORMATS[format](data));
    expect(source.values()).toEqual([data]);
    const after = (edits) => parse(applyEdits(source.text, edits)).values();
    return { data, source, after };
  };
  const runs = Number(process.env.PATHSPAN_RUNS ?? 60);

  test('an edit at a literal path equals the same change to the plain value', () => {
    const property = fc.property(document, wish, (inner, wanted) => {
      const { data, source, after } = start(inner);
      const change = changeOf(data, wanted);
      let plan;
      try {
        plan = planEdit(source, change.request);
      } catch (error) {
        // `[[headers]]` cannot hold other items, and TOML has no way to mix them in.
        if (format === 'toml' && /holds only tables/.test(error.message)) return;
        throw error;
      }
      expect(after(plan.edits)).toEqual([changed(data, [change])]);
      expect(plan.entries).toMatchObject([{ path: change.keys, literal: true }]);
    });
    fc.assert(property, { seed: 11, numRuns: 3 * runs });
  });

  test('edits that are checked together are those that each would get alone', () => {
    const property = fc.property(document, fc.array(wish, { maxLength: 8 }), (inner, wishes) => {
      const { data, source } = start(inner);
      const requests = wishes.map((wanted) => changeOf(data, wanted).request);
      const textOf = (plan) =>
        plan instanceof PathspanError ? plan.message : applyEdits(source.text, plan.edits);
      const alone = requests.map((request) => planEach(source, [request])[0]);
      expect(planEach(source, requests).map(textOf)).toEqual(alone.map(textOf));
    });
    fc.assert(property, { seed: 12, numRuns: runs });
  });

  test('edits of separate entries that are applied together all take effect', () => {
    const property = fc.property(document, fc.array(wish, { maxLength: 8 }), (inner, wishes) => {
      const { data, source, after } = start(inner);
      const holds = (a, b) => a.keys.every((step, index) => step === b.keys[index]);
      const changes = wishes
        .map((wanted) => changeOf(data, wanted))
        .filter((a, index, all) => !all.slice(0, index).some((b) => holds(a, b) || holds(b, a)));
      const { edits, refusals } = planTogether(
        source,
        changes.map(({ request }) => request),
      );
      const reasons = [...refusals.values()].map(({ message }) => message);
      expect(reasons.filter((reason) => !/holds only tables/.test(reason))).toEqual([]);
      expect(after(edits)).toEqual([
        changed(
          data,
          changes.filter((_, index) => !refusals.has(index)),
        ),
      ]);
    });
    fc.assert(property, { seed: 13, numRuns: runs });
  });
});
