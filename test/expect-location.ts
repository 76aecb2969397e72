import { formatPath, parsePath } from '@pathspan/core';
import { locator } from './all-formats.js';
import { unmark } from './marked.js';

/**
 * Expects a path to lead to the `▶` in a text, or to the `line` and `column` given: exactly, without
 * an error diagnostic and through no alias, unless `expected` says otherwise.
 */
export function expectLocation(filename, marked, path, expected = {}) {
  const { text, marks } = unmark(marked);
  const { hasError = false, viaLines = [], ...fields } = expected;
  const source = locator.parse(text, { filename });
  const location = source.locate(path);
  const { line, column } = marks[0] ?? fields;
  expect(location).toMatchObject({ match: 'exact', line, column, ...fields });
  expect(location.via.map(({ start }) => start.line)).toEqual(viaLines);
  expect(source.diagnostics.some(({ severity }) => severity === 'error')).toBe(hasError);
  if (typeof path === 'string') {
    const again = source.locate(formatPath(parsePath(path)));
    expect({ ...again, missing: '' }).toEqual({ ...location, missing: '' });
  }
}
