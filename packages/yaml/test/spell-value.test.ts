import fc from 'fast-check';
import { spellValue } from '../src/write/spell-value.js';
import { DEFAULT_STYLE, render } from '../src/write/stringify.js';

test('the quick way to spell a simple value gives what the full writer gives', () => {
  const word = fc.oneof(fc.stringMatching(/^[ayn_1e:./ -]{0,5}$/), fc.constantFrom('No', 'null'));
  const scalar = fc.oneof(word, fc.double(), fc.boolean(), fc.constant(null));
  const wrap = (inner) =>
    fc.oneof(inner, fc.dictionary(word, inner, { maxKeys: 1, noNullPrototype: true }));
  const [flow, quoteKeys, quoteValues, indentLists] = Array(4).fill(fc.boolean());
  const habits = fc.record({
    flow,
    quoteKeys,
    quoteValues,
    indentLists,
    indent: fc.constantFrom(2, 4),
  });
  const property = fc.property(wrap(wrap(wrap(scalar))), habits, (value, some) => {
    const style = { ...DEFAULT_STYLE, ...some };
    expect(spellValue(value, style)).toBe(render(value, style));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
