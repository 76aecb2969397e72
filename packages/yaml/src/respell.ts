import type { Node, Respelling, Step } from '@pathspan/core';
import { writtenKey } from './parse/tree/nodes.js';
import { resolvePlain } from './parse/tree/schema.js';
import type { Schema } from './parse/tree/schema.js';

/**
 * Some keys are named as JavaScript names them (`~` is `null`, `True` is `true`, `0x10` is `16`),
 * which is what a validator reports. A person copies the key from the file, so that spelling leads
 * there too.
 */
export function respellKey(
  schema: Schema,
  node: Node,
  steps: readonly Step[],
  index: number,
): Respelling[] {
  const spelling = steps[index]!.text;
  // A failing search asks at every node that it visits, so most keys are turned away at once.
  if (node.kind !== 'mapping' || !schema.implicit.has(spelling.charAt(0))) return [];
  const key = String(resolvePlain(schema, spelling));
  return key !== spelling && writtenKey(node, key) === spelling ? [{ steps: 1, route: [key] }] : [];
}
