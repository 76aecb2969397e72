import { findEntry } from '@pathspan/core';
import type { Node, ScalarNode, SequenceNode, Span, TextMap } from '@pathspan/core';

/** The intrinsic, condition and rule functions of AWS's template reference that start with `Fn::`. */
const FUNCTIONS = new Set([
  '!And',
  '!Base64',
  '!Cidr',
  '!Contains',
  '!EachMemberEquals',
  '!EachMemberIn',
  '!Equals',
  '!FindInMap',
  '!ForEach',
  '!GetAtt',
  '!GetAZs',
  '!GetStackOutput',
  '!If',
  '!ImportValue',
  '!Join',
  '!Length',
  '!Not',
  '!Or',
  '!RefAll',
  '!Select',
  '!Split',
  '!Sub',
  '!ToJsonString',
  '!Transform',
  '!ValueOf',
  '!ValueOfAll',
]);

/** The key that one of CloudFormation's short tags stands for. */
export function longForm(tag: string): string | undefined {
  if (tag === '!Ref' || tag === '!Condition') return tag.slice(1);
  return FUNCTIONS.has(tag) ? `Fn::${tag.slice(1)}` : undefined;
}

export function isCloudFormation(root: Node): boolean {
  if (root.kind !== 'mapping') return false;
  if (findEntry(root, 'AWSTemplateFormatVersion')) return true;
  return findEntry(root, 'Resources')?.value.kind === 'mapping';
}

/** The list that `!GetAtt resource.attribute` is short for. The attribute may hold more dots. */
export function attributeList({ start, end }: Span, content: TextMap): SequenceNode | undefined {
  const dot = content.text.indexOf('.');
  if (dot === -1) return undefined;
  const part = (from: number, to: number): ScalarNode => ({
    kind: 'scalar',
    start: content.startOf(from),
    end: Math.max(content.startOf(from), content.endOf(to)),
    value: content.text.slice(from, to),
  });
  return {
    kind: 'sequence',
    start,
    end,
    items: [part(0, dot), part(dot + 1, content.text.length)],
  };
}
