import {
  removeMember,
  type Bracketed,
  type Edit,
  type EditSite,
  type Node,
  type SequenceNode,
  type Span,
} from '@pathspan/core';
import { Table, TableArray, type Pair, type TableEntry } from '../parse/nodes.js';

const COMMENT = /#[^\r\n]*/y;

export function bracketed(node: Table | SequenceNode): Bracketed {
  const members = node instanceof Table ? node.pairs : node.items;
  return { start: node.start, end: node.end, members, comment: COMMENT };
}

/** The site of a node's parent. */
export function parentSite(site: EditSite): EditSite {
  return { ...site, trail: site.trail.slice(0, -1), node: site.trail.at(-1)!.parent };
}

/** The inline table in whose braces the pairs of a table stand, if they stand in any. */
export function bracesOf(site: EditSite): Table | undefined {
  const { node } = site;
  if (!(node instanceof Table)) return undefined;
  if (node.form === 'dotted') return bracesOf(parentSite(site));
  return node.form === 'inline' ? node : undefined;
}

/** The tables with headers that are a node or lie below it, in source order. */
export function headersOf(node: Node): Table[] {
  const found: Table[] = [];
  const visit = (inner: Node): void => {
    if (inner instanceof TableArray) inner.items.forEach(visit);
    if (!(inner instanceof Table) || inner.form === 'inline') return;
    if (inner.form === 'header') found.push(inner);
    for (const { value } of inner.entries) visit(value);
  };
  visit(node);
  return found.sort((a, b) => a.start - b.start);
}

/** The pairs that define a site's node without a header of its own. */
export function pairsOf({ node, trail }: EditSite): readonly Pair[] {
  const entry: TableEntry | undefined = trail.at(-1)?.entry;
  if (entry?.pair) return [entry.pair];
  return node instanceof Table && node.form === 'dotted' ? node.pairs : [];
}

/** The dotted key of a site's node, as one of its pairs writes it. */
export function keyIn(pair: Pair, site: EditSite): Span {
  let index = 0;
  for (let at = site.trail.length - 1; (site.trail[at]!.parent as Table).form === 'dotted'; at--) {
    index++;
  }
  return { start: pair.start, end: pair.keys[index]!.end };
}

/** Removes members of a bracketed collection. Neighbours go as one, since they share commas. */
export function removeMembers(text: string, list: Bracketed, doomed: readonly Span[]): Edit[] {
  const goes = new Set(doomed);
  const members: Span[] = [];
  const indexes: number[] = [];
  for (const member of list.members) {
    const joins = goes.has(member) && indexes.at(-1) === members.length - 1;
    const start = joins ? members.pop()!.start : member.start;
    if (goes.has(member) && !joins) indexes.push(members.length);
    members.push({ start, end: member.end });
  }
  return indexes.flatMap((index) => removeMember(text, { ...list, members }, index));
}
