// The errors of santhosh-tekuri/jsonschema, the Go library behind kubeconform and recent Helm.
import { pointerStep } from './reader.js';
import { meantBranch } from './union-branch.js';
import type { BranchError } from './union-branch.js';

export interface SchemaError {
  readonly pointer: string;
  readonly message: string;
}

interface ErrorNode extends SchemaError {
  readonly indent: number;
  readonly causes: ErrorNode[];
}

/** `- at '/spec': validation failed`. kubeconform prints a blank for the line break before it. */
const HEAD = /(?:^|\s)(?<! {2})( *)- at '((?:[^'\\\n]|\\.)*)': /g;
const QUOTED = /'((?:[^'\\]|\\.)*)'/g;
const UNEXPECTED = /^(additional ?properties) ('.*') not allowed$/is;
const NO_BRANCH = /^'?(anyOf'? failed|oneOf'? failed, none matched)/;

function unquote(text: string): string {
  return text.replace(/\\(.)/g, '$1');
}

/** An error about several unexpected keys as one error for each, at that key. */
export function perUnexpectedKey(error: SchemaError): SchemaError[] {
  const [, wording, keys] = UNEXPECTED.exec(error.message) ?? [];
  if (keys === undefined) return [error];
  return Array.from(keys.matchAll(QUOTED), ([quoted, key]) => ({
    pointer: error.pointer + pointerStep(unquote(key!)),
    message: `${wording} ${quoted} not allowed`,
  }));
}

function mismatchOf(message: string): BranchError['mismatch'] {
  if (/^got \w+, want /.test(message)) return 'type';
  return /^value must be (?!one of)/.test(message) ? 'constant' : undefined;
}

function leavesOf({ pointer, message, causes }: ErrorNode): SchemaError[] {
  if (causes.length === 0) return [{ pointer, message }];
  if (!NO_BRANCH.test(message)) return causes.flatMap(leavesOf);
  const branches = causes.map((cause) =>
    leavesOf(cause).map((leaf) => ({
      ...leaf,
      depth: leaf.pointer.slice(pointer.length).split('/').length - 1,
      mismatch: mismatchOf(leaf.message),
    })),
  );
  const meant = meantBranch(branches);
  if (meant) return [...meant];
  const reasons = new Set(branches.flat().map((leaf) => leaf.message));
  return [{ pointer, message: `${message}: ${[...reasons].join('; ')}` }];
}

/** The real errors in version 6's tree of errors, without the groups that hold them. */
export function readErrorTree(text: string): SchemaError[] {
  const heads = [...text.matchAll(HEAD)];
  const root: ErrorNode = { pointer: '', message: '', indent: -1, causes: [] };
  const open = [root];
  for (const [at, head] of heads.entries()) {
    const [whole, blanks, pointer] = head;
    const [message = ''] = text.slice(head.index + whole.length, heads[at + 1]?.index).split('\n');
    const node = {
      pointer: unquote(pointer!),
      message: message.trim(),
      indent: blanks!.length,
      causes: [],
    };
    while (open.at(-1)!.indent >= node.indent) open.pop();
    open.at(-1)!.causes.push(node);
    open.push(node);
  }
  return root.causes.flatMap(leavesOf).flatMap(perUnexpectedKey);
}
