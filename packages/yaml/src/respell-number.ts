import type { Node, Respelling, Step } from '@pathspan/core';
import { keyForNumber } from './parse/tree/nodes.js';

/**
 * Some numbers keep their spelling as keys, such as `007`. A validator that has read the file with
 * another parser reports it as `7`, so that name leads to it too.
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
