import type { Node, Source } from '@pathspan/core';
import type { Mark } from './marks.js';

/** Colouring builds every node at each keystroke, so a longer text stays plain. */
const MAX_LENGTH = 100_000;

/** Colours the keys and a template's actions, as pathspan's own parsers see them. */
export function syntaxMarks(source: Source): Mark[] {
  if (source.text.length > MAX_LENGTH) return [];
  const marks: Mark[] = [];
  const add = (className: string, start: number, end: number): void => {
    marks.push({
      className,
      range: { start: source.positionAt(start), end: source.positionAt(end) },
    });
  };
  const visit = (node: Node): void => {
    if (node.kind === 'sequence') node.items.forEach(visit);
    if (node.kind === 'scalar' && node.inner) visit(node.inner);
    if (node.kind !== 'mapping') return;
    for (const { keyStart, keyEnd, value } of node.entries) {
      add('key', keyStart, keyEnd);
      visit(value);
    }
  };
  source.documents.forEach(visit);
  for (const { start, end } of source.templateActions ?? []) add('action', start, end);
  return marks;
}
