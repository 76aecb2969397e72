import type { FormatAdapter } from '@pathspan/core';
import { parse } from './parse/parse.js';
import { recognize } from './recognize.js';
import { editor } from './write/editor.js';
import { stringify } from './write/stringify.js';

/** The adapter for TOML 1.0 and 1.1. */
export function toml(): FormatAdapter {
  return {
    name: 'toml',
    files: ['*.toml', 'Cargo.lock', 'pdm.lock', 'Pipfile', 'poetry.lock', 'uv.lock'],
    parse,
    recognize,
    embeddable: true,
    stringify,
    editor,
  };
}
