// Gives an origin to the result of a function that Helm ran and logged.
import { asText, spells } from '../joined-text.js';
import { computed, deepCopy, fromJson, isScalar, keyOf, UNKNOWN } from '../value.js';
import type { Site, Value } from '../value.js';
import { concatenated, edited, formatted, quoted } from './text.js';

const SERIALIZES = /^to(Yaml|YamlPretty|Json|PrettyJson|RawJson)$/;
const PARSES = /^from(Yaml|Json)(Array)?$/;
const CONVERTS_NUMBER = /^(int|int64|float64|atoi)$/;
/** They return some of the items that they were given. */
const SELECTS = /^(uniq|without|slice|sortAlpha|toStrings|keys|values)$/;

/** Whether a value is what Helm logged as `json`. */
function equals({ data }: Value, json: unknown): boolean {
  if (isScalar(data)) return data === json || (typeof json === 'string' && spells(json, data));
  if (data === undefined || typeof json !== 'object' || json === null) return false;
  const entries = [...data.entries()];
  const same = ([key, item]: [string | number, Value]): boolean =>
    equals(item, (json as Record<string, unknown>)[key]);
  return entries.length === Object.keys(json).length && entries.every(same);
}

function candidatesFor(name: string, args: readonly Value[], site: Site): Value[] {
  const [{ data } = UNKNOWN, from] = args;
  if (Array.isArray(data)) return data.slice(name === 'slice' ? Number(from?.data ?? 0) : 0);
  const entries = args.flatMap((one) => (one.data instanceof Map ? [...one.data] : []));
  return entries.map(([key, entry]) => (name === 'keys' ? keyOf(key, entry, site) : entry));
}

function selected(name: string, items: unknown[], args: readonly Value[], site: Site): Value {
  const candidates = candidatesFor(name, args, site);
  const values = items.map((json) => {
    const index = candidates.findIndex((candidate) => equals(candidate, json));
    if (index < 0) return fromJson(json, () => UNKNOWN.origin);
    const [found] = candidates.splice(index, 1) as [Value];
    // The order of `values` is random, so an equal entry may have been the one.
    const isCertain =
      name !== 'values' || !items.some((one, at) => one === json && at !== items.indexOf(json));
    if (!isCertain) return { ...UNKNOWN, data: found.data };
    return isScalar(json) ? { ...found, data: json } : found;
  });
  return computed(values, site, args);
}

function textResult(name: string, text: string, args: readonly Value[], site: Site): Value {
  const subject = args.at(name.startsWith('regex') ? 1 : -1) ?? UNKNOWN;
  if (SERIALIZES.test(name)) {
    return { data: text, origin: { kind: 'serialized', of: deepCopy(subject), text } };
  }
  if (name === 'printf') return formatted(text, args, site);
  if (args.length === 1 && /^s?quote$/.test(name)) return quoted(subject, text);
  if (args.length === 1 && /^(toString|print)$/.test(name)) return asText(subject, text);
  if (/^(print|println|cat)$/.test(name)) return concatenated(text, args, site);
  if (name === 'join' && Array.isArray(subject.data)) {
    const parts = subject.data.flatMap((item) => [args[0]!, item]).slice(1);
    return concatenated(text, parts, site);
  }
  // A function that left its subject as it was, as `trunc 63` mostly does, has only passed it on.
  if (spells(text, subject.data)) return { ...subject, data: text };
  if (/^(n?indent|trim)$/.test(name)) return { ...UNKNOWN, data: text };
  return edited(text, subject, computed(text, site, args));
}

/** `json` is the result as it was logged. */
export function explain(name: string, json: unknown, args: readonly Value[], site: Site): Value {
  const last = args.at(-1) ?? UNKNOWN;
  if (PARSES.test(name)) return fromJson(json, (path) => ({ kind: 'parsed', text: last, path }));
  if (typeof json === 'string') return textResult(name, json, args, site);
  if (Array.isArray(json) && SELECTS.test(name)) return selected(name, json, args, site);
  if (CONVERTS_NUMBER.test(name) && isScalar(last.data) && spells(String(last.data), json)) {
    return { ...last, data: json as number };
  }
  const { origin } = computed(undefined, site, args);
  return fromJson(json, () => origin);
}
