// Which block an index means where static and dynamic blocks share a type.
import type { Node, Respelling, Step, Value } from '@pathspan/core';
import { positionIn } from '@pathspan/core/adapter';
import { isLiteral } from '../parse/expression.js';
import { BlocksNode } from '../tree/blocks.js';
import type { BodyNode } from '../tree/blocks.js';
import { Expression, ValueNode } from '../tree/expressions.js';
import { showsAllItems, showsAllKeys } from '../tree/inner.js';
import { child } from './instance-keys.js';

/** A static block, or a dynamic one that makes between `min` and `max` blocks. */
export interface Generator extends Pick<Respelling, 'route' | 'entries'> {
  readonly start: number;
  readonly isDynamic: boolean;
  readonly min: number;
  readonly max: number;
}

type Repetitions = Pick<Generator, 'isDynamic' | 'min' | 'max'>;

export const STATIC: Repetitions = { isDynamic: false, min: 1, max: 1 };

/** The blocks of a type in written order. There are none unless one of them is dynamic. */
export function generatorsIn(body: BodyNode, type: string): Generator[] {
  const dynamic = child(child(body, 'dynamic'), type);
  if (!(dynamic instanceof BlocksNode)) return [];
  const generators = dynamic.items.map((block, position): Generator => {
    const route = ['dynamic', type, position, 'content', 0];
    return { start: block.start, route, ...repetitionsOf(block) };
  });
  const written = child(body, type);
  if (written instanceof BlocksNode) {
    written.items.forEach(({ start }, position) =>
      generators.push({ start, route: [type, position], ...STATIC }),
    );
  }
  return generators.sort((a, b) => a.start - b.start);
}

/** How many blocks a dynamic block makes, as far as its `for_each` spells that out. */
export function repetitionsOf(dynamic: Node): Repetitions {
  const written = child(dynamic, 'for_each');
  const node = written?.kind === 'scalar' ? written.inner : written;
  const between = (min: number, max: number): Repetitions => ({ isDynamic: true, min, max });
  const isJson = !(written instanceof Expression);
  if (node?.kind === 'mapping' && (isJson || showsAllKeys(node))) {
    const { size } = new Set(node.entries.map(({ key }) => key));
    return between(size, size);
  }
  if (node?.kind !== 'sequence' || !(isJson || showsAllItems(node))) return between(0, Infinity);
  const { items } = node;
  const call = written instanceof ValueNode ? written.tape.source(written.record) : '';
  if (!call.includes('toset')) return between(items.length, items.length);

  // A set drops equal items, and those that are no literals may or may not be equal.
  const literals = items.flatMap((item) =>
    item instanceof ValueNode && isLiteral(item.tape, item.record) ? textOf(item.value) : [],
  );
  const { size } = new Set(literals);
  const duplicates = call.startsWith('toset') ? literals.length - size : 0;
  return between(Math.max(size, Math.min(items.length, 1)), items.length - duplicates);
}

function textOf(literal: Value): string {
  return typeof literal === 'object' ? 'null' : String(literal);
}

/** The one generator that can make the block at an index. Terraform expands blocks in place. */
export function generatorAt(generators: readonly Generator[], step: Step): Generator | undefined {
  const isFromEnd = step.index < 0;
  const index = isFromEnd ? -1 - positionIn(step, 0) : step.index;
  let [first, end] = [0, 0];
  const candidates = (isFromEnd ? [...generators].reverse() : generators).filter(({ min, max }) => {
    end += max;
    const isCandidate = max > 0 && first <= index && index < end;
    first += min;
    return isCandidate;
  });
  return candidates.length === 1 ? candidates[0] : undefined;
}

export function isIndex(step: Step | undefined): boolean {
  return step !== undefined && (step.index >= 0 || step.kind === 'index');
}

/** Reads a type and the step `next` after it as one of the type's blocks, or without an index as each. */
export function blockReadings(
  generators: readonly Generator[],
  next: Step | undefined,
): Respelling[] {
  const reading = ({ route, entries }: Generator, steps: number): Respelling =>
    entries ? { steps, route, entries } : { steps, route };
  if (!next || !isIndex(next))
    return generators.map((generator) => reading(generator, next?.kind === 'any' ? 2 : 1));
  const generator = generatorAt(generators, next);
  return generator ? [{ ...reading(generator, 2), shared: generator.isDynamic }] : [];
}
