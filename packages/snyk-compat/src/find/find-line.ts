import { parsePath } from '@pathspan/core';
import type { Location, Node, PathKey, Segment } from '@pathspan/core';
import type { Document } from '../document.js';
import { CloudConfigFileTypes } from '../types.js';
import { nodeAt } from './node-at.js';

/** How far core got with a path, in terms of the path's elements. */
interface Progress {
  /** The elements that were not found in full. */
  readonly rest: readonly Segment[];
  /** How many steps of the first of them were found: 1 for `ports[9]` on a short list. */
  readonly partial: number;
  readonly missingStep: Segment | undefined;
}

export function findLine(document: Document, elements: readonly Segment[]): number {
  const rejoined = rejoinBrackets(elements);
  const isSplit = rejoined.length < elements.length && locate(document, elements).match !== 'exact';
  const found = follow(document, isSplit ? rejoined : elements);
  return found ? (document.lineOf?.(found) ?? found.line) : -1;
}

function locate({ source, index }: Document, path: readonly Segment[]): Location {
  return source.locate(path, { document: index });
}

/** Mends what splitting at every dot makes of `tags['a.b']`. */
function rejoinBrackets(elements: readonly Segment[]): Segment[] {
  const rejoined: Segment[] = [];
  let open = -1;
  for (const element of elements) {
    rejoined.push(element);
    if (typeof element !== 'string') continue;
    const balance = element.lastIndexOf('[') - element.lastIndexOf(']');
    if (balance > 0 && open < 0) open = rejoined.length - 1;
    if (balance >= 0 || open < 0) continue;
    rejoined.push((rejoined.splice(open) as string[]).join('.'));
    open = -1;
  }
  return rejoined;
}

/** Core's answer, bent to the original's model, in which only the members of a list have lines. */
function follow(document: Document, elements: readonly Segment[]): Location | undefined {
  const location = locate(document, elements);
  const { path } = location;
  const node = nodeAt(document.source.documents[document.index]!, path);
  const progress = progressOf(location, elements);
  const { rest, partial } = progress;

  if (node && partial === 1 && typeof path.at(-1) === 'string') {
    if (isNoEntry(document, node, progress)) {
      return rest.length === elements.length ? undefined : locate(document, path.slice(0, -1));
    }
  }
  const first = node && partial === 0 ? firstMember(document, node, path) : undefined;
  if (first === undefined) return path.length > 0 ? location : undefined;
  const inner = follow(document, [...path, first, ...rest]);
  // The root's first item is no answer to a path whose first step is missing.
  return path.length === 0 && inner?.path.length === 1 ? undefined : inner;
}

function progressOf({ missing }: Location, elements: readonly Segment[]): Progress {
  const missingSteps = missing === '' ? [] : laterSteps(missing);
  let left = missingSteps.length;
  let from = elements.length;
  while (left > 0 && from > 0) left -= stepCount(elements[--from]!, from);
  return { rest: elements.slice(from), partial: Math.abs(left), missingStep: missingSteps[0] };
}

// Only the start of a path can name a document, so its later parts are read behind a first step.
function laterSteps(text: string): Segment[] {
  return parsePath(text.startsWith('[') ? `_${text}` : `_.${text}`).slice(1);
}

function stepCount(element: Segment, position: number): number {
  return position === 0 ? parsePath([element]).length : parsePath([0, element]).length - 1;
}

/** Whether `name[x]` is one missing step although `name` exists: its line would be another member's. */
function isNoEntry({ type }: Document, node: Node, { missingStep }: Progress): boolean {
  if (type !== CloudConfigFileTypes.TF) return node.kind === 'sequence' && node.items.length > 0;
  if (node.kind !== 'sequence') return node.extent !== undefined;
  return node.blocks === true && (node.items.length > 1 || typeof missingStep === 'number');
}

/** What a path goes on into where it leaves out a list's index or a resource's name. */
function firstMember(
  { type }: Document,
  node: Node,
  path: readonly PathKey[],
): PathKey | undefined {
  if (type === CloudConfigFileTypes.TF) {
    const isResourceType = node.kind === 'mapping' && node.extent && path.length === 2;
    return isResourceType ? node.entries[0]?.key : undefined;
  }
  if (node.kind !== 'sequence' || typeof path.at(-1) === 'number') return undefined;
  const first = node.items.findIndex((item) => item !== undefined);
  return first < 0 ? undefined : first;
}
