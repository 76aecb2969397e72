import type { FormatAdapter, Node, PathKey, Respelling, Step } from '@pathspan/core';
import { child, isInstanceKey } from './instance-keys.js';
import { hasInstances, REFERENCE_ROOTS } from './language.js';

/** A JSON adapter for Terraform's JSON files, in which Terraform's addresses work too. */
export function terraformJson(json: FormatAdapter): FormatAdapter {
  return { ...json, files: ['*.tf.json', '*.tofu.json'], respell: respellJson };
}

/**
 * Terraform's spellings of a path in its JSON syntax, where a block, or a level of labels, is an
 * object or a list of objects as its author pleased.
 */
function respellJson(
  node: Node,
  steps: readonly Step[],
  index: number,
  path: readonly PathKey[],
): readonly Respelling[] {
  const { text: key, index: position } = steps[index]!;
  if (node.kind === 'sequence') {
    if (position >= 0) return [];
    return node.items.flatMap((item, at) =>
      item.kind === 'mapping' ? { steps: 0, route: [at] } : [],
    );
  }
  if (node.kind !== 'mapping') return [];

  const header = [...path.filter((step) => typeof step === 'string'), key];
  const next = steps[index + 1];
  const respellings: Respelling[] = header.length === 1 ? addressRespellings(node, key) : [];
  const value = child(node, key);
  const [block] = objectsOf(value);
  if (block?.kind === 'mapping') {
    const isInstance = hasInstances(header) && isInstanceKey(block, header, steps, index + 1);
    if (isInstance || (next?.index === 0 && block === value)) {
      respellings.push({ steps: 2, route: block === value ? [key] : [key, 0], shared: isInstance });
    }
  }

  const dynamic = child(child(node, 'dynamic'), key);
  if (dynamic && !value && objectsOf(dynamic).length === 1) {
    const route = ['dynamic', key, ...(dynamic.kind === 'sequence' ? [0] : []), 'content'];
    respellings.push({ steps: next && next.index >= 0 ? 2 : 1, route, shared: true });
  }
  return respellings;
}

function objectsOf(node: Node | undefined): readonly Node[] {
  if (!node) return [];
  return node.kind === 'sequence' ? node.items : [node];
}

function addressRespellings(root: Node, first: string): Respelling[] {
  const type = REFERENCE_ROOTS.get(first);
  if (type !== undefined) return [{ steps: 1, route: [type] }];
  const isType = objectsOf(child(root, 'resource')).some((types) => child(types, first));
  return isType ? [{ steps: 0, route: ['resource'] }] : [];
}
