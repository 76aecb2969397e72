import { writeJson } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { editDistance } from '@pathspan/core/adapter';
import type { Choices, Fault } from '../evaluate/fault.js';

const MOST_VALUES = 10;
const MOST_FORMS = 3;
/** A longer text was not typed by hand, and its distance to others is slow to compute. */
const LONGEST_TYPO = 100;

export function listValues(values: readonly Value[]): string {
  const shown = values
    .slice(0, MOST_VALUES)
    .map((value) => writeJson(value, { nonFinite: 'literal' }));
  return shown.join(', ') + (values.length > MOST_VALUES ? ', …' : '');
}

/** A pattern in quotes. Line breaks and tabs in it are shown as the escapes that mean the same. */
export function quotePattern(source: string): string {
  return `"${source.replace(/[\t\n\r]/g, (blank) => JSON.stringify(blank).slice(1, -1))}"`;
}

export function allKeys(keys: readonly string[]): string {
  return keys.map((key) => `'${key}'`).join(' and ');
}

/** The candidate that `text` is most likely a typo of. Letter case is free, and a third may be wrong. */
export function closest(text: Value | undefined, candidates: readonly Value[]): string | undefined {
  if (typeof text !== 'string' || text.length > LONGEST_TYPO) return undefined;
  let best: string | undefined;
  let least = Math.min(3, Math.floor(text.length / 3)) + 1;
  for (const candidate of candidates) {
    if (typeof candidate !== 'string' || candidate === text) continue;
    if (Math.abs(candidate.length - text.length) >= least) continue;
    const edits = editDistance(text.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function didYouMean(text: Value | undefined, candidates: readonly Value[]): string {
  const meant = closest(text, candidates);
  return meant === undefined ? '' : `; did you mean ${listValues([meant])}?`;
}

function wordChoices(keyword: string, choices: Choices, found: Value): string {
  const { types = [], values, forms = [] } = choices;
  if (values?.length === 0 && types.length + forms.length === 0) return 'is not allowed';
  const constant = keyword === 'const' ? 'constant' : 'one of the allowed values';
  const ways = [
    ...(types.length > 0 ? [`be ${types.join(' or ')}`] : []),
    ...(values ? [`be equal to ${constant}: ${listValues(values)}`] : []),
  ];
  const subject = ways.length > 0 ? 'be a string that matches' : 'match';
  for (const form of forms.slice(0, MOST_FORMS)) ways.push(form.replace('match', subject));
  if (forms.length > MOST_FORMS) ways.push('…');
  return `must ${ways.join(', or ')}${didYouMean(found, values ?? [])}`;
}

function wordMissing(groups: readonly (readonly string[])[], strays: readonly string[]): string {
  const separator = groups.some(({ length }) => length > 1) ? ', or ' : ' or ';
  const message = `must have required property ${groups.map(allKeys).join(separator)}`;
  const [typo] = groups.flat().flatMap((key) => closest(key, strays) ?? []);
  return typo === undefined ? message : `${message}; is ${listValues([typo])} a typo?`;
}

function wordUnexpected(fault: Extract<Fault, { unused: unknown }>): string {
  const key = fault.path.at(-1) ?? '';
  const kind = fault.keyword === 'unevaluatedProperties' ? 'unevaluated' : 'additional';
  const patterns = fault.patterns.slice(0, MOST_FORMS).map(quotePattern);
  const hint =
    patterns.length > 0
      ? `; a key must match pattern ${patterns.join(' or ')}`
      : didYouMean(key, fault.unused);
  return `must NOT have ${kind} properties: ${listValues([key])}${hint}`;
}

export function messageOf(fault: Fault): string {
  if ('unused' in fault) return wordUnexpected(fault);
  if ('missing' in fault) return wordMissing(fault.missing, fault.strays);
  const text =
    'text' in fault ? fault.text : wordChoices(fault.keyword, fault.choices, fault.found);
  return [fault.isOfKey && 'the key', text, fault.condition].filter(Boolean).join(' ');
}
