import { editError } from '@pathspan/core';
import type { Edit, Editor, EditSite, PathKey, Value } from '@pathspan/core';
import { BlockGroup, BodyNode } from '../tree/blocks.js';
import { Expression, ObjectNode, TupleNode } from '../tree/expressions.js';
import { ConcatNode, MergeNode } from '../tree/inner.js';
import { inside } from './blocks.js';
import type { Scope } from './blocks.js';
import { Conventions } from './conventions.js';
import {
  insertBlockBefore,
  insertBlocks,
  insertMember,
  isOneLineBlock,
  replaceBlocks,
  replaceBody,
} from './edit-body.js';
import {
  insertConcatenated,
  insertEntry,
  insertItem,
  insertItemBefore,
  insertMerged,
  removeFromExpression,
  replaceExpression,
} from './edit-expression.js';
import { removeLines, spanOf, withBlanks } from './lines.js';
import { review } from './review.js';
import { readBack } from './values.js';

/** It needs no `create`: even an empty text is a document, with an empty body. */
export const editor: Editor = { replace, insert, insertBefore, remove, readBack, review };

/** The scope of the innermost body at or around the site. */
function scopeOf({ root, context, trail }: EditSite): Scope {
  const { tape } = root as BodyNode;
  const around = trail.flatMap(({ node }) =>
    node instanceof BodyNode ? tape.source(tape.first(node.block!)) : [],
  );
  return { conventions: Conventions.of(tape, context), around };
}

/** How many words of their headers the blocks at the site share. */
function sharedWords({ trail }: EditSite): number {
  return trail.length - trail.findLastIndex(({ parent }) => parent instanceof BodyNode);
}

function replace(site: EditSite, value: Value): Edit[] {
  const { node } = site;
  const scope = scopeOf(site);
  if (node instanceof BodyNode) return replaceBody(node, value, scope);
  if (node instanceof BlockGroup) return replaceBlocks(node, sharedWords(site), value, scope);
  if (node instanceof Expression)
    return replaceExpression(site, node, value, scope.conventions.unit);
  throw editError('this value is not written in one place', node.start);
}

function insert(site: EditSite, key: PathKey, value: Value): Edit[] {
  const { node } = site;
  const scope = scopeOf(site);
  const { unit } = scope.conventions;
  if (node instanceof BodyNode) return insertMember(node, String(key), value, scope);
  if (node instanceof BlockGroup) {
    const type = node.tape.source(node.tape.first(node.records[0]!));
    return insertBlocks(node, sharedWords(site), key, value, inside(scope, type));
  }
  if (node instanceof ObjectNode) return insertEntry(node, String(key), value, unit);
  if (node instanceof TupleNode) return insertItem(node.tape, node.record, value, unit);
  if (node instanceof MergeNode) return insertMerged(node, String(key), value, unit);
  if (node instanceof ConcatNode) return insertConcatenated(node, value, unit);
  throw editError('nothing can be added to this value', node.start);
}

function insertBefore(site: EditSite, value: Value): Edit[] {
  const { parent, key } = site.trail.at(-1)!;
  const outer = { ...site, trail: site.trail.slice(0, -1), node: parent };
  const scope = scopeOf(outer);
  if (parent instanceof TupleNode) {
    return insertItemBefore(parent, Number(key), value, scope.conventions.unit);
  }
  if (!(parent instanceof BlockGroup)) throw editError('nothing can be added here', parent.start);
  const type = parent.tape.source(parent.tape.first(parent.records[0]!));
  return insertBlockBefore(parent, sharedWords(outer), Number(key), value, inside(scope, type));
}

function remove({ text, node, trail }: EditSite): Edit[] {
  if (node instanceof BodyNode) {
    if (trail.at(-2)?.key === 'content' && trail.at(-5)?.key === 'dynamic') {
      const whole = `dynamic.${trail.at(-4)!.key}`;
      throw editError(`a dynamic block needs its content; delete ${whole} instead`, node.start);
    }
    return [removeLines(text, node)];
  }
  if (node instanceof BlockGroup) {
    return node.records.map((block) => removeLines(text, spanOf(node.tape, block)));
  }
  const link = trail.at(-1)!;
  if (!(link.parent instanceof BodyNode)) return removeFromExpression(link);
  const attribute = { start: link.entry!.keyStart, end: node.end };
  if (isOneLineBlock(link.parent)) return [{ ...withBlanks(text, attribute), text: '' }];
  return [removeLines(text, attribute)];
}
