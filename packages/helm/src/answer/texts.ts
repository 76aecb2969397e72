import type { Location, Locator, Range, Source, Span } from '@pathspan/core';
import { InkIndex } from '../replay/ink.js';

/** An entry of YAML text, in offsets. */
export interface EntrySpans {
  /** The key, or the dash of a list's item. An item in brackets and a document have neither. */
  readonly label: Span | undefined;
  /** The value, without the quotes or the header of a scalar. */
  readonly content: Span;
  readonly form: 'collection' | 'block scalar' | 'scalar' | 'nothing';
}

const spanOf = ({ start, end }: Range): Span => ({ start: start.offset, end: end.offset });

/** What a scalar's text says, without its quotes or the header line of a block scalar. */
export function contentOf(text: string, { start, end }: Span): Span {
  const first = start < end ? text[start] : '';
  if (first === '"' || first === "'") return { start: start + 1, end: end - 1 };
  if (first !== '|' && first !== '>') return { start, end };
  const lineEnd = text.indexOf('\n', start);
  return { start: lineEnd < 0 ? end : Math.min(lineEnd, end), end };
}

function dashBefore(text: string, offset: number): Span | undefined {
  let at = offset - 1;
  while (at >= 0 && /\s/.test(text[at]!)) at--;
  return text[at] === '-' ? { start: at, end: at + 1 } : undefined;
}

export function entrySpans(text: string, location: Location, isCollection: boolean): EntrySpans {
  const value = spanOf(location.value);
  const isItem = typeof location.path.at(-1) === 'number';
  const dash = isItem ? dashBefore(text, value.start) : undefined;
  const label = location.key ? spanOf(location.key) : dash;
  if (isCollection) return { label, content: value, form: 'collection' };
  if (value.start === value.end) return { label, content: value, form: 'nothing' };
  const form = /[|>]/.test(text[value.start]!) ? 'block scalar' : 'scalar';
  return { label, content: contentOf(text, value), form };
}

/** Parses and indexes the texts that a chart passes around, each only once. */
export class Texts {
  private readonly locator: Locator;
  private readonly sources = new Map<string, Source>();
  private readonly inks = new Map<string, InkIndex>();

  constructor(locator: Locator) {
    this.locator = locator;
  }

  yaml(text: string): Source {
    if (!this.sources.has(text))
      this.sources.set(text, this.locator.parse(text, { format: 'yaml' }));
    return this.sources.get(text)!;
  }

  ink(text: string): InkIndex {
    if (!this.inks.has(text)) this.inks.set(text, new InkIndex(text));
    return this.inks.get(text)!;
  }
}
