import { depthError } from '@pathspan/core';
import type { FormatAdapter, Problem } from '@pathspan/core';
import { checkOptions } from './check-options.js';
import type { CsvOptions } from './options.js';
import { TableNode } from './parse/nodes.js';
import { TableReader } from './parse/table-reader.js';
import { recognize } from './recognize.js';
import { tableStreams } from './stream/table-streams.js';
import { createEditor } from './write/editor.js';
import { stringify } from './write/stringify.js';

/** The adapter for CSV and its kin: one document, which is the list of rows. */
export function csv(options: CsvOptions = {}): FormatAdapter {
  checkOptions(options);
  return {
    name: 'csv',
    aliases: ['tsv'],
    files: ['*.csv', '*.tsv', '*.psv'],
    parse(text, context) {
      const diagnostics: Problem[] = [];
      const reader = new TableReader(options, context, (problem) => diagnostics.push(problem));
      const table = new TableNode(text, reader);
      if (table.items.length > 0 && context.limits.maxDepth < 2) {
        throw depthError(context.limits, table.start);
      }
      return { documents: [table], diagnostics };
    },
    recognize: (text) => recognize(text, options),
    traits: (naming) => ({ isUntyped: !options.typed, table: tableStreams(options, naming) }),
    stringify: (documents, writeOptions) => stringify(documents, writeOptions, options),
    editor: createEditor(options),
  };
}
