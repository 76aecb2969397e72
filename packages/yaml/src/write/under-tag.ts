import { isValueObject } from '@pathspan/core';
import type { Node, Value } from '@pathspan/core';

/** Collections are named as their nodes' kinds are. */
export function typeOf(value: Value): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'sequence' : isValueObject(value) ? 'mapping' : typeof value;
}

/** What to write for a value so that the node's tag can stay; `undefined` if it cannot. */
export function underTag(node: Node, value: Value): Value | undefined {
  const { key, wraps } = node.tag ?? {};
  if (key === undefined) {
    const type = node.kind === 'scalar' ? typeOf(node.value) : node.kind;
    return type === typeOf(value) && type !== 'number' ? value : undefined;
  }
  if (!wraps || !isValueObject(value) || Object.keys(value).join() !== key) return undefined;
  const inner = value[key]!;
  if (typeof inner === 'string')
    return key === 'Fn::GetAtt' && inner.includes('.') ? undefined : inner;
  if (typeof inner !== 'object' || inner === null) return undefined;
  const isDotted =
    node.kind === 'scalar' && node.inner && Array.isArray(inner) && inner.length === 2;
  const parts = isDotted ? inner.filter((part) => typeof part === 'string') : [];
  return parts.length === 2 && !parts[0]!.includes('.') ? parts.join('.') : inner;
}
