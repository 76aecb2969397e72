// A block as an object of its arguments and nested blocks, with the dynamic ones expanded.
import { lazy } from '../evaluate/budget.js';
import { evaluate } from '../evaluate/evaluate.js';
import { anyNumberOf, inOrder, joined, mapped, turnsOf } from '../evaluate/lists.js';
import type { Turn } from '../evaluate/lists.js';
import { bindObject } from '../evaluate/scope.js';
import type { Scope } from '../evaluate/scope.js';
import { objectValue, scalar, unknown, writtenAt } from '../evaluate/value.js';
import type { Items, Lazy, Member, ObjectValue, Value } from '../evaluate/value.js';
import type { Place } from '../place.js';
import { referenceWords } from '../syntax/expression.js';
import type { Expression } from '../syntax/expression.js';
import { readNode } from '../syntax/read-node.js';
import type { StringMode } from '../syntax/read-node.js';
import { Block } from './blocks.js';
import type { NestedBlock, Part } from './blocks.js';

/** Every instance of a block evaluates the same expressions. */
const expressions = new WeakMap<Place, Expression>();

export function expressionAt(place: Place, { limits }: Scope, mode: StringMode): Expression {
  if (mode !== 'template') return readNode(place.parsed.source, place.node, mode, limits);
  let expression = expressions.get(place);
  if (!expression)
    expressions.set(place, (expression = readNode(place.parsed.source, place.node, mode, limits)));
  return expression;
}

export function attributeValue(place: Place, scope: Scope, mode: StringMode = 'template'): Value {
  return evaluate(expressionAt(place, scope, mode), scope, place);
}

export function blockValue(block: Block, scope: Scope): ObjectValue {
  const members = new Map<string, Member>();
  for (const [name, part] of block.parts) {
    members.set(name, {
      key: () => scalar(name, writtenAt(part.place)),
      value: lazy(() => partValue(name, part, scope)),
    });
  }
  return objectValue(members, writtenAt(block.place), false, true);
}

/** The blocks of one type as a list. `place` is the first of them. */
export function blocksValue(
  type: string,
  place: Place,
  blocks: readonly NestedBlock[],
  scope: Scope,
): Value {
  const parts = blocks.map(({ block, isDynamic }) =>
    isDynamic ? expand(type, block, scope) : inOrder([lazy(() => blockValue(block, scope))]),
  );
  const staticBlocks = joined(parts.filter((_, position) => !blocks[position]!.isDynamic));
  return {
    kind: 'list',
    staticBlocks,
    ...joined(parts),
    ...writtenAt(blocks[0]?.block.place ?? place),
  };
}

function partValue(name: string, part: Part, scope: Scope): Value {
  if (part.kind === 'blocks') return blocksValue(name, part.place, part.blocks, scope);
  return part.kind === 'labels'
    ? blockValue(new Block(part.place), scope)
    : attributeValue(part.place, scope);
}

function expand(type: string, dynamic: Block, scope: Scope): Items {
  const part = dynamic.parts.get('content');
  const content = part?.kind === 'blocks' ? part.blocks[0]!.block : undefined;
  const forEach = dynamic.attribute('for_each');
  if (!content || !forEach)
    return anyNumberOf(() => unknown(writtenAt(dynamic.place), 'this dynamic block is incomplete'));

  const iterator = dynamic.attribute('iterator');
  const [name = type] = iterator ? referenceWords(expressionAt(iterator, scope, 'expression')) : [];
  const generate = (key: Lazy, value: Lazy): Value =>
    blockValue(content, bindObject(scope, name, forEach, { key, value }));
  const collection = attributeValue(forEach, scope);
  const turns = turnsOf(collection);
  if (turns) {
    scope.budget.spend(turns.items.length);
    return mapped(turns, (turn) => generate((turn as Turn).key, turn.value));
  }
  const undecided = (): Value => unknown(collection);
  return anyNumberOf(lazy(() => generate(undecided, undecided)));
}
