import type { FormatAdapter } from '@pathspan/core';
import { parse } from './parse/parse.js';
import { recognize } from './recognize.js';
import { editor } from './write/editor.js';

/** The adapter for front matter. It reads with the locator's YAML, TOML and JSON adapters. */
export function frontMatter(): FormatAdapter {
  return {
    name: 'front-matter',
    aliases: ['markdown', 'md', 'mdx'],
    files: ['*.md', '*.markdown', '*.mdx', '*.mdc', '*.mdown', '*.mkd', '*.qmd', '*.rmd'],
    parse,
    recognize,
    editor,
  };
}
