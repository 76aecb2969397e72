import type { Entry, MappingNode, Node, SequenceNode, Span } from './nodes.js';

/** The least and the greatest index that an item can have. In or after a loop, `max` is `Infinity`. */
export interface IndexRange {
  readonly min: number;
  readonly max: number;
}

/** What the conditions and loops of a template mean for the collections that are written in it. */
export interface TemplateLogic {
  /** The actions of all the text's documents that were read as templates, in source order. */
  actions(): Span[];
  /** Whether `later` is rendered whenever `earlier` is, so that `earlier` never decides their key. */
  overrides(later: Entry, earlier: Entry): boolean;
  /**
   * The indexes that each item can have once the template is rendered, counted from 0 at the start
   * or at the end. `from` is the offset of the key or item that holds the list. The result is
   * `undefined` if every item is rendered where it is written.
   */
  indexRanges(
    list: SequenceNode,
    from: number,
    countFrom: 'start' | 'end',
  ): readonly IndexRange[] | undefined;
  /** The same for the documents of the text, counted from the start. */
  documentRanges(documents: readonly Node[]): readonly IndexRange[] | undefined;
}

/** For each key, the entries before its last one that may decide its value, in source order. */
type EarlierBranches = ReadonlyMap<string, readonly Entry[]>;

const known = new WeakMap<MappingNode, EarlierBranches | undefined>();

function findEarlierBranches({ entries, logic }: MappingNode): EarlierBranches | undefined {
  const deciding = new Map<string, Entry[]>();
  for (const entry of entries) {
    if (entry.merge) continue;
    const earlier = deciding.get(entry.key) ?? [];
    deciding.set(entry.key, [...earlier.filter((it) => !logic?.overrides(entry, it)), entry]);
  }
  const repeated = [...deciding].filter(([, { length }]) => length > 1);
  if (repeated.length === 0) return undefined;
  return new Map(repeated.map(([key, branches]) => [key, branches.slice(0, -1)]));
}

/** `undefined` unless a key of the mapping stands in several branches of a template. */
export function earlierBranches(mapping: MappingNode): EarlierBranches | undefined {
  if (!mapping.logic && !mapping.branches) return undefined;
  if (!known.has(mapping)) known.set(mapping, findEarlierBranches(mapping));
  return known.get(mapping);
}
