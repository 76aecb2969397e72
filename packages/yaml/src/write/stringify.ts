import type { Value, WriteOptions } from '@pathspan/core';
import {
  checkMemory,
  hasNotes,
  holdsFloat,
  orderedKeys,
  TextBuilder,
} from '@pathspan/core/adapter';
import { Document, isScalar, isSeq, Scalar, visit } from 'yaml';
import type { Pair, ScalarTag, YAMLSeq } from 'yaml';
import type { Primitive } from '../parse/tree/schema.js';
import { isAmbiguous, literal, needsEscapes, quoted, suitsBlock } from './scalars.js';
import type { Quote } from './scalars.js';

export interface Style {
  /** Spaces a level. */
  readonly indent: number;
  /** A list is indented below its key. */
  readonly indentLists: boolean;
  readonly flow: boolean;
  /** Flow collections have blanks inside their brackets. */
  readonly padded: boolean;
  /** For the strings that need quotes. */
  readonly quote: Quote;
  readonly quoteKeys: boolean;
  readonly quoteValues: boolean;
  /** Strings of several lines may be block scalars. */
  readonly blocks: boolean;
  readonly sortKeys: boolean;
}

export const DEFAULT_STYLE: Style = {
  indent: 2,
  indentLists: true,
  flow: false,
  padded: true,
  quote: '"',
  quoteKeys: false,
  quoteValues: false,
  blocks: true,
  sortKeys: false,
};

/** Plain in every context and version. It is stricter than the grammar where parsers disagree. */
function isPlainSafe(text: string, inFlow: boolean): boolean {
  if (isAmbiguous(text) || needsEscapes(text) || (inFlow && /[,[\]{}?]|^:/.test(text)))
    return false;
  return !/^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?: |$)|^(?:---|\.\.\.)|[\n\t]|: | #|[\s:]$/.test(text);
}

/** `yaml` needs many times the size of a block scalar to indent it, so a longer one is written here. */
const LONG_TEXT = 1 << 16;

/** A literal block scalar, for a text that `suitsBlock`. */
function longBlock(text: string, indent: string): string {
  const block = new TextBuilder();
  block.add(text.endsWith('\n') ? '|' : '|-');
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    block.add(end > start ? `\n${indent}${text.slice(start, end)}` : '\n');
  }
  const written = block.finish();
  // The text of the document around it is one more copy.
  checkMemory(2 * written.length);
  return written;
}

/**
 * Takes over every scalar but block scalars. `yaml`'s own rules leave `=`, `1e3` and some control
 * characters in a form that YAML 1.1 reads otherwise, and cannot follow a file's habits of quoting.
 */
function scalarTag(style: Style, blockTag: ScalarTag): ScalarTag {
  return {
    ...blockTag,
    identify: (value) => typeof value !== 'object' || value === null,
    stringify(node, context, ...rest) {
      const value = node.value as Primitive;
      checkMemory(typeof value === 'string' ? 256 + 3 * value.length : undefined);
      if (typeof value !== 'string') {
        const text = literal(value);
        return node.minFractionDigits && !text.includes('.') ? `${text}.0` : text;
      }
      const { implicitKey, inFlow = false, indent } = context;
      const mustQuote = implicitKey ? style.quoteKeys : style.quoteValues;
      if (!mustQuote && isPlainSafe(value, inFlow || style.flow)) return value;
      if (!style.blocks || style.flow || implicitKey || !suitsBlock(value))
        return quoted(value, style.quote);
      if (value.length > LONG_TEXT) return longBlock(value, indent || ' '.repeat(style.indent));
      // At the root, `yaml` would leave the lines unindented, which only YAML 1.2 allows.
      return blockTag.stringify!(
        node,
        { ...context, indent: indent || ' '.repeat(style.indent) },
        ...rest,
      );
    },
  };
}

function byKey(a: Pair, b: Pair): number {
  const [first, second] = [a, b].map(({ key }) => String(isScalar(key) ? key.value : key));
  return first! < second! ? -1 : 1;
}

function setStep(node: Pair | YAMLSeq, step: number): void {
  const write = node.toString.bind(node);
  node.toString = (context, ...rest) =>
    write(context && { ...context, indentStep: ' '.repeat(step) }, ...rest);
}

/** Without `indentSeq`, `yaml` puts dashes level with their key only where the step is 2. */
function levelLists(document: Document, step: number): void {
  visit(document, {
    Pair(_, pair) {
      if (!isSeq(pair.value)) return;
      setStep(pair, 2);
      setStep(pair.value, step);
    },
  });
}

function floatNode(value: Value): Scalar {
  return Object.assign(new Scalar(value), { minFractionDigits: 1 });
}

/** Hands `yaml` a collection in a form that keeps the order of its keys and its whole floats. */
function asWritten(_key: unknown, value: unknown): unknown {
  checkMemory();
  if (typeof value !== 'object' || value === null || !hasNotes(value)) return value;
  const member = (key: string | number): unknown => {
    const plain = (value as Record<string, Value>)[key]!;
    return holdsFloat(value, key) ? floatNode(plain) : plain;
  };
  if (Array.isArray(value)) return value.map((_, index) => member(index));
  return new Map(orderedKeys(value).map((key) => [key, member(key)]));
}

/**
 * A value as YAML with LF line breaks, at the margin and without a final line break. `float` writes
 * a whole number as `2.0`.
 */
export function render(value: Value, style: Style, float = false): string {
  const document = new Document(float ? floatNode(value) : value, asWritten, {
    schema: 'failsafe',
    customTags: (tags) =>
      tags.map((tag) => (typeof tag === 'string' || tag.collection ? tag : scalarTag(style, tag))),
    aliasDuplicateObjects: false,
    sortMapEntries: style.sortKeys && byKey,
  });
  if (!style.indentLists && !style.flow) levelLists(document, style.indent);
  const text = document.toString({
    indent: style.indent,
    indentSeq: style.indentLists,

    collectionStyle: style.flow ? 'flow' : 'any',
    flowCollectionPadding: style.padded,
    blockQuote: 'literal',
    lineWidth: 0,
  });
  return text.slice(0, -1);
}

/** An indent of 0 gives flow style, each document on one line. */
export function stringify(documents: readonly Value[], options: WriteOptions): string {
  const { indent = DEFAULT_STYLE.indent, sortKeys = false } = options;
  const style = { ...DEFAULT_STYLE, indent: Math.max(indent, 2), flow: indent === 0, sortKeys };
  const text = new TextBuilder();
  for (const [index, value] of documents.entries()) {
    if (index > 0) text.add('---\n');
    text.add(render(value, style, holdsFloat(documents, index)));
    text.add('\n');
  }
  return text.finish();
}
