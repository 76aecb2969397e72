import { parsePath } from '@pathspan/core';
import type { Location, Node, PathKey, Segment } from '@pathspan/core';
import type { Document } from '../document.js';
import { locator } from '../read/locator.js';
import { CloudConfigFileTypes } from '../types.js';
import { nodeAt } from './node-at.js';

const CALL = /^[\w:-]+\(([^]*)\)$/;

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
  if (document.type === CloudConfigFileTypes.TF && partial === 0 && rest.length > 0) {
    const inArgument = followIntoCall(document, location, rest);
    if (inArgument) return inArgument;
  }
  const member = node && partial === 0 ? impliedMember(document, node, path, rest) : undefined;
  if (member === undefined) return path.length > 0 ? location : undefined;
  const inner = follow(document, [...path, member, ...rest]);
  // The root's first item is no answer to a path whose first step is missing.
  return path.length === 0 && inner?.path.length === 1 ? undefined : inner;
}

/**
 * Core enters a call only where the text decides its result. The original finds a key in any argument,
 * as in `merge({ … }, var.tags)` or `list(object({ … }))`, so the arguments are read as a list.
 */
function followIntoCall(
  { source, type }: Document,
  { path, value: { start, end } }: Location,
  rest: readonly Segment[],
): Location | undefined {
  const written = CALL.exec(source.text.slice(start.offset, end.offset))?.[1];
  if (written === undefined || path.length === 0) return undefined;
  const call = { source: locator.parse(`_ = [${written}]`, { format: 'hcl' }), index: 0, type };
  for (const argument of call.source.locateAll('_[*]').reverse()) {
    const found = follow(call, [...argument.path, ...rest]);
    const inside = found?.path.slice(argument.path.length) ?? [];
    if (!found || inside.length === 0) continue;
    return { ...found, path: [...path, ...inside], line: start.line + found.line - 1 };
  }
  return undefined;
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

/** A list that holds no value at any depth. The original leaves it out of a JSON list. */
function isHollow(node: Node): boolean {
  return node.kind === 'sequence' && node.items.every(isHollow);
}

/** What a path goes on into where it leaves out a list's index or a resource's name. */
function impliedMember(
  document: Document,
  node: Node,
  path: readonly PathKey[],
  rest: readonly Segment[],
): PathKey | undefined {
  const isTerraform = document.type === CloudConfigFileTypes.TF;
  if (node.kind === 'mapping') {
    const isResourceType = isTerraform && node.extent && path.length === 2;
    return isResourceType ? node.entries[0]?.key : undefined;
  }
  if (node.kind !== 'sequence') return undefined;
  // In JSON, even a list that is an item of a list has no line but that of its first item.
  const isJson = document.type === CloudConfigFileTypes.JSON;
  if (typeof path.at(-1) === 'number' && !isJson) return undefined;
  if (!isTerraform) {
    const first = node.items.findIndex((item) => item !== undefined && !(isJson && isHollow(item)));
    // A list of nothing but empty lists still leads to the first of them.
    if (first < 0 && isJson && node.items[0]) return 0;
    return first < 0 ? undefined : first;
  }
  // A Terraform list has a line of its own, so a path only goes on into an item that has its next step.
  if (node.blocks || rest.length === 0) return undefined;
  const further = locate(document, [...path, { kind: 'any' }, ...rest]).path;
  return further.length > path.length + 1 ? further[path.length] : undefined;
}
