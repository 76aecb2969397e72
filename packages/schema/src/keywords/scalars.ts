import type { Value } from '@pathspan/core';
import { fault, NONE } from '../evaluate/fault.js';
import { every } from '../evaluate/run.js';
import type { Check } from '../evaluate/run.js';
import type { Keyword, Keywords, Site } from '../evaluate/site.js';
import { quotePattern } from '../explain/wording.js';
import { kubernetesFormat } from '../kubernetes/formats.js';
import { orderOf, standardFormat } from '../values/formats.js';
import type { FormatTest } from '../values/formats.js';
import { isMultipleOf } from '../values/numbers.js';
import type { Numeric } from '../values/numbers.js';
import { typesOf } from './any-value.js';
import { sizeLimit } from './size-limit.js';

const COMPARISONS = {
  '<=': (a: Numeric, b: Numeric) => a <= b,
  '>=': (a: Numeric, b: Numeric) => a >= b,
  '<': (a: Numeric, b: Numeric) => a < b,
  '>': (a: Numeric, b: Numeric) => a > b,
};
type Comparison = keyof typeof COMPARISONS;

/** Limits on dates and times, which are an extension that Ajv made common. */
const FORMAT_LIMITS: readonly (readonly [string, Comparison])[] = [
  ['formatMaximum', '<='],
  ['formatMinimum', '>='],
  ['formatExclusiveMaximum', '<'],
  ['formatExclusiveMinimum', '>'],
];

function bound(site: Site, keyword: string, comparison: Comparison): Check<Numeric> {
  const limit = site.number(keyword);
  const holds = COMPARISONS[comparison];
  return (value) => (holds(value, limit) ? NONE : fault(keyword, `must be ${comparison} ${limit}`));
}

/** In draft 4 the exclusive keywords are booleans that change `minimum` and `maximum`. */
function exclusiveBound(comparison: Comparison): Keyword<Numeric> {
  return (site, name) =>
    typeof site.schema[name] === 'boolean' ? undefined : bound(site, name, comparison);
}

function formatOf(site: Site): FormatTest | undefined {
  const name = site.text('format');
  if (!site.compiler.checksFormats) return undefined;
  return site.dialect.isKubernetes ? kubernetesFormat(name) : standardFormat(name);
}

/** A condition on a string. Its fault also names the schema's other types, which would do as well. */
function form(site: Site, keyword: string, test: (text: string) => boolean): Check<string> {
  const types = typesOf(site).filter((type) => type !== 'string');
  const choices = { types, forms: [`match ${keyword} ${quotePattern(site.text(keyword))}`] };
  return (found) => (test(found) ? NONE : fault(keyword, { choices, found }));
}

function formatLimits({ schema }: Site, format: string): Check<string>[] {
  const compare = orderOf(format);
  return FORMAT_LIMITS.flatMap(([keyword, comparison]) => {
    const limit: Value | undefined = schema[keyword];
    if (!compare || typeof limit !== 'string') return [];
    const faults = fault(keyword, `should be ${comparison} ${limit}`);
    return (value) => {
      const order = compare(value, limit);
      return order === undefined || COMPARISONS[comparison](order, 0) ? NONE : faults;
    };
  });
}

function codePoints(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

export const NUMBERS: Keywords<Numeric> = {
  maximum: (site, name) => bound(site, name, site.schema.exclusiveMaximum === true ? '<' : '<='),
  minimum: (site, name) => bound(site, name, site.schema.exclusiveMinimum === true ? '>' : '>='),
  exclusiveMaximum: exclusiveBound('<'),
  exclusiveMinimum: exclusiveBound('>'),
  multipleOf(site, name) {
    const divisor = site.number(name);
    if (!(divisor > 0)) site.refuse(name, 'greater than 0');
    const faults = fault(name, `must be multiple of ${divisor}`);
    return (value) => (isMultipleOf(value, divisor) ? NONE : faults);
  },
  format(site, name) {
    const test = formatOf(site);
    const faults = fault(name, `must match format "${site.text(name)}"`);
    return test && ((value) => (test(value) ? NONE : faults));
  },
};

export const STRINGS: Keywords<string> = {
  maxLength: sizeLimit('characters', codePoints),
  minLength: sizeLimit('characters', codePoints),
  pattern(site, name) {
    const pattern = site.pattern(name, site.text(name));
    return form(site, name, (text) => pattern.test(text));
  },
  format(site, name) {
    const test = formatOf(site);
    return test && every([form(site, name, test), ...formatLimits(site, site.text(name))]);
  },
};
