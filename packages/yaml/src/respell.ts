import type { Node, Respelling, Step } from '@pathspan/core';
import { writtenKey } from './parse/tree/nodes.js';
import { resolvePlain } from './parse/tree/schema.js';
import type { Schema } from './parse/tree/schema.js';

/**
 * Keys are named as JavaScript names them (`3.10` is `3.1`, `~` is `null`), which is what a validator
 * reports. A person copies the key from the file, so that spelling leads there too.
 */
export function respellKey(
  schema: Schema,
  node: Node,
  steps: readonly Step[],
  index: number,
): Respelling[] {
  const [step, next] = [steps[index], steps[index + 1]];
  // A failing search asks at every node that it visits, so most keys are turned away at once.
  if (node.kind !== 'mapping' || !step || !schema.implicit.has(step.text.charAt(0))) return [];
  const spellings =
    next?.glue === '.' && /\d$/.test(step.text)
      ? [step.text, `${step.text}.${next.text}`]
      : [step.text];
  return spellings.flatMap((spelling, extra) => {
    const key = String(resolvePlain(schema, spelling));
    if (key === spelling || writtenKey(node, key) !== spelling) return [];
    return { steps: 1 + extra, route: [key] };
  });
}
