import { findEntry } from '@pathspan/core';
import type { Node, Range, Source, Span } from '@pathspan/core';

/** A schema as a document names it. */
export interface NamedSchema {
  /** A path or a URL, as it is written. */
  readonly reference: string;
  readonly range: Range;
  /** It is the value of the document's `$schema` key, not part of a comment. */
  readonly isKey: boolean;
}

/** The comment lines that editors read: `# yaml-language-server: $schema=…`, `# $schema: …`, `#:schema …`. */
const MODELINE =
  /^[ \t]*#(?:[ \t]*yaml-language-server[ \t]*:.*?\$schema[=:]|[ \t]*\$schema:|:schema )[ \t]*(\S+)/gm;

/** A line in a string may look like a comment. */
function isInScalar(node: Node, offset: number): boolean {
  const { start, end } = node.extent ?? node;
  if (offset < start || offset >= end || node.kind === 'alias') return false;
  if (node.kind === 'scalar') return true;
  const members = node.kind === 'mapping' ? node.entries.map(({ value }) => value) : node.items;
  return members.some((member) => isInScalar(member, offset));
}

/** Where a document's comments end: with the comment lines that follow it, if it is the last one. */
function endOfComments({ documents, text }: Source, document: number): number {
  const root = documents[document]!;
  const { end } = root.extent ?? root;
  if (document + 1 < documents.length) return end;
  // Other text, such as the body below front matter, may show such a line as an example.
  const other = text.slice(end).search(/^[ \t]*[^\s#]/m);
  return other === -1 ? text.length : end + other;
}

function named(source: Source, reference: string, span: Span, isKey: boolean): NamedSchema {
  const range = { start: source.positionAt(span.start), end: source.positionAt(span.end) };
  return { reference, range, isKey };
}

function byKey(source: Source, root: Node): NamedSchema | undefined {
  const node = root.kind === 'mapping' ? findEntry(root, '$schema')?.value : undefined;
  if (node?.kind !== 'scalar' || typeof node.value !== 'string' || !node.value) return undefined;
  return named(source, node.value, node, true);
}

/**
 * The schema that each document names. A comment line before or in a document takes precedence over
 * its `$schema` key. A document with neither has the last such comment above it, and `none` ends that.
 */
export function namedSchemas(source: Source): (NamedSchema | undefined)[] {
  const lines = [...source.text.matchAll(MODELINE)].reverse();
  let inherited: NamedSchema | undefined;
  return source.documents.map((root, document) => {
    let own: NamedSchema | undefined;
    const last = endOfComments(source, document);
    while (lines.length > 0 && lines.at(-1)!.index <= last) {
      const { 0: line, 1: reference = '', index } = lines.pop()!;
      const end = index + line.length;
      if (isInScalar(root, end - 1)) continue;
      const unquoted = reference.replace(/^(["'])(.+)\1$/, '$2');
      own ??= named(source, unquoted, { start: end - reference.length, end }, false);
    }
    inherited = own ?? inherited;
    const chosen = own ?? byKey(source, root) ?? inherited;
    return chosen?.reference === 'none' ? undefined : chosen;
  });
}
