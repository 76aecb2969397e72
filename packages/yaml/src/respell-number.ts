import type { Node, Respelling, Step } from '@pathspan/core';
import { keyForNumber } from './parse/tree/nodes.js';

/**
 * A key that is a number keeps its spelling, such as `3.10`. A validator that has read the file with
 * another parser reports it as `3.1`, so that name leads to it too.
 */
export function respellNumber(node: Node, steps: readonly Step[], index: number): Respelling[] {
  const [step, next] = [steps[index], steps[index + 1]];
  if (node.kind !== 'mapping' || !step || !/^-?\d/.test(step.text)) return [];
  const numbers = next?.glue === '.' ? [step.text, `${step.text}.${next.text}`] : [step.text];
  return numbers.flatMap((number, extra) => {
    const key = keyForNumber(node, number);
    return key === undefined || key === number ? [] : { steps: 1 + extra, route: [key] };
  });
}
