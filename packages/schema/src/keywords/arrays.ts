import { isValueObject } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { fault, NONE } from '../evaluate/fault.js';
import type { Faults } from '../evaluate/fault.js';
import type { Check, Rule } from '../evaluate/run.js';
import type { Keywords, Site } from '../evaluate/site.js';
import { repeatsIn } from '../values/identity.js';
import { sizeLimit } from './size-limit.js';

/** Applies to each item the rule for its index, if there is one. */
function eachItem(ruleAt: (index: number) => Rule | undefined): Check<Value[]> {
  return (items, run, seen) =>
    run.each(items.keys(), (index) => {
      const rule = ruleAt(index);
      if (rule) seen?.members.add(index);
      return rule ? rule.check(items[index]!, run) : NONE;
    });
}

function tuple(site: Site, keyword: string): Check<Value[]> {
  const rules = site.subschemas(keyword);
  return eachItem((index) => rules[index]);
}

function tooMany(keyword: string, most: number): Faults {
  return fault(keyword, `must NOT have more than ${most} items`);
}

/** The items that follow a tuple of `start` items. */
function rest(site: Site, keyword: string, start: number): Check<Value[]> {
  const rule = site.subschema(keyword);
  if (rule.schema !== false) return eachItem((index) => (index >= start ? rule : undefined));
  return (items) => (items.length > start ? tooMany(keyword, start) : NONE);
}

function unique(items: readonly Value[]): Faults {
  return repeatsIn(items).flatMap(({ first, index }) =>
    fault(
      'uniqueItems',
      `must NOT have duplicate items (items ## ${first} and ${index} are identical)`,
    ),
  );
}

/** In a Kubernetes list of the type `map`, the values of `keys` identify an item. */
function uniqueBy(keyword: string, keys: readonly string[]): Check<Value[]> {
  const named = keys.map((key) => `'${key}'`).join(' and ');
  const identify = (item: Value): Value =>
    isValueObject(item) ? keys.map((key) => (Object.hasOwn(item, key) ? item[key]! : null)) : item;
  return (items) =>
    repeatsIn(items.map(identify)).map(({ first, index }) => ({
      keyword,
      path: [index],
      text: `must NOT have the same ${named} as item ${first}`,
    }));
}

export const ARRAYS: Keywords<Value[]> = {
  maxItems: sizeLimit('items', (items) => items.length),
  minItems: sizeLimit('items', (items) => items.length),
  prefixItems: tuple,
  items(site, name) {
    if (Array.isArray(site.schema.items)) return tuple(site, name);
    return rest(site, name, site.has('prefixItems') ? site.list('prefixItems').length : 0);
  },
  additionalItems(site, name) {
    const { items } = site.schema;
    return Array.isArray(items) ? rest(site, name, items.length) : undefined;
  },
  contains(site, name) {
    const rule = site.subschema(name);
    const least = site.has('minContains') ? site.count('minContains') : 1;
    const most = site.has('maxContains') ? site.count('maxContains') : Infinity;
    const upTo = most === Infinity ? '' : ` and no more than ${most}`;
    const faults = fault(name, `must contain at least ${least}${upTo} valid item(s)`);
    const { containsEvaluates } = site.dialect;
    return (items, run, seen) => {
      let count = 0;
      for (const [index, item] of items.entries()) {
        if (!run.passes(rule, item)) continue;
        count++;
        if (containsEvaluates) seen?.members.add(index);
      }
      return count < least || count > most ? faults : NONE;
    };
  },
  uniqueItems(site, name) {
    if (typeof site.schema[name] !== 'boolean') site.refuse(name, 'a boolean');
    return site.schema[name] ? unique : undefined;
  },
  'x-kubernetes-list-type'(site, name) {
    const type = site.text(name);
    if (type === 'map') return uniqueBy(name, site.names('x-kubernetes-list-map-keys'));
    return type === 'set' ? unique : undefined;
  },
  unevaluatedItems(site, name) {
    const rule = site.subschema(name);
    return (items, run, seen) => {
      const left = [...items.keys()].filter((index) => !seen!.members.has(index));
      for (const index of left) seen!.members.add(index);
      const isTail = left[0] === items.length - left.length;
      if (rule.schema === false && isTail) return tooMany(name, left[0]!);
      return run.each(left, (index) => rule.check(items[index]!, run));
    };
  },
};
