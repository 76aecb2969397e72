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

/** A node and some of those below it, level by level. */
function sample(start: Node): Node[] {
  const nodes = [start];
  for (const node of nodes) if (nodes.length < SAMPLE) nodes.push(...childrenOf(node, SAMPLE));
  return nodes;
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

/** What a part of the tree shows of its author's habits. `undefined` is a habit that it does not show. */
interface Survey {
  readonly listStep: number | undefined;
  readonly mappingStep: number | undefined;
  readonly padded: boolean | undefined;
  readonly quote: Quote | undefined;
}

type Quoting = Pick<Style, 'quoteKeys' | 'quoteValues'> & Pick<Survey, 'quote'>;

// Kept for each node, since the places of many edits share their ancestors.
const surveys = new WeakMap<Node, Survey>();
const quotings = new WeakMap<Node, Quoting>();

function firstQuote(text: string, spans: readonly Span[]): Quote | undefined {
  const example = spans.find((span) => quoteAt(text, span));
  return example && quoteAt(text, example);
}

function surveyOf(text: string, start: Node): Survey {
  let survey = surveys.get(start);
  if (survey) return survey;
  const nodes = sample(start);
  const flow = nodes.find((it) => isBracketed(text, it) && it.end - it.start > 2);
  survey = {
    listStep: firstStep(text, nodes, 'sequence'),
    mappingStep: firstStep(text, nodes, 'mapping'),
    padded: flow && text[flow.start + 1] === ' ',
    quote: firstQuote(
      text,
      nodes.filter(({ kind }) => kind === 'scalar'),
    ),
  };
  if (isCollection(start)) surveys.set(start, survey);
  return survey;
}

function quotingOf(text: string, collection: Node): Quoting {
  let quoting = quotings.get(collection);
  if (quoting) return quoting;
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
  quoting = {
    quote: firstQuote(text, [...strings, ...keys]),
    quoteKeys: allQuoted(keys),
    quoteValues: allQuoted(strings) || (strings.length === 0 && allQuoted(keys)),
  };
  quotings.set(collection, quoting);
  return quoting;
}

/** The style of the text around a site, for new members of `collection`. The nearest example counts. */
export function habitsAt({ text, root, trail, node }: EditSite, collection: Node): Style {
  const parents = trail
    .slice(-2)
    .map(({ parent }) => parent)
    .reverse();
  const around = [node, ...parents, root].map((start) => surveyOf(text, start));
  const nearest = <Habit extends keyof Survey>(habit: Habit): Survey[Habit] | undefined =>
    around.find((survey) => survey[habit] !== undefined)?.[habit];
  const listStep = nearest('listStep');
  const { quote, quoteKeys, quoteValues } = quotingOf(text, collection);
  return {
    ...DEFAULT_STYLE,
    indent: Math.max(nearest('mappingStep') ?? listStep ?? 0, 2),
    indentLists: listStep !== 0,
    padded: nearest('padded') ?? false,
    quote: quote ?? nearest('quote') ?? DEFAULT_STYLE.quote,
    quoteKeys,
    quoteValues,
  };
}
