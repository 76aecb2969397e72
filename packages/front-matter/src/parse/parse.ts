import { LazyResult } from '@pathspan/core';
import type { MappingNode, ParseContext, ParseResult, Problem } from '@pathspan/core';
import { findBlock, type Block } from './fences.js';
import { innerOf } from './inner.js';
import { findUnread } from './unread.js';

/** Stands for front matter that holds no value, which site generators read as an empty mapping. */
export class EmptyBlock implements MappingNode {
  readonly kind = 'mapping';
  readonly entries = [];
  readonly start: number;
  readonly end: number;

  constructor({ start }: Block) {
    this.start = start;
    this.end = start;
  }
}

/** A text without front matter has no document. */
export function parse(text: string, context: ParseContext): ParseResult {
  const block = findBlock(text);
  if (!block) {
    const unread = findUnread(text);
    // Below the first line, fences may well be a page's horizontal rules, so only an edit minds them.
    return { documents: [], diagnostics: unread?.start === 0 ? [unread] : [] };
  }
  const inner = innerOf(text, block, context);
  const result = inner.adapter.parse(inner.text, inner.context);
  const isEmpty = result.documents.every(({ start, end }) => start === end);
  return new LazyResult(isEmpty ? [new EmptyBlock(block)] : result.documents, () =>
    // An unclosed block may hold some of the body, so its other errors would mislead.
    block.bodyStart === undefined ? [unclosed(block)] : (result.diagnostics ?? []),
  );
}

function unclosed({ opener, closer }: Block): Problem {
  const message = `the front matter is not closed; end it with a line '${closer}'`;
  return {
    severity: 'error',
    code: 'unclosed-front-matter',
    message,
    start: 0,
    end: opener.length,
  };
}
