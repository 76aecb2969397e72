import { findBlock, type FrontMatterFormat } from './parse/fences.js';

export interface SplitText {
  /** `undefined` if the text has no front matter. */
  format: FrontMatterFormat | undefined;
  /** The lines between the fences, as written. */
  frontMatter: string;
  /** All that follows the line of the closing fence. */
  body: string;
}

/** Drops a byte-order mark. A text without a closed block of front matter is all body. */
export function splitFrontMatter(text: string): SplitText {
  const whole = text.startsWith('\ufeff') ? text.slice(1) : text;
  const block = findBlock(whole);
  if (block?.bodyStart === undefined) return { format: undefined, frontMatter: '', body: whole };
  const { format, start, end, bodyStart } = block;
  return { format, frontMatter: whole.slice(start, end), body: whole.slice(bodyStart) };
}

/** Whether a text starts with front matter that is closed. Its content is not checked. */
export function hasFrontMatter(text: string): boolean {
  return splitFrontMatter(text).format !== undefined;
}
