import type { Node } from '@pathspan/core';
import { parse } from './support.js';

/** Builds all of a text's tree, and lists the spans that do not lie inside their parents. */
export function straySpans(text: string) {
  const source = parse(text);
  const faults: string[] = [];
  const check = (start: number, end: number, outer: { start: number; end: number }) => {
    if (!(outer.start <= start && start <= end && end <= outer.end)) faults.push(`${start}-${end}`);
  };
  const whole = { start: 0, end: text.length };
  const visit = (node: Node, outer: typeof whole) => {
    check(node.start, node.end, outer);
    const own = node.extent ?? node;
    if (node.kind === 'sequence') node.items.forEach((item) => visit(item, own));
    if (node.kind === 'scalar' && node.inner) visit(node.inner, own);
    if (node.kind === 'scalar') node.content();
    for (const entry of node.kind === 'mapping' ? node.entries : []) {
      check(entry.keyStart, entry.keyEnd, own);
      visit(entry.value, own);
    }
  };
  visit(source.documents[0], whole);
  for (const { range } of source.diagnostics) check(range.start.offset, range.end.offset, whole);
  source.values();
  return faults;
}
