import type { Location, Node, Source } from '@pathspan/core';
import { parseAllDocuments } from 'yaml';
import type { YAMLError } from 'yaml';
import type { ParsedDocument } from '../document.js';
import { CloudConfigFileTypes } from '../types.js';
import type { FileStructureNode } from '../types.js';
import { itemStart, yamlNodes } from '../view/yaml.js';
import { indentEnclosed } from './indent-enclosed.js';
import { locator } from './locator.js';

const MAY_BE_TEMPLATE = /\{[{%#]/;
const ALWAYS_FATAL = new Set<string | undefined>(['unknown-alias', 'control-character']);

export function readYaml(content: string): ParsedDocument[] {
  const source = locator.parse(content, { format: 'yaml' });
  const cause = findFault(source);
  if (cause !== undefined) throw new Error('failed to compose_all for given yaml', { cause });

  const { documents } = source;
  if (documents.every(isEmpty)) throw new Error('failed to create trees');
  if (documents.every(({ kind }) => kind === 'scalar')) {
    throw new Error('Invalid tree - cannot build from map');
  }
  const first = commentIsDocument(content, documents.length) ? 1 : 0;
  const type = CloudConfigFileTypes.YAML;
  const lineOf = ({ key, value, line }: Location): number =>
    key ? line : source.positionAt(itemStart(source.text, value.start.offset)).line;
  return documents.flatMap((root, index) => {
    if (isEmpty(root)) return [];
    const buildNodes = (): FileStructureNode[] => yamlNodes(source, root);
    return { source, index, type, docId: first + index, lineOf, buildNodes };
  });
}

function isEmpty(root: Node): boolean {
  return root.kind === 'scalar' && root.value === null;
}

/**
 * The original gives number 0 to a comment that opens the file if each document has its `---`. It
 * counts those dashes wherever they stand, and callers' numbers depend on that.
 */
function commentIsDocument(content: string, documents: number): boolean {
  return content.startsWith('#') && content.match(/---/g)?.length === documents;
}

/** The adapter reads templates without an error, so `yaml` judges whether they are YAML as they stand. */
function findFault(source: Source): string | undefined {
  const { diagnostics, text } = source;
  const fatal = diagnostics.find(({ code }) => ALWAYS_FATAL.has(code));
  if (fatal) return `${fatal.message} at line ${fatal.range.start.line}`;
  const hasError = diagnostics.some(({ severity }) => severity === 'error');
  if (!hasError && !MAY_BE_TEMPLATE.test(text)) return undefined;
  // `yaml` takes no lone CR for a line break.
  const strict = indentEnclosed(source, { strings: true }).replace(/\r(?!\n)/g, '\n');
  return parseAllDocuments(strict, { uniqueKeys: false })
    .flatMap(({ errors }) => errors)
    .find((error) => !isTolerated(error))?.message;
}

/** Faults that the original's parser overlooks, and that leave the structure plain. */
function isTolerated({ code, message }: YAMLError): boolean {
  return code === 'MISSING_CHAR' && message.startsWith('Comments must be separated');
}
