import { removeMember, type Edit, type EditSite, type SequenceNode } from '@pathspan/core';
import { Table, TableArray } from '../parse/nodes.js';
import {
  bracesOf,
  bracketed,
  headersOf,
  pairsOf,
  parentSite,
  removeMembers,
} from './definitions.js';
import { LineEdits } from './line-edits.js';
import { replace } from './replace.js';

export function remove(site: EditSite): Edit[] {
  const { text, node } = site;
  const outer = parentSite(site);
  const parent = outer.node;
  // A parent that exists only through this child stays, as an empty one.
  if (parent instanceof TableArray) {
    if (parent.items.length === 1) return replace(outer, []);
  } else if (!(parent instanceof Table)) {
    return removeMember(text, bracketed(parent as SequenceNode), Number(site.trail.at(-1)!.key));
  } else if (parent.entries.length === 1 && ['dotted', 'implicit'].includes(parent.form)) {
    return replace(outer, {});
  }

  const braces = bracesOf(outer);
  if (braces) return removeMembers(text, bracketed(braces), pairsOf(site));
  const lines = new LineEdits(text);
  for (const pair of pairsOf(site)) lines.cut(pair);
  for (const header of headersOf(node)) lines.cutTable(header);
  return lines.finish();
}
