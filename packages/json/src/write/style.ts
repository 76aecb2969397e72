import {
  indentAt,
  memberSpans,
  startsLine,
  type CollectionNode,
  type EditSite,
  type Entry,
  type Node,
} from '@pathspan/core';
import { namedDialect } from '../dialect.js';

/** How new text is spelled. */
export interface Style {
  readonly quote: string;
  /** `''` leaves a key bare where JSON5 allows it. */
  readonly keyQuote: string;
  /** With the blanks around it. */
  readonly colon: string;
  /** Between members on one line, with its blank. */
  readonly comma: string;
  /** Inside the brackets of an object, and of an array, on one line. */
  readonly objectPadding: string;
  readonly arrayPadding: string;
  /** One level. */
  readonly indent: string;
  /** After the last member, where members have their own lines. */
  readonly trailingComma: boolean;
  readonly allowsNonFinite: boolean;
}

/** How far the search for a precedent goes, in nodes. */
const MAX_NEIGHBOURS = 200;

/** The nodes around a place, nearest first: it, what it holds, then the same for each ancestor. */
function* neighbours({ node, trail }: EditSite): Generator<Node> {
  const found = new Set<Node>();
  for (const center of [node, ...trail.map(({ parent }) => parent).reverse()]) {
    const queue = [center];
    for (const near of queue) {
      if (found.has(near)) continue;
      yield near;
      if (found.add(near).size === MAX_NEIGHBOURS) return;
      // The last members come first, since new ones go after them.
      if (near.kind === 'sequence') queue.push(...near.items.slice(-MAX_NEIGHBOURS).reverse());
      if (near.kind !== 'mapping') continue;
      for (const { value } of near.entries.slice(-MAX_NEIGHBOURS).reverse()) queue.push(value);
    }
  }
}

/** The first two members and the last: all that a style is read from. */
function sampleMembers(node: Node): ReturnType<typeof memberSpans> {
  const ends = <T>(all: readonly T[]): readonly T[] =>
    all.length > 3 ? [all[0]!, all[1]!, all.at(-1)!] : all;
  if (node.kind === 'sequence') return ends(node.items);
  if (node.kind !== 'mapping') return [];
  return memberSpans({ kind: 'mapping', start: 0, end: 0, entries: ends(node.entries) });
}

/** Whether a collection gives its members lines of their own; `undefined` if it has none. */
export function isSpread(text: string, node: Node): boolean | undefined {
  const last = sampleMembers(node).at(-1);
  return last && startsLine(text, last.start);
}

/** Takes each trait from the nearest node that shows it, and only when a value needs it. */
export function styleAt(site: EditSite): Style {
  const { text } = site;
  const nearest = <T>(read: (node: Node) => T | undefined): T | undefined => {
    for (const node of neighbours(site)) {
      const shown = read(node);
      if (shown !== undefined) return shown;
    }
    return undefined;
  };
  const trait = <T>(read: (node: Node) => T | undefined): (() => T | undefined) => {
    let known: { value: T | undefined } | undefined;
    return () => (known ??= { value: nearest(read) }).value;
  };
  const gap = (start: number, end: number, pattern: RegExp): string | undefined =>
    pattern.exec(text.slice(start, end))?.[0];
  const quoteAt = (offset: number): string | undefined => gap(offset, offset + 1, /["']/);
  const lastEntry = (node: Node): Entry | undefined =>
    node.kind === 'mapping' ? node.entries.at(-1) : undefined;
  const padding = (kind: CollectionNode['kind']): (() => string | undefined) =>
    trait((node) => {
      const first = node.kind === kind ? sampleMembers(node)[0] : undefined;
      return first && !isSpread(text, node) ? gap(node.start + 1, first.start, /^ ?$/) : undefined;
    });

  const keyQuote = trait((node) => {
    if (node.kind !== 'mapping' || node.entries.length === 0) return undefined;
    // A key may be quoted only because it must be, so one bare key settles it.
    const quotes = node.entries.slice(-MAX_NEIGHBOURS).map(({ keyStart }) => quoteAt(keyStart));
    return quotes.includes(undefined) ? '' : quotes.at(-1);
  });
  const colon = trait((node) => {
    const entry = lastEntry(node);
    return entry && gap(entry.keyEnd, entry.value.start, /^ ?: ?$/);
  });
  const comma = trait((node) => {
    const [first, second] = sampleMembers(node);
    return first && second && gap(first.end, second.start, /^, ?$/);
  });
  const indent = trait((node) => {
    if (!isSpread(text, node)) return undefined;
    const inner = indentAt(text, sampleMembers(node).at(-1)!.start);
    return inner.slice(indentAt(text, node.start).length) || undefined;
  });
  const trailingComma = trait((node) =>
    isSpread(text, node) ? text[sampleMembers(node).at(-1)!.end] === ',' : undefined,
  );
  const quote = trait((node) => quoteAt(node.start));
  const [objectPadding, arrayPadding] = [padding('mapping'), padding('sequence')];
  return {
    get quote() {
      return quote() ?? (keyQuote() || '"');
    },
    get keyQuote() {
      return keyQuote() ?? '"';
    },
    get colon() {
      return colon() ?? (comma() === ',' ? ':' : ': ');
    },
    get comma() {
      return comma() ?? (colon() === ':' ? ',' : ', ');
    },
    get objectPadding() {
      return objectPadding() ?? '';
    },
    get arrayPadding() {
      return arrayPadding() ?? '';
    },
    get indent() {
      return indent() ?? '  ';
    },
    get trailingComma() {
      return trailingComma() ?? false;
    },
    allowsNonFinite: namedDialect(site.context) === 'json5',
  };
}
