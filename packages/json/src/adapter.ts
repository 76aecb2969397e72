import type { FormatAdapter } from '@pathspan/core';
import { ALIASES, FILES, namedDialect } from './dialect.js';
import { parse } from './parse/parse.js';
import { recognize } from './recognize.js';
import { editor } from './write/editor.js';
import { stringify } from './write/stringify.js';

/** The adapter for JSON, JSONC, JSON5 and JSON Lines. */
export function json(): FormatAdapter {
  return {
    name: 'json',
    aliases: ALIASES,
    files: FILES,
    parse,
    recognize,
    embeddable: true,
    traits: (naming) => ({
      severalDocuments: namedDialect(naming) === 'lines' ? 'lines' : 'list',
      isJson: true,
    }),
    stringify,
    editor,
  };
}
