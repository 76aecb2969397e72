import { createLocator, DEFAULT_LIMITS } from '@pathspan/core';
import { yaml } from '@pathspan/yaml';
import fc from 'fast-check';
import { parse as parseWithYaml } from 'yaml';
import { anyValue, generated } from './generated.js';
import { editMember, membersOf } from './random-edit.js';
import { outline, parse, secondRoute } from './reading.js';

const RUNS = { seed: 1, numRuns: 300 };

test('generated documents have their known values and places, on both routes', () => {
  const property = fc.property(generated, ({ text, value, places }) => {
    const source = parse(text);
    expect(source.diagnostics).toEqual([]);
    expect(source.values()).toEqual([value]);
    const found = places.map(({ path }) => source.locate(path));
    expect(found.map(({ key, value }) => (key ?? value).start.offset)).toEqual(
      places.map(({ offset }) => offset),
    );
    expect(outline(secondRoute(text))).toEqual(outline(source.documents));
  });
  fc.assert(property, RUNS);
});

test('a broken last member moves nothing else', () => {
  const property = fc.property(generated, ({ text, value, places }) => {
    const broken = `${text}${Array.isArray(value) ? '- ' : ''}bad: [`;
    const source = parse(broken);
    const found = places.map(({ path }) => source.locate(path));
    expect(source.diagnostics).toHaveLength(1);
    expect(found.map(({ key, value }) => (key ?? value).start.offset)).toEqual(
      places.map(({ offset }) => offset),
    );
  });
  fc.assert(property, RUNS);
});

test('a damaged document throws nothing, and every span lies in its text', () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.constantFrom(0, 1, 2, Infinity),
    fc.constantFrom(
      ...' \n\t:"\'[]{}|&!*#\\\0',
      '',
      '- ',
      '? ',
      '\n---\n',
      '{{ a }}',
      '{{ if a }}',
      '{{ end }}',
      '{#',
    ),
  );
  const property = fc.property(
    generated,
    fc.array(damage, { minLength: 1, maxLength: 3 }),
    (document, damages) => {
      const text = damages.reduce((whole, [place, cut, added]) => {
        const at = place % (whole.length + 1);
        return whole.slice(0, at) + added + whole.slice(at + cut);
      }, document.text);
      const { documents, diagnostics } = yaml().parse(text, {
        limits: DEFAULT_LIMITS,
        adapter: () => undefined,
      });
      const spans = [...diagnostics, ...documents.flatMap(membersOf).map(({ node }) => node)];
      expect(
        spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)),
      ).toEqual([]);
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 600 });
});

test('what is written reads back under YAML 1.2 and 1.1', () => {
  const locator = createLocator({ adapters: [yaml()] });
  const property = fc.property(
    fc.array(anyValue, { maxLength: 2 }),
    fc.nat(4),
    (values, indent) => {
      const text = locator.stringifyAll(values, { format: 'yaml', indent });
      expect(parse(text).values()).toEqual(values);
      expect(parse(text, { schema: '1.1' }).values()).toEqual(values);
    },
  );
  fc.assert(property, RUNS);
});

test('an edit is never refused, changes only its value, and keeps the comments elsewhere', () => {
  const property = fc.property(
    generated,
    fc.nat(),
    fc.nat(2),
    anyValue,
    ({ text }, pick, action, value) => {
      const source = parse(text);
      const members = membersOf(source.documents[0]);
      const member = members[pick % members.length];
      const edited = editMember(source, member, action, value);

      const expected = { root: source.get('') };
      const path = ['root', ...edited.target];
      const parent = path.slice(0, -1).reduce((outer, key) => outer[key], expected);
      if (!edited.deletes) parent[path.at(-1)] = value;
      else if (Array.isArray(parent)) parent.splice(Number(path.at(-1)), 1);
      else delete parent[path.at(-1)];
      expect(parse(edited.text).values()).toEqual([expected.root]);
      expect(() =>
        parseWithYaml(edited.text.replace(/\r\n?/g, '\n'), { logLevel: 'error' }),
      ).not.toThrow();

      const elsewhere = text.slice(0, member.from) + text.slice(member.node.end).replace(/^.*/, '');
      for (const comment of elsewhere.match(/# note\d+/g) ?? [])
        expect(edited.text).toContain(comment);
    },
  );
  fc.assert(property, RUNS);
});
