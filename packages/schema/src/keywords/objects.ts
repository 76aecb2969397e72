import type { ValueObject } from '@pathspan/core';
import { fault, NONE, SOME } from '../evaluate/fault.js';
import type { Faults } from '../evaluate/fault.js';
import { every } from '../evaluate/run.js';
import type { Check, Rule, Run } from '../evaluate/run.js';
import type { Keyword, Keywords, Site } from '../evaluate/site.js';
import { declaredKeys } from '../explain/keys.js';
import { sizeLimit } from './size-limit.js';

const countKeys = (object: ValueObject): number => Object.keys(object).length;

/** Checks the value of a key that no other keyword took. `false` refuses the key itself. */
function leftOver(site: Site, keyword: string) {
  const rule = site.subschema(keyword);
  const patterns = site.entries('patternProperties').map(([source]) => source);
  const owner = site.rule;
  return (object: ValueObject, key: string, run: Run): Faults => {
    if (rule.schema !== false) return rule.check(object[key]!, run);
    if (run.isQuick) return SOME;
    // `additionalProperties` knows only the `properties` beside it.
    const declared = declaredKeys(
      keyword === 'additionalProperties' ? { ...owner, parts: [] } : owner,
    );
    const unused = declared.filter((name) => !Object.hasOwn(object, name));
    const hints = { unused, patterns: declared.length === 0 ? patterns : [] };
    return [{ keyword, path: [], isOfKey: true, ...hints }];
  };
}

function needsKeys(keyword: string, key: string, needed: readonly string[]): Check<ValueObject> {
  const noun = needed.length === 1 ? 'property' : 'properties';
  const text = `must have ${noun} ${needed.join(', ')} when property ${key} is present`;
  return (object) =>
    needed.every((name) => Object.hasOwn(object, name)) ? NONE : fault(keyword, text);
}

function needsSchema(key: string, rule: Rule): Check<ValueObject> {
  const condition = `when property '${key}' is present`;
  return (object, run, seen) =>
    rule
      .check(object, run, seen)
      .map((one) => (/^(not|false schema)$/.test(one.keyword) ? { condition, ...one } : one));
}

const dependencies: Keyword<ValueObject> = (site, name) =>
  every(
    site.entries(name).map(([key, value]): Check<ValueObject> => {
      const check = Array.isArray(value)
        ? needsKeys(name, key, site.names(name, value))
        : needsSchema(key, site.subschema(name, value));
      return (object, run, seen) => (Object.hasOwn(object, key) ? check(object, run, seen) : NONE);
    }),
  );

export const OBJECTS: Keywords<ValueObject> = {
  maxProperties: sizeLimit('properties', countKeys),
  minProperties: sizeLimit('properties', countKeys),
  required(site, name) {
    const keys = site.names(name);
    const owner = site.rule;
    return (object, run, seen) => {
      if (seen) for (const key of keys) if (Object.hasOwn(object, key)) seen.named.add(key);
      if (keys.every((key) => Object.hasOwn(object, key))) return NONE;
      if (run.isQuick) return SOME;
      const declared = new Set([...declaredKeys(owner), ...keys]);
      const strays = Object.keys(object).filter((key) => !declared.has(key));
      return keys.flatMap((key) =>
        Object.hasOwn(object, key) ? [] : fault(name, { missing: [[key]], strays }),
      );
    };
  },
  propertyNames(site, name) {
    const rule = site.subschema(name);
    return (object, run) =>
      run.each(Object.keys(object), (key) =>
        rule.check(key, run).map((one) => ({ ...one, isOfKey: true })),
      );
  },
  additionalProperties(site, name) {
    const check = leftOver(site, name);
    const declared = new Set(site.entries('properties').map(([key]) => key));
    const patterns = site
      .entries('patternProperties')
      .map(([source]) => site.pattern('patternProperties', source));
    return (object, run, seen) =>
      run.each(Object.keys(object), (key) => {
        if (declared.has(key) || patterns.some((pattern) => pattern.test(key))) return NONE;
        seen?.members.add(key);
        return check(object, key, run);
      });
  },
  dependencies,
  properties(site, name) {
    const rules = new Map(
      site.entries(name).map(([key, value]) => [key, site.subschema(name, value)]),
    );
    return (object, run, seen) =>
      run.each(Object.keys(object), (key) => {
        const rule = rules.get(key);
        if (!rule) return NONE;
        seen?.members.add(key);
        if (rule.schema !== false) seen?.named.add(key);
        return rule.check(object[key]!, run);
      });
  },
  patternProperties: (site, name) =>
    every(
      site.entries(name).map(([source, value]): Check<ValueObject> => {
        const [pattern, rule] = [site.pattern(name, source), site.subschema(name, value)];
        return (object, run, seen) =>
          run.each(Object.keys(object), (key) => {
            if (!pattern.test(key)) return NONE;
            seen?.members.add(key);
            return rule.check(object[key]!, run);
          });
      }),
    ),
  dependentRequired: dependencies,
  dependentSchemas: dependencies,
  unevaluatedProperties(site, name) {
    const check = leftOver(site, name);
    return (object, run, seen) =>
      run.each(Object.keys(object), (key) => {
        if (seen!.members.has(key)) return NONE;
        seen!.members.add(key);
        return check(object, key, run);
      });
  },
};
