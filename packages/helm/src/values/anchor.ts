import type { Location, Node, PathKey, Source } from '@pathspan/core';

/** The nodes that hold an offset, from `node` inwards, each with its path. */
function* nodesAt(node: Node, offset: number, path: PathKey[] = []): Generator<[Node, PathKey[]]> {
  yield [node, path];
  let children: [PathKey, Node][] = [];
  if (node.kind === 'mapping') children = node.entries.map(({ key, value }) => [key, value]);
  else if (node.kind === 'sequence') children = [...node.items.entries()];
  const child = children.find(([, { start, end }]) => start <= offset && offset < end);
  if (child) yield* nodesAt(child[1], offset, [...path, child[0]]);
}

/** For an entry whose value is an alias, as in `port: *http`: the entry that has the anchor. */
export function anchorOf(source: Source, { value, document }: Location): Location | undefined {
  const root = source.documents[document];
  if (!root || source.text[value.start.offset] !== '*') return undefined;
  const [alias] = [...nodesAt(root, value.start.offset)].at(-1)!;
  const target = alias.kind === 'alias' ? alias.target : undefined;
  const found = target && [...nodesAt(root, target.start)].find(([node]) => node === target);
  const location = found && source.locate(found[1], { document });
  return location?.match === 'exact' ? location : undefined;
}
