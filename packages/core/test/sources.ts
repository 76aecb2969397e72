import { createLocator } from '@pathspan/core';
import { json } from '@pathspan/json';
import { yaml } from '@pathspan/yaml';
import { mark, unmark } from '../../../test/marked.js';

/** Core names no format, so its tests borrow the two that are easiest to read. */
export function parse(text, { limits = {}, format = 'yaml' } = {}) {
  return createLocator({ adapters: [yaml(), json()], limits }).parse(text, { format });
}

/** Expects a path to lead to the `▶` in a text, and returns its location. */
export function expectAt(marked, path, match = 'exact') {
  const { text } = unmark(marked);
  const location = parse(text).locate(path);
  expect([location.match, mark(text, location)]).toEqual([match, marked]);
  return location;
}

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
