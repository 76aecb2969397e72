import { createLocator } from '@pathspan/core';
import { toml } from '@pathspan/toml';
import fc from 'fast-check';

const locator = createLocator({ adapters: [toml()] });

function readingOf(text: string) {
  const source = locator.parse(text);
  const places = source.locateAll('**.*').map(({ path, key, value }) => {
    const ends = [key?.start, key?.end, value.start, value.end];
    return [path, ends.map((position) => [position?.line, position?.column])];
  });
  return { values: source.values(), places, errors: source.diagnostics.map(({ code }) => code) };
}

test('a line that is read without the library gives what the library gives', () => {
  const key = fc.constantFrom('a', 'b-c', '1', 'true');
  const scalar = fc.constantFrom('""', '"é, [1] # x"', '"a=b"', '0', '-12', 'true', 'false');
  const array = fc
    .tuple(fc.array(scalar, { maxLength: 3 }), fc.constantFrom(',', ' ,\n  ', ',\r\n'))
    .map(([items, comma]) => `[${items.join(comma)} ]`);
  const line = fc.oneof(
    fc.tuple(key, fc.constantFrom('=', ' =\t'), fc.oneof(scalar, array)).map((it) => it.join('')),
    fc.array(key, { minLength: 1, maxLength: 2 }).map((keys) => `[${keys.join('.')}]`),
    key.map((name) => `[[${name}]]`),
  );
  // A comment at its end sends a line to the library, and moves nothing.
  const agree = (lines: string[]) =>
    expect(readingOf(lines.join('\n'))).toEqual(readingOf(lines.map((it) => `${it} #`).join('\n')));
  fc.assert(fc.property(fc.array(line, { maxLength: 6 }), agree), { seed: 1, numRuns: 300 });
});
