import { createLocator, DEFAULT_LIMITS } from '@pathspan/core';
import type { Limits, Node, Path, Source } from '@pathspan/core';
import { yaml } from '@pathspan/yaml';
import type { YamlOptions } from '@pathspan/yaml';
import { mark, unmark } from '../../../test/marked.js';
import { resultOf } from '../src/parse/parse-stream.js';
import { compose, ComposedReader } from '../src/parse/read-composed.js';
import { schemaNamed } from '../src/parse/tree/schema.js';
import { Tape } from '../src/parse/tree/tape.js';

export function parse(text: string, options?: YamlOptions, limits?: Partial<Limits>) {
  return createLocator({ adapters: [yaml(options)], limits }).parse(text, { format: 'yaml' });
}

export function errorsOf(source: Source) {
  return source.diagnostics.filter(({ severity }) => severity === 'error');
}

/** Each diagnostic as `line:column severity code`. */
export function notesOf(source: Source) {
  return source.diagnostics.map(
    ({ range: { start }, severity, code }) => `${start.line}:${start.column} ${severity} ${code}`,
  );
}

/** The text with its mark where the path is found exactly, to compare with the marked text. */
export function located(marked: string, path: Path) {
  const { text } = unmark(marked);
  const location = parse(text).locate(path);
  return location.match === 'exact' ? mark(text, location) : location.match;
}

/** The documents that `yaml` alone gives, without js-yaml. */
export function secondRoute(text: string) {
  const tape = new Tape(text, DEFAULT_LIMITS);
  const piece = { text, offset: 0, masked: false };
  new ComposedReader(tape, piece, compose(piece, DEFAULT_LIMITS)).readDocuments();
  return resultOf(tape, schemaNamed('core')).documents;
}

/** All that a tree says, a line a node. */
export function outline(roots: readonly Node[]) {
  const lines: string[] = [];
  const visit = (node: Node, path: string) => {
    const line = `${path} ${node.kind} ${node.start}-${node.end} ${JSON.stringify(node.tag)}`;
    if (node.kind === 'scalar') lines.push(`${line} ${typeof node.value} ${node.value}`);
    else lines.push(node.kind === 'alias' ? `${line} to ${node.target?.start}` : line);
    if (node.kind === 'sequence') node.items.forEach((it, index) => visit(it, `${path}/${index}`));
    if (node.kind !== 'mapping') return;
    for (const { key, keyStart, keyEnd, merge, value } of node.entries) {
      visit(value, `${path}/${key}@${keyStart}-${keyEnd}${merge ? '<' : ''}`);
    }
  };
  roots.forEach((root, index) => visit(root, String(index)));
  return lines;
}
