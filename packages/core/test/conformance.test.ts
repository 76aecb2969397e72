import { assertAdapter, checkAdapter } from '@pathspan/core/testing';

/** One word a line, as a list. `fault` spoils a node. */
function words(fault = (node) => node, line = /[^\r\n]+/g) {
  const parse = (text) => {
    const items = [...text.matchAll(line)].map(({ 0: value, index }) =>
      fault({ kind: 'scalar', value, start: index, end: index + value.length }),
    );
    return { documents: [{ kind: 'sequence', items, start: 0, end: text.length }] };
  };
  return { name: 'words', files: ['*.words'], parse };
}

const samples = [{ text: 'one\ntwo\n', filename: 'a.words', values: [['one', 'two']] }];

function throwsOnShortWords(node) {
  if (node.value.length < 3) throw new Error('oops');
  return node;
}

test('a sound adapter passes', () => {
  expect(checkAdapter(words(), { samples })).toEqual([]);
});

test.each([
  ['does not hold its value', words((node) => ({ ...node, start: node.start + 1 }))],
  ['outside the text', words((node) => ({ ...node, end: 99 }))],
  ['values are', words((node) => ({ ...node, value: node.value.slice(1) }))],
  ['CR line ends', words(undefined, /[^\n]+/g)],
  ['without the character at offset 0: threw Error: oops', words(throwsOnShortWords)],
  ['does not answer to a.words', { ...words(), files: [] }],
  ['reads back as other values', { ...words(), stringify: () => 'three\n' }],
  ['no string can be set', { ...words(), editor: { replace: () => [] } }],
  ['no parse function', { name: 'x', files: [] }],
])('the check reports: %s', (fault, adapter) => {
  expect(() => assertAdapter(adapter, { samples })).toThrow(fault);
});
