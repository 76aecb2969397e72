import type { ParseContext, ParseResult, Problem } from '@pathspan/core';
import { Composer } from './compose.js';
import { isHeaderRest } from './line-shapes.js';
import { measure, Table } from './nodes.js';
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

  for (const span of statements(text, limits)) {
    const statement = readStatement(text, span);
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
      section = tables.openSection(
        root,
        composer.keys(syntax.key),
        syntax.kind === 'array',
        header,
      );
      root.end = header.end;
    } else {
      const pair = composer.pair(syntax, section?.depth ?? 1);
      root.end = pair.end;
      if (!section) continue;
      tables.addPair(section.tables.at(-1)!, pair);
      for (const table of section.tables) table.end = pair.end;
    }
  }
  measure(root);
  return { documents: [root], diagnostics };
}
