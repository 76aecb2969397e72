import { readFileSync } from 'node:fs';
import { createLocator, type Node, type PathKey, type Value } from '@pathspan/core';
import { toml } from '@pathspan/toml';
import fc from 'fast-check';
import { corpusFiles } from '../../../test/corpus.js';

export const locator = createLocator({ adapters: [toml()] });

export const parse = (text: string) => locator.parse(text, { filename: 'a.toml' });

export const suite = () =>
  corpusFiles(/\.toml$/, 'toml-test/valid').map((file) => ({
    file,
    text: readFileSync(file, 'utf8'),
  }));

/** The path of every entry and item below a node. */
export function paths(node: Node, path: PathKey[] = []): PathKey[][] {
  const below = (key: PathKey, child: Node) => [[...path, key], ...paths(child, [...path, key])];
  if (node.kind === 'sequence') return node.items.flatMap((item, index) => below(index, item));
  return node.kind === 'mapping' ? node.entries.flatMap(({ key, value }) => below(key, value)) : [];
}

const word = fc.string({ maxLength: 4, unit: fc.constantFrom(...'ab"\'\\.#=[] \n\r\x7f😀') });
const number = fc.constantFrom(0, -0, -12, 0.5, 1e-7, 1e21, 2 ** 60, 2n ** 62n, NaN, -Infinity);

/** Data that TOML can hold, with awkward keys and strings. */
export const { data, table } = fc.letrec<{ data: Value; table: Value }>((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(word, number, fc.boolean()),
    fc.array(tie('data'), { maxLength: 3 }),
    fc.array(tie('table'), { maxLength: 2 }),
    tie('table'),
  ),
  table: fc.dictionary(word, tie('data'), { maxKeys: 3, noNullPrototype: true }),
}));
