// Helm sorts the documents of a template by kind, and prints its hooks after all other documents.
import type { Span } from '@pathspan/core';
import { documentsIn } from '../render/manifests.js';
import { inkOf } from '../replay/ink.js';
import type { Texts } from './texts.js';

/** Where a document of the real render is in the replayed text of its template. */
export interface Counterpart {
  readonly span: Span;
  /** It has the ink of the real document, so that every place in one is a place in the other. */
  readonly isSame: boolean;
}

function indexesOf(keys: readonly string[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  keys.forEach((key, index) => {
    if (!indexes.get(key)?.push(index)) indexes.set(key, [index]);
  });
  return indexes;
}

/** Pairs the nth occurrence of a key in one list with the nth in the other, if both have as many. */
function pairs(real: readonly string[], replayed: readonly string[]): Map<number, number> {
  const others = indexesOf(replayed);
  const paired = new Map<number, number>();
  for (const [key, own] of indexesOf(real)) {
    const again = others.get(key);
    if (again?.length === own.length) own.forEach((index, nth) => paired.set(index, again[nth]!));
  }
  return paired;
}

/** Helm keeps the order of the documents that have one sort key. */
function sortKeyOf(text: string, texts: Texts): string {
  const get = (...path: string[]): unknown => texts.yaml(text).get(path, { document: 0 });
  const isHook = get('metadata', 'annotations', 'helm.sh/hook') !== undefined;
  return `${isHook} ${String(get('kind'))}`;
}

/**
 * The counterpart of each document that Helm printed for one template. Documents are paired by
 * their text, or by their order where random values make the two renders differ.
 */
export function pairDocuments(
  real: readonly string[],
  replayedText: string,
  texts: Texts,
): (Counterpart | undefined)[] {
  const spans = documentsIn(replayedText);
  const replayed = spans.map(({ start, end }) => replayedText.slice(start, end));
  const pairedBy = (keyOf: (text: string) => string): Map<number, number> =>
    pairs(real.map(keyOf), replayed.map(keyOf));
  const same = pairedBy(inkOf);
  const alike = same.size === real.length ? same : pairedBy((text) => sortKeyOf(text, texts));
  return real.map((_, index) => {
    const span = spans[same.get(index) ?? alike.get(index) ?? -1];
    return span && { span, isSame: same.has(index) };
  });
}
