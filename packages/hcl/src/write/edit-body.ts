// Edits of the structure: attributes, blocks and labels.
import {
  editError,
  indentAt,
  isValueObject,
  lineStart,
  newlineAt,
  nextLineStart,
  reindent,
  skipBlanks,
  skipBlanksBack,
} from '@pathspan/core';
import type { Edit, PathKey, Value } from '@pathspan/core';
import { isLineBreak, isName } from '../parse/characters.js';
import { Kind } from '../parse/tape.js';
import { REFERENCE_ROOTS, TOP_LEVEL_BLOCKS } from '../terraform/language.js';
import type { BlockGroup, BodyNode } from '../tree/blocks.js';
import { inside, isBody, writeAsBlocks, writeBlocks, writeBraces, writeMembers } from './blocks.js';
import type { Scope } from './blocks.js';
import { afterComments, alignedMember, linesAfter, removeLines, rewrite, spanOf } from './lines.js';
import { writeString, writeValue } from './values.js';

const BODY_SHAPE = 'an object whose keys are identifiers';

/** `a {}` or `a { b = 1 }`. */
export function isOneLineBlock({ tape, record, block }: BodyNode): boolean {
  if (block === undefined) return false;
  return !isLineBreak(tape.text.charCodeAt(afterComments(tape.text, tape.start(record) + 1)));
}

export function replaceBody(node: BodyNode, value: Value, scope: Scope): Edit[] {
  const { tape, record, block } = node;
  if (!isBody(value)) {
    throw editError(`a ${block === undefined ? 'file' : 'block'} takes ${BODY_SHAPE}`, node.start);
  }
  if (block !== undefined)
    return [rewrite(tape.text, spanOf(tape, record), writeBraces(value, scope))];
  const members = writeMembers(value, scope);
  return node.entries.length > 0
    ? [rewrite(tape.text, node, members)]
    : [appendToFile(tape.text, members)];
}

function appendToFile(text: string, lines: string): Edit {
  const at = text.length;
  const gap = at === 0 || isLineBreak(text.charCodeAt(at - 1)) ? '' : '\n';
  return { start: at, end: at, text: `${gap}${lines}\n`.replaceAll('\n', newlineAt(text, at)) };
}

/** An attribute goes after the last attribute, a block after everything. */
export function insertMember(node: BodyNode, key: string, value: Value, scope: Scope): Edit[] {
  const { tape, record } = node;
  const { text } = tape;
  const { unit } = scope.conventions;
  if (!isName(key)) {
    throw editError(
      `${JSON.stringify(key)} is no identifier, so it cannot name an attribute`,
      node.start,
    );
  }
  const members = tape.children(record);
  const attributes = members.filter((member) => tape.kind(member) === Kind.Attribute);
  const blocks = writeAsBlocks(key, value, scope);
  if (blocks === undefined && attributes.length === 0) refuseAddress(node, key, value);
  const lines = blocks ?? alignedMember(tape, attributes, key, writeValue(value, { unit }));
  const spaced = blocks !== undefined && members.length > 0 ? `\n${lines}` : lines;
  if (isOneLineBlock(node)) return unfold(node, spaced, unit);

  const isFile = node.block === undefined;
  const previous = blocks === undefined ? attributes.at(-1) : members.at(-1);
  if (previous !== undefined) {
    return [linesAfter(text, tape.end(previous), indentAt(text, tape.start(previous)), spaced)];
  }
  if (isFile) return [appendToFile(text, lines)];
  const [first] = members;
  const indent =
    first === undefined ? indentAt(text, node.start) + unit : indentAt(text, tape.start(first));
  const edit = linesAfter(text, tape.start(record) + 1, indent, lines);
  // A first attribute is set off from the blocks below it, as in a body that is written anew.
  const below = skipBlanks(text, nextLineStart(text, edit.start));
  const needsGap = first !== undefined && !isLineBreak(text.charCodeAt(below));
  return [needsGap ? { ...edit, text: edit.text + newlineAt(text, edit.start) } : edit];
}

/** `aws_x.y.z` with no such resource would otherwise become an attribute, which Terraform rejects. */
function refuseAddress(node: BodyNode, key: string, value: Value): void {
  if (node.block !== undefined || !isValueObject(value)) return;
  if (!node.entries.some((entry) => TOP_LEVEL_BLOCKS.has(entry.key))) return;
  const isResource = key.includes('_') && Object.values(value).some(isValueObject);
  const start = REFERENCE_ROOTS.get(key) ?? (isResource ? `resource.${key}` : undefined);
  if (start !== undefined)
    throw editError(`to add this block, start the path with ${start}`, node.start);
}

/** Spreads a one-line block over several lines, with `lines` as its last. */
function unfold({ tape, record, start }: BodyNode, lines: string, unit: string): Edit[] {
  const { text } = tape;
  const indent = indentAt(text, start);
  const newline = newlineAt(text, start);
  const open = tape.start(record) + 1;
  const close = tape.end(record) - 1;
  const last = {
    start: skipBlanksBack(text, close),
    end: close,
    text: reindent(`\n${lines}`, indent + unit, newline) + newline + indent,
  };
  if (last.start === open) return [last];
  return [{ start: open, end: skipBlanks(text, open), text: newline + indent + unit }, last];
}

/** The first `words` of a block's header as they are written, and how many labels follow them. */
function headerOf({ tape }: BlockGroup, block: number, words: number): [string, number] {
  const parts = tape.children(block);
  return [
    tape.text.slice(tape.start(block), tape.end(parts[words - 1]!)),
    parts.length - 1 - words,
  ];
}

function shapeError(group: BlockGroup, labels: number): Error {
  const shape = `${'an object of labels, each with '.repeat(labels)}${BODY_SHAPE}`;
  return editError(`these are blocks, so the value must be ${shape}`, group.start);
}

/** Adds a label or a block to the blocks that share the first `words` of their headers. */
export function insertBlocks(
  group: BlockGroup,
  words: number,
  key: PathKey,
  value: Value,
  scope: Scope,
): Edit[] {
  const { tape } = group;
  const last = group.records.at(-1)!;
  let [header, labels] = headerOf(group, last, words);
  if (typeof key === 'string') {
    header += ` ${writeString(key)}`;
    labels--;
  }
  const blocks = writeBlocks(header, labels, value, scope);
  if (blocks === undefined) throw shapeError(group, labels);
  return [
    linesAfter(tape.text, tape.end(last), indentAt(tape.text, tape.start(last)), `\n${blocks}`),
  ];
}

/** Adds a block above the one at `index` of a list of blocks, and above that one's comments. */
export function insertBlockBefore(
  group: BlockGroup,
  words: number,
  index: number,
  value: Value,
  scope: Scope,
): Edit[] {
  const { tape } = group;
  const { text } = tape;
  const block = group.records[index]!;
  const [header, labels] = headerOf(group, block, words);
  const written = writeBlocks(header, labels, value, scope);
  if (written === undefined) throw shapeError(group, labels);
  const indent = indentAt(text, tape.start(block));
  const newline = newlineAt(text, tape.start(block));
  let at = lineStart(text, tape.start(block));
  while (at > 0) {
    const above = lineStart(text, at - newline.length);
    if (!/^[ \t]*(?:#|\/\/)/.test(text.slice(above, at))) break;
    at = above;
  }
  return [
    { start: at, end: at, text: indent + reindent(written, indent, newline) + newline + newline },
  ];
}

/** `scope` is that of the body which holds the group. */
export function replaceBlocks(
  group: BlockGroup,
  words: number,
  value: Value,
  scope: Scope,
): Edit[] {
  const { tape, records } = group;
  const first = records[0]!;
  const type = tape.source(tape.first(first));
  const [header, labels] = headerOf(group, first, words);
  let written = writeBlocks(header, labels, value, inside(scope, type));
  if (written === undefined) {
    // Only among other attributes, as in `ingress = []`, can an attribute stand for blocks.
    if (words > 1 || scope.around.length === 0) throw shapeError(group, labels);
    written = `${type} = ${writeValue(value, { unit: scope.conventions.unit })}`;
  }
  const others = records.slice(1).map((block) => removeLines(tape.text, spanOf(tape, block)));
  return [rewrite(tape.text, group, written), ...others];
}
