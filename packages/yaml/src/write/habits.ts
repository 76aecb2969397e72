import { startsLine } from '@pathspan/core';
import type { EditSite, Node, Span } from '@pathspan/core';
import { columnAt, columnOf, entryStart, isBracketed, isCollection } from './places.js';
import { isAmbiguous } from './scalars.js';
import type { Quote } from './scalars.js';
import { DEFAULT_STYLE } from './stringify.js';
import type { Style } from './stringify.js';

/** How many nodes are looked at, so that an edit of every item of a long list stays linear. */
const SAMPLE = 100;

export function quoteAt(text: string, { start, end }: Span): Quote | undefined {
  const char = text[start];
  return end > start && (char === '"' || char === "'") ? char : undefined;
}

function childrenOf(node: Node, most: number): readonly Node[] {
  if (node.kind === 'mapping') return node.entries.slice(-most).map(({ value }) => value);
  return node.kind === 'sequence' ? node.items.slice(-most) : [];
}

/** Some nodes below each of these, the first one's first. */
function sample(starts: readonly Node[]): Node[] {
  return starts.flatMap((start) => {
    const nodes = [start];
    for (const node of nodes) if (nodes.length < SAMPLE) nodes.push(...childrenOf(node, SAMPLE));
    return nodes;
  });
}

/** How far the first block collection of a kind that is a key's value stands in from that key. */
function firstStep(text: string, nodes: readonly Node[], kind: Node['kind']): number | undefined {
  for (const node of nodes) {
    if (node.kind !== 'mapping') continue;
    for (const { keyStart, value } of node.entries.slice(-SAMPLE)) {
      if (value.kind !== kind || !isCollection(value) || isBracketed(text, value)) continue;
      if (!startsLine(text, value.start)) continue;
      return columnOf(text, value) - columnAt(text, entryStart(text, keyStart));
    }
  }
  return undefined;
}

/** The style of the text around a site, for new members of `collection`. */
export function habitsAt({ text, root, trail, node }: EditSite, collection: Node): Style {
  const nodes = sample([
    node,
    ...trail
      .slice(-2)
      .map(({ parent }) => parent)
      .reverse(),
    root,
  ]);
  const listStep = firstStep(text, nodes, 'sequence');
  const step = firstStep(text, nodes, 'mapping') ?? listStep ?? 0;
  const flow = nodes.find((it) => isBracketed(text, it) && it.end - it.start > 2);
  // Only quotes that nothing forces show a habit.
  const strings = childrenOf(collection, SAMPLE).filter(
    (it) =>
      it.kind === 'scalar' &&
      typeof it.value === 'string' &&
      !isAmbiguous(it.value) &&
      /^\w[^:#\n]*$/.test(it.value),
  );
  const keys = (collection.kind === 'mapping' ? collection.entries.slice(-SAMPLE) : []).map(
    ({ keyStart, keyEnd }) => ({ start: keyStart, end: keyEnd }),
  );
  const allQuoted = (spans: readonly Span[]): boolean =>
    spans.length > 0 && spans.every((it) => quoteAt(text, it));
  const example = [...strings, ...keys, ...nodes.filter(({ kind }) => kind === 'scalar')].find(
    (it) => quoteAt(text, it),
  );
  return {
    ...DEFAULT_STYLE,
    indent: Math.max(step, 2),
    indentLists: listStep !== 0,
    padded: flow ? text[flow.start + 1] === ' ' : false,
    quote: (example && quoteAt(text, example)) ?? DEFAULT_STYLE.quote,
    quoteKeys: allQuoted(keys),
    quoteValues: allQuoted(strings) || (strings.length === 0 && allQuoted(keys)),
  };
}
