import { lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import type { Node, Source } from '@pathspan/core';
import type { FileStructureNode } from '../types.js';
import { dataNodes } from './data.js';

/** A key that is neither quoted, an alias, a block scalar nor on several lines. */
const PLAIN_KEY = /^[^"'*|>].*$/;
const DASH_AND_ANCHOR = /(?:^|[\r\n])[ -]*- +(&\S+(?:[ \t]+#.*)?\s+)$/;
/** How far before an item's content its dash is looked for. */
const LOOK_BACK = 256;

export function yamlNodes(source: Source, root: Node): FileStructureNode[] {
  const { text } = source;
  const bom = source.bom ? 1 : 0;
  return dataNodes(root, {
    key({ key, keyStart, keyEnd }) {
      const written = text.slice(keyStart, keyEnd);
      return written === '' || PLAIN_KEY.test(written) ? written : key;
    },
    scalar: ({ value, start, end }) => (typeof value === 'string' ? value : text.slice(start, end)),
    place(node, entry) {
      const start = entry ? entry.keyStart : itemStart(text, taggedStart(text, node));
      const end = entry ? entry.keyEnd : itemEnd(text, node);
      const { line } = source.positionAt(start);
      return { line, columnStart: start + bom, columnEnd: end + bom };
    },
  });
}

/** In the original an item starts at its anchor, which may be a line above its content. */
export function itemStart(text: string, content: number): number {
  const before = text.slice(Math.max(0, content - LOOK_BACK), content);
  const anchor = before.includes('&') ? DASH_AND_ANCHOR.exec(before)?.[1] : undefined;
  return content - (anchor?.length ?? 0);
}

function taggedStart(text: string, { tag, start }: Node): number {
  return tag && skipBlanks(text, tag.end) === start ? tag.start : start;
}

/** In the original a block scalar holds its last line breaks, and a block collection all up to the next token. */
function itemEnd(text: string, { kind, start, end }: Node): number {
  let at = end;
  if (kind === 'scalar' && /[|>]/.test(text.charAt(start))) {
    while (/[\r\n]/.test(text.charAt(skipBlanks(text, at)))) at = nextLineStart(text, at);
  }
  if (kind === 'scalar' || kind === 'alias' || '[{'.includes(text[start]!)) return at;
  while (/[ \t\r\n#]/.test(text.charAt(at))) at = text[at] === '#' ? lineEnd(text, at) : at + 1;
  return at;
}
