import { startsLine } from '@pathspan/core';
import type { Diagnostic, MappingNode, Source } from '@pathspan/core';
import type { ParsedDocument } from '../document.js';
import { nodeAt } from '../find/node-at.js';
import { CloudConfigFileTypes } from '../types.js';
import type { FileStructureNode } from '../types.js';
import { terraformNodes } from '../view/terraform.js';
import { locator } from './locator.js';

const HEREDOC = /^([^=#/]*= *)<<-? *([\w-]+)/;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

export function readTerraform(content: string): ParsedDocument[] {
  let { source, fault } = read(content);
  if (fault && content.includes('<<')) ({ source, fault } = read(withoutHeredocs(content)));
  const root = source.documents[0] as MappingNode;
  if (fault) {
    const cause = `${fault.message} at line ${fault.range.start.line}`;
    throw new SyntaxError('Invalid TF input - Broken file', { cause });
  }
  if (root.entries.length === 0) throw new SyntaxError('Invalid TF input - No nodes were parsed');
  const buildNodes = (): FileStructureNode[] => terraformNodes(source, root);
  return [{ source, index: 0, type: CloudConfigFileTypes.TF, docId: 0, buildNodes }];
}

function read(content: string): { source: Source; fault: Diagnostic | undefined } {
  const source = locator.parse(content, { format: 'hcl' });
  return { source, fault: source.diagnostics.find((diagnostic) => isFatal(source, diagnostic)) };
}

/** Empties each heredoc, keeping its lines. The original ends one at any line that holds its marker. */
function withoutHeredocs(content: string): string {
  const lines = content.split(/\r\n?|\n/);
  for (let at = 0; at < lines.length; at++) {
    const [, attribute, marker] = HEREDOC.exec(lines[at]!) ?? [];
    if (!marker) continue;
    let last = at + 1;
    while (last < lines.length && !lines[last]!.includes(marker)) last++;
    if (last === lines.length) break;
    lines.fill('', at, last + 1)[at] = `${attribute}""`;
    at = last;
  }
  return lines.join('\n');
}

/**
 * The original reads line by line and never looks into an expression. So a fault is fatal only if
 * something is left open, a `}` closes nothing, or a line is no attribute and no block.
 */
function isFatal(source: Source, { code, severity, range: { start, end } }: Diagnostic): boolean {
  if (severity !== 'error') return false;
  if (code !== undefined) return code === 'unclosed-block';
  const { text } = source;
  const marked = text.slice(start.offset, end.offset);
  const line = source.lineText(start.line)!;
  const closer = CLOSERS.get(marked);
  if (closer) return !line.includes(closer, start.column);
  if (marked === '}' && startsLine(text, start.offset)) return true;
  if (/^<<-?\w/.test(marked)) return /^[\r\n]?$/.test(text.charAt(end.offset));
  if (marked === '/*') return false;
  const { path } = source.pathAt(start);
  if (path.length === 0) return !line.includes('{');
  const parent = nodeAt(source.documents[0]!, path.slice(0, -1));
  return parent?.kind === 'sequence' && parent.blocks === true && !/[={}[\]()]/.test(line);
}
