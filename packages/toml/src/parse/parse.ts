import type { ParseContext, ParseResult, Problem } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Composer } from './compose.js';
import { isHeaderRest } from './line-shapes.js';
import { measure, Table, type InlineArray, type Pair } from './nodes.js';
import { portions, type Portion } from './portions.js';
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

  for (const span of statements(text, limits)) {
    checkMemory();
    const [first, ...others] = portions(text, span);
    const statement = readStatement(text, first!);
    const { syntax, problem } = statement;
    if (problem) report(problem);
    if (!syntax) {
      if (text[span.start] === '[' || isHeaderRest(text, span.start)) section = undefined;
      continue;
    }

    const composer = new Composer(text, statement, tables);
    if (root.end === 0) root.start = span.start;
    if (syntax.type === 'TOMLTable') {
      const header = composer.span(syntax);
      section?.tables.at(-1)!.trim();
      section = tables.openSection(
        root,
        composer.keys(syntax.key),
        syntax.kind === 'array',
        header,
      );
      root.end = header.end;
    } else {
      const depth = section?.depth ?? 1;
      const pair = readRest(composer.pair(syntax, depth), problem ? [] : others, depth);
      root.end = pair.end;
      if (!section) continue;
      tables.addPair(section.tables.at(-1)!, pair);
      for (const table of section.tables) table.end = pair.end;
    }
  }
  measure(root);
  return { documents: [root], diagnostics };
}
