import { createLocator, type Node, type PathKey, type Source, type Value } from '@pathspan/core';
import { json } from '@pathspan/json';
import fc from 'fast-check';

export const locator = createLocator({ adapters: [json()] });

export const parse = (text: string, filename = 'a.json') => locator.parse(text, { filename });

export const errors = (source: Source) =>
  source.diagnostics.filter(({ severity }) => severity === 'error');

/** Every entry and item below a node, with the offset at which it is pointed at. */
export function places(node: Node, path: PathKey[] = []): { path: PathKey[]; offset: number }[] {
  const below = (key: PathKey, offset: number, child: Node) => [
    { path: [...path, key], offset },
    ...places(child, [...path, key]),
  ];
  if (node.kind === 'sequence') return node.items.flatMap((item, i) => below(i, item.start, item));
  if (node.kind !== 'mapping') return [];
  return node.entries.flatMap(({ key, keyStart, value }) => below(key, keyStart, value));
}

const word = fc.string({ maxLength: 4, unit: fc.constantFrom(...'ab"\'\\/,:{}[] \né😀') });

/** Plain JSON data with awkward keys and strings. */
export const { data } = fc.letrec<{ data: Value }>((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(word, fc.constantFrom(null, true, false, 0, -12, 0.5, 1e-7, 1e21)),
    fc.array(tie('data'), { maxLength: 3 }),
    fc.dictionary(word, tie('data'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
