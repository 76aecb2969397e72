import { createLocator } from '@pathspan/core';
import type { Path, Source } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { mark, unmark } from '../../../test/marked.js';

export const locator = createLocator({ adapters: [hcl(), json()] });

export function parse(text: string, filename = 'main.tf') {
  return locator.parse(text, { filename });
}

export function errorsOf(source: Source) {
  return source.diagnostics.filter(({ severity }) => severity === 'error');
}

/** The path leads to the `▶` of the text. */
export function expectPlace(marked: string, path: Path, match = 'exact') {
  const { text } = unmark(marked);
  const location = parse(text).locate(path);
  expect([mark(text, location), location.match]).toEqual([marked, match]);
}
