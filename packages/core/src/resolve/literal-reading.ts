import { readCondition, type Condition } from '../path/condition.js';
import { isWildcard } from '../path/query.js';
import { positionIn, type Step } from '../path/steps.js';
import { membersOf } from '../tree/lookup.js';
import type { CollectionNode, Node, ScalarNode, SequenceNode } from '../tree/nodes.js';
import { earlierBranches } from '../tree/template-logic.js';
import { holds, select } from './conditions.js';
import { EARLIER_BRANCH } from './cost.js';
import type { Cursor } from './cursor.js';
import { embeddedIn } from './embedded.js';
import type { Walker } from './walker.js';

/** Goes on with step `next` at a mapping's member, and at its key in a template's other branches. */
export function visitMember(walker: Walker, member: Cursor, next: number, cost: number): boolean {
  if (walker.visit(member, next, cost)) return true;
  const earlier = member.earlierBranches();
  return earlier?.some((branch) => walker.visit(branch, next, cost + EARLIER_BRANCH)) ?? false;
}

/** The step as it is written. */
export function literal(walker: Walker, cursor: Cursor, index: number, cost: number): boolean {
  const step = walker.steps[index]!;
  const { node } = cursor;
  // `**` may stand for no level at all. An opened alias or expression has had that chance already.
  if (step.kind === 'descend' && !cursor.isOpened && walker.visit(cursor, index + 1, cost)) {
    return true;
  }
  if (node.kind === 'alias') {
    return node.target !== undefined && walker.visit(cursor.dealiased(), index, cost);
  }
  if (intoNode(walker, cursor, node, index, cost)) return true;
  return (
    node.tag?.key === step.text &&
    cursor.move !== 'tag' &&
    walker.visit(cursor.underTag(node.tag, step.text), index + 1, cost)
  );
}

function intoNode(
  walker: Walker,
  cursor: Cursor,
  node: CollectionNode | ScalarNode,
  index: number,
  cost: number,
): boolean {
  const step = walker.steps[index]!;
  if (node.kind === 'scalar') return intoScalar(walker, cursor, node, index, cost);
  if (isWildcard(step)) return intoEachChild(walker, cursor, node, index, cost);
  if (node.kind === 'sequence') return intoSequence(walker, cursor, node, index, cost);
  const member = walker.lookup(cursor, node, step.text);
  if (member && visitMember(walker, member, index + 1, cost)) return true;
  return (
    step.kind === 'where' &&
    holds(cursor.layer, node, readCondition(step.text)) &&
    walker.visit(cursor, index + 1, cost)
  );
}

function intoSequence(
  walker: Walker,
  cursor: Cursor,
  node: SequenceNode,
  index: number,
  cost: number,
): boolean {
  const step = walker.steps[index]!;
  const item = cursor.item(node, positionIn(step, node.items.length));
  if (item) {
    item.indexStep = index;
    if (walker.visit(item, index + 1, cost)) return true;
  }
  // Digits name an item only in quotes: `[2]` is always an index, and `['2']` may be either.
  if (step.kind === 'key' || step.kind === 'index') return false;
  const condition: Condition =
    step.kind === 'where' ? readCondition(step.text) : { field: 'name', value: step.text };
  return select(cursor.layer, node, condition).some((position) =>
    walker.visit(cursor.item(node, position)!, index + 1, cost),
  );
}

function intoScalar(
  walker: Walker,
  cursor: Cursor,
  node: ScalarNode,
  index: number,
  cost: number,
): boolean {
  const step = walker.steps[index]!;
  if (node.inner) {
    if (node.tag && isWildcard(step)) return false;
    return walker.visit(cursor.open('inner', node.inner), index, cost);
  }
  const previous = walker.steps[index - 1];
  // A wildcard that merely sweeps past a string does not ask for what is inside it.
  const swept = previous?.kind === 'descend' || (isWildcard(step) && isWildcard(previous));
  if (swept || step.kind === 'descend') return false;
  const embedded = embeddedIn(cursor.layer, node);
  return (embedded?.roots ?? []).some((root) =>
    walker.visit(cursor.open('embedded', root, embedded?.layer), index, cost),
  );
}

/** Whether `**` can find nothing at a node, because it is a plain scalar and `following` needs a child. */
export function isDeadEnd(node: Node, following: Step | undefined): boolean {
  if (!following || following.kind === 'descend' || following.text === '') return false;
  return node.kind === 'scalar' && !node.tag && !node.inner;
}

/** `*` is used up by one child, while `**` goes on below it. */
function intoEachChild(
  walker: Walker,
  cursor: Cursor,
  node: CollectionNode,
  index: number,
  cost: number,
): boolean {
  const descends = walker.steps[index]!.kind === 'descend';
  const next = descends ? index : index + 1;
  const following = descends ? walker.steps[index + 1] : undefined;
  if (node.kind === 'sequence') {
    return node.items.some(
      (item, position) =>
        !isDeadEnd(item, following) && walker.visit(cursor.item(node, position)!, next, cost),
    );
  }
  // A key that holds a scalar in a template's last branch may hold a collection in another.
  const hasBranches = earlierBranches(node) !== undefined;
  return membersOf(node, (count) => walker.charge(count, cursor)).some(
    ({ entry, route }) =>
      (hasBranches || !isDeadEnd(entry.value, following)) &&
      visitMember(walker, cursor.member(entry, route), next, cost),
  );
}
