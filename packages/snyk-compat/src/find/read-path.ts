import type { Segment } from '@pathspan/core';
import { parsePath } from '../parse-path.js';
import { CloudConfigFileTypes } from '../types.js';
import { terraformWords } from '../view/keys.js';

const DOC_ID = /^\[DocId: *(\d+) *\]$/;

/** Takes the document's number and a leading `input` off a path, without changing it. */
export function readPath(
  path: readonly string[] | string,
  type: CloudConfigFileTypes,
): { docId: number; elements: Segment[] } {
  if (typeof path !== 'string' && !Array.isArray(path)) {
    throw new TypeError('the path must be an array of strings');
  }
  let elements = typeof path === 'string' ? parsePath(path) : Array.from(path, String);
  const docId = DOC_ID.exec(elements[0] ?? '')?.[1];
  if (docId !== undefined) elements.shift();
  if (elements[0] === 'input') elements.shift();
  if (type === CloudConfigFileTypes.TF) {
    // To the original, an empty key stands for a block without labels or an object in a list.
    elements = elements.filter((element, at) => at === 0 || element !== '').flatMap(terraformWords);
  }
  return { docId: Number(docId ?? 0), elements: elements.map(keepLiteral) };
}

/** Core would drop a second `input` too, and let a later `[DocId: n]` change the document. */
function keepLiteral(element: string, position: number): Segment {
  const isSpecial = position === 0 && (element === 'input' || element.includes('[DocId:'));
  return isSpecial ? { kind: 'quoted', name: element } : element;
}
