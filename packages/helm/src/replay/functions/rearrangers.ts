// The functions that only choose or rearrange values. Helm does not log their results.
import type { Rearranger } from '../../record/what-is-logged.js';
import { computed, deepCopy, entryOf, isEmpty, textOf, UNKNOWN } from '../value.js';
import type { Mapping, Site, Value } from '../value.js';
import { merge } from './merge.js';

type Replay = (args: readonly Value[], site: Site) => Value | undefined;

/** For a function whose first argument is a mapping. Go takes nil for an empty one. */
const ofMapping =
  (replay: (mapping: Mapping, rest: readonly Value[]) => Mapping): Replay =>
  ([first = UNKNOWN, ...rest]) => {
    const mapping = first.data === null ? new Map<string, Value>() : first.data;
    return mapping instanceof Map ? { ...first, data: replay(mapping, rest) } : undefined;
  };

/** For a function that makes a list of its first argument, which is one too. */
const ofList =
  (replay: (items: Value[], rest: readonly Value[]) => Value[]): Replay =>
  (args, site) => {
    const [first = UNKNOWN, ...rest] = args;
    return Array.isArray(first.data) ? computed(replay(first.data, rest), site, args) : undefined;
  };

const keeping = (listed: boolean): Replay =>
  ofMapping((mapping, keys) => {
    const names = new Set(keys.map(textOf));
    return new Map([...mapping].filter(([key]) => names.has(key) === listed));
  });

function firstFilled(
  candidates: readonly Value[],
  otherwise: Value | undefined,
): Value | undefined {
  const found = candidates.find((one) => isEmpty(one) !== true);
  return found && found.data === undefined ? UNKNOWN : (found ?? otherwise);
}

const put = (mapping: Mapping, key: Value, value: Value): Mapping =>
  mapping.set(textOf(key), { ...value, key });

const list: Replay = (items, site) => computed([...items], site, items);
const append = ofList((items, rest) => [...items, ...rest]);

const REPLAYS: Readonly<Record<Rearranger, Replay>> = {
  dict(args, site) {
    const mapping: Mapping = new Map();
    for (let at = 0; at < args.length; at += 2) {
      put(mapping, args[at]!, args[at + 1] ?? computed('', site));
    }
    return computed(mapping, site, args);
  },
  set: ofMapping((mapping, [key = UNKNOWN, value = UNKNOWN]) => put(mapping, key, value)),
  unset: ofMapping((mapping, [key = UNKNOWN]) => {
    mapping.delete(textOf(key));
    return mapping;
  }),
  merge: (args, site) => merge(args, site, false),
  mergeOverwrite: (args, site) => merge(args, site, true),
  omit: keeping(false),
  pick: keeping(true),
  deepCopy: ([value]) => value && deepCopy(value),

  index: ([holder = UNKNOWN, ...keys], site) =>
    keys.reduce((value, key) => entryOf(value, key.data, site), holder),
  get([holder = UNKNOWN, key = UNKNOWN], site) {
    const isMissing =
      holder.data === null || (holder.data instanceof Map && !holder.data.has(textOf(key)));
    return isMissing ? computed('', site) : entryOf(holder, key.data, site);
  },
  dig(args, site) {
    let value = args.at(-1) ?? UNKNOWN;
    for (const key of args.slice(0, -2)) {
      if (value.data instanceof Map && !value.data.has(textOf(key))) return args.at(-2);
      value = entryOf(value, key.data, site);
    }
    return value;
  },
  pluck([key = UNKNOWN, ...holders], site) {
    if (holders.some(({ data }) => data === undefined)) return undefined;
    const having = holders.filter(({ data }) => data instanceof Map && data.has(textOf(key)));
    const entries = having.map((holder) => entryOf(holder, key.data, site));
    return list(entries, site);
  },

  list,
  tuple: list,
  append,
  push: append,
  prepend: ofList((items, rest) => [...rest, ...items]),
  concat(lists, site) {
    if (!lists.every(({ data }) => Array.isArray(data))) return undefined;
    const items = lists.flatMap(({ data }) => data as Value[]);
    const filled = lists.filter((one) => !isEmpty(one));
    return filled.length === 1 ? filled[0] : computed(items, site, filled);
  },
  compact: ofList((items) => items.filter((item) => !isEmpty(item))),
  reverse: ofList((items) => items.toReversed()),
  rest: ofList((items) => items.slice(1)),
  initial: ofList((items) => items.slice(0, -1)),
  first: ([items = UNKNOWN], site) => entryOf(items, 0, site),
  last: ([items = UNKNOWN], site) =>
    Array.isArray(items.data) ? entryOf(items, items.data.length - 1, site) : undefined,

  default([fallback, given]) {
    // In `default false .Values.debug`, a `false` among the values is the line that a user changes.
    const isSame = given?.origin.kind === 'values' && given.data === fallback?.data;
    return isSame ? given : firstFilled(given ? [given] : [], fallback);
  },
  coalesce: (args, site) => firstFilled(args, computed(null, site)),
  ternary: ([yes, no, test]) =>
    typeof test?.data !== 'boolean' ? undefined : test.data ? yes : no,
  required: ([, value]) => value,
};

export function rearrange(name: Rearranger, args: readonly Value[], site: Site): Value {
  return REPLAYS[name](args, site) ?? UNKNOWN;
}
