import type { Query } from './query.js';
import { createStep, type Step } from './steps.js';

export function isPointer(text: string): boolean {
  return text.startsWith('/') || text.startsWith('#/') || text === '#';
}

function percentDecoded(token: string): string {
  try {
    return decodeURIComponent(token);
  } catch {
    // Tools also print fragments without encoding them, so a stray `%` stands for itself.
    return token;
  }
}

/** Reads a JSON Pointer, plain or as a URI fragment. Every text is a valid one. */
export function readPointer(text: string): Query {
  const fragment = text.startsWith('#');
  const steps: Step[] = [];
  for (let at = fragment ? 1 : 0; at < text.length;) {
    const slash = text.indexOf('/', at + 1);
    const end = slash < 0 ? text.length : slash;
    let token = text.slice(at + 1, end);
    if (fragment) token = percentDecoded(token);
    if (token.includes('~')) token = token.replaceAll('~1', '/').replaceAll('~0', '~');
    steps.push(createStep('key', token, '/', at));
    at = end;
  }
  return { path: text, document: undefined, steps };
}
