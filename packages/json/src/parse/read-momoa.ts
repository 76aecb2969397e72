import type { IdentifierNode, ValueNode } from '@humanwhocodes/momoa';
import { depthError, type Limits } from '@pathspan/core';
import { parseWithMomoa } from './momoa.js';
import { ARRAY, ESCAPED_STRING, OBJECT, STRING, WORD, type Tape } from './tape.js';

/** Writes the tape's text to it if that is one value of JSONC or JSON5; else leaves it empty. */
export function readWithMomoa(tape: Tape, json5: boolean, limits: Limits): boolean {
  const root = parseWithMomoa(tape.text, json5);
  // It may be a stack overflow on deep nesting; the recovering reader finds the place of that too.
  if (!('type' in root)) return false;

  const write = (node: ValueNode | IdentifierNode, depth: number): boolean => {
    const start = node.loc.start.offset;
    const end = node.loc.end.offset;
    if (node.type !== 'Object' && node.type !== 'Array') {
      const literal = tape.text.slice(start, end);
      const stringKind = literal.includes('\\') ? ESCAPED_STRING : STRING;
      tape.add(node.type === 'String' ? stringKind : WORD, start, end);
      return !isSuspect(node, literal);
    }
    if (depth >= limits.maxDepth) throw depthError(limits, start);
    const slot = tape.add(node.type === 'Object' ? OBJECT : ARRAY, start, end);
    const sound =
      node.type === 'Object'
        ? node.members.every(({ name, value }) => write(name, depth) && write(value, depth + 1))
        : node.elements.every(({ value }) => write(value, depth + 1));
    tape.close(slot, end);
    return sound;
  };

  if (write(root, 0)) return true;
  tape.length = 0;
  return false;
}

/** momoa lets a string run over line breaks, and takes a dot and any character for a number. */
function isSuspect(node: ValueNode | IdentifierNode, literal: string): boolean {
  if (node.type === 'String') return /[^ -\uffff]/.test(literal);
  if (node.type === 'Number') return Number.isNaN(node.value);
  return literal.startsWith('.');
}
