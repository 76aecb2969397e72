import type { ParsedDocument } from '../document.js';
import { CloudConfigFileTypes } from '../types.js';
import type { FileStructureNode } from '../types.js';
import { jsonNodes } from '../view/json.js';
import { checkJson } from './json-syntax.js';
import { locator } from './locator.js';

export function readJson(content: string): ParsedDocument[] {
  let source = locator.parse(content, { format: 'json' });
  if (!source.documents[0] || source.diagnostics.some(({ severity }) => severity === 'error')) {
    // Brackets after the value would mislead the adapter's recovery.
    source = locator.parse(content.slice(0, checkJson(content)), { format: 'json' });
  }
  const buildNodes = (): FileStructureNode[] => jsonNodes(source, source.documents[0]!);
  return [{ source, index: 0, type: CloudConfigFileTypes.JSON, docId: 0, buildNodes }];
}
