import { PathspanError, type FormatAdapter, type ParseContext } from '@pathspan/core';
import type { Block, FrontMatterFormat } from './fences.js';

/** Front matter as its own format's adapter gets it. */
export interface Inner {
  readonly adapter: FormatAdapter;
  /** Cut at the closing fence and with the opening one blanked, so offsets are the file's. */
  readonly text: string;
  readonly context: ParseContext;
}

export function requireAdapter(context: ParseContext, format: FrontMatterFormat): FormatAdapter {
  const adapter = context.adapter(format);
  if (adapter) return adapter;
  const remedy = `add ${format}() from @pathspan/${format} to the locator's adapters`;
  const message = `${format.toUpperCase()} front matter needs its adapter; ${remedy}`;
  throw new PathspanError('UNKNOWN_FORMAT', message);
}

export function innerOf(text: string, { format, opener, end }: Block, outer: ParseContext): Inner {
  return {
    adapter: requireAdapter(outer, format),
    text: ' '.repeat(opener.length) + text.slice(opener.length, end),
    context: { ...outer, format, filename: undefined },
  };
}
