import { lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import { isIndicator, skipTrivia } from './parse/characters.js';
import { readHead } from './parse/line-head.js';

const LOOKED_AT = 16_384;
/** With more words than this before it, a colon is more likely part of a sentence. */
const LONGEST_KEY = 3;

/** Skips comments, and lines that hold nothing but a template's actions. */
function firstContent(text: string): number {
  let at = skipTrivia(text, 0);
  while (/^\{[{%#]/.test(text.slice(at, at + 2))) {
    const closing = /[}%#]\}[ \t]*$/gm;
    closing.lastIndex = at;
    if (!closing.test(text)) break;
    at = skipTrivia(text, closing.lastIndex);
  }
  return at;
}

function isEntry(text: string, at: number): boolean {
  const { colon, isOpen } = readHead(text, at);
  if (colon === -1) return false;
  const key = text.slice(at, colon).trim();
  if (/^["']/.test(key)) return true;
  if (/[={]/.test(key.replace(/\{\{.*\}\}/, ''))) return false;
  if (key.split(/\s+/).length <= LONGEST_KEY) return true;
  const next = nextLineStart(text, at);
  return isOpen && readHead(text, skipBlanks(text, next)).owner !== -1;
}

export function recognize(whole: string): number {
  const start = skipTrivia(whole, 0);
  // Only comments: a values file whose settings are all switched off.
  if (start === whole.length && whole.includes('#')) return 0.1;
  const text = whole.slice(start, start + LOOKED_AT);
  const at = firstContent(text);
  if (['---', '%YAML', '%TAG', '-', '?'].some((it) => isIndicator(text, at, it))) return 0.6;
  if (text[at] === '[' || text[at] === '{') return 0.2;
  return lineEnd(text, at) > at && isEntry(text, at) ? 0.6 : 0;
}
