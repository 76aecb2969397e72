import { locator } from './all-formats.js';

const messages = (filename, text) =>
  locator.parse(text, { filename }).diagnostics.map(({ message }) => message);

test.each([
  ['a.yaml', 'a:\u00a01\nb: 2\n', 'U+00A0'],
  ['a.toml', 'a =\u00a01\n', 'U+00A0'],
  ['a.tf', 'a =\u00a01\n', 'U+00A0'],
  ['a.json', '{"a":\u00a01}', 'U+00A0'],
  ['a.json', '{"a":\u200b1}', 'U+200B'],
])('an error at an invisible character names it once: %s %j', (filename, text, name) => {
  expect(messages(filename, text)[0].split(name)).toHaveLength(2);
});

test('an invisible character elsewhere is not blamed', () => {
  const [message] = messages('a.toml', 'a = "x\u00a0y"\nb = ?\n');
  expect(message).not.toContain('U+');
});
