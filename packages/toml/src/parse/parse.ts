import type { ParseContext, ParseResult, Problem, Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Composer } from './compose.js';
import { isHeaderRest } from './line-shapes.js';
import { measure, Table, type InlineArray, type Key, type Pair } from './nodes.js';
import { portions, type Portion } from './portions.js';
import { readSimpleHeader, readSimplePair } from './read-simple.js';
import { readStatement } from './read-statement.js';
import { statements } from './statements.js';
import { Tables, type Section } from './tables.js';

const MAX_ERRORS = 100;

/** Every text is one document: an empty one is an empty table. */
export function parse(text: string, { limits }: ParseContext): ParseResult {
  const diagnostics: Problem[] = [];
  const report = (problem: Problem): void => {
    if (diagnostics.length < MAX_ERRORS) diagnostics.push(problem);
  };
  const tables = new Tables(limits, report);
  const root = new Table('root', { start: 0, end: 0 });
  // After a header that cannot be read there is none, and pairs are skipped: their parent is unknown.
  let section: Section | undefined = { tables: [root], depth: 1 };

  const readRest = (pair: Pair, rest: readonly Portion[], depth: number): Pair => {
    for (const portion of rest) {
      const statement = readStatement(text, portion);
      const { syntax, problem } = statement;
      if (syntax?.type === 'TOMLKeyValue' && syntax.value.type === 'TOMLArray') {
        const composer = new Composer(text, statement, tables);
        const around = depth + pair.keys.length - 1;
        composer.extend(pair.value as InlineArray, syntax.value, portion.openBefore, around);
      }
      if (!problem) continue;
      report(problem);
      break;
    }
    return pair;
  };

  const takeHeader = (keys: readonly Key[], isArray: boolean, header: Span): void => {
    if (root.end === 0) root.start = header.start;
    root.end = header.end;
    section?.tables.at(-1)!.trim();
    section = tables.openSection(root, keys, isArray, header);
  };

  const takePair = (pair: Pair): void => {
    if (root.end === 0) root.start = pair.start;
    root.end = pair.end;
    if (!section) return;
    tables.addPair(section.tables.at(-1)!, pair);
    for (const table of section.tables) table.end = pair.end;
  };

  const readWithLibrary = (span: Span, depth: number): void => {
    const [first, ...others] = portions(text, span);
    const statement = readStatement(text, first!);
    const { syntax, problem } = statement;
    if (problem) report(problem);
    const composer = new Composer(text, statement, tables);
    if (syntax?.type === 'TOMLTable') {
      takeHeader(composer.keys(syntax.key), syntax.kind === 'array', composer.span(syntax));
    } else if (syntax) {
      takePair(readRest(composer.pair(syntax, depth), problem ? [] : others, depth));
    } else if (text[span.start] === '[' || isHeaderRest(text, span.start)) {
      section = undefined;
    }
  };

  for (const span of statements(text, limits)) {
    checkMemory();
    const depth = section?.depth ?? 1;
    const keys = readSimpleHeader(text, span, tables);
    const pair = keys ? undefined : readSimplePair(text, span, tables, depth);
    if (keys) takeHeader(keys, text.startsWith('[[', span.start), span);
    else if (pair) takePair(pair);
    else readWithLibrary(span, depth);
  }
  measure(root);
  return { documents: [root], diagnostics };
}
