import type { Value } from '@pathspan/core';
import { NONE, SOME } from '../evaluate/fault.js';
import type { Faults } from '../evaluate/fault.js';
import { every, Seen } from '../evaluate/run.js';
import type { Check, Rule, Run } from '../evaluate/run.js';
import type { Keywords, Site } from '../evaluate/site.js';
import { explainNot, explainSeveral } from '../explain/exclusions.js';
import { explainUnion } from '../explain/meant-branch.js';

function branchesOf(site: Site, keyword: string): Rule[] {
  const rules = site.subschemas(keyword);
  return rules.length > 0 ? rules : site.refuse(keyword, 'a list of at least one schema');
}

/** The faults of a value that fits no branch. */
function fitsNone(rules: readonly Rule[], value: Value, run: Run, seen: Seen | undefined): Faults {
  if (run.isQuick) return SOME;
  let result = run.explained.get(value)?.get(rules);
  if (!result) {
    const all = new Seen();
    const branches = rules.map((rule) => {
      const own = new Seen();
      const faults = rule.check(value, run, own);
      all.add(own);
      return { faults, named: own.named };
    });
    result = { faults: explainUnion(branches), seen: all };
    if (typeof value === 'object') {
      const known = run.explained.get(value) ?? new Map<object, typeof result>();
      run.explained.set(value, known.set(rules, result));
    }
  }
  // The value has failed anyway. A key that some branch knows should not also be called unevaluated.
  seen?.add(result.seen);
  return result.faults;
}

export const COMBINATIONS: Keywords = {
  not(site, name) {
    const rule = site.subschema(name);
    return (value, run) => {
      if (!run.passes(rule, value)) return NONE;
      return run.isQuick ? SOME : explainNot(rule, value);
    };
  },
  anyOf(site, name) {
    const rules = branchesOf(site, name);
    return (value, run, seen) => {
      const passes = (rule: Rule): boolean => run.passes(rule, value, seen);
      // Every passing branch counts for `unevaluated…`, so none can be skipped while that is tracked.
      const fits = seen ? rules.filter(passes).length > 0 : rules.some(passes);
      return fits ? NONE : fitsNone(rules, value, run, seen);
    };
  },
  oneOf(site, name) {
    const rules = branchesOf(site, name);
    return (value, run, seen) => {
      const passing = rules.filter((rule) => run.passes(rule, value, seen));
      if (passing.length === 1) return NONE;
      if (passing.length === 0) return fitsNone(rules, value, run, seen);
      return run.isQuick ? SOME : explainSeveral(passing, value);
    };
  },
  allOf(site, name) {
    const rules = site.subschemas(name);
    for (const rule of rules) site.rule.parts.push(rule);
    return every(
      rules.map(
        (rule): Check =>
          (value, run, seen) =>
            rule.check(value, run, seen),
      ),
    );
  },
  if(site, name) {
    const condition = site.subschema(name);
    const [then, otherwise] = ['then', 'else'].map((keyword) =>
      site.schema[keyword] === undefined ? undefined : site.subschema(keyword),
    );
    return (value, run, seen) =>
      (run.passes(condition, value, seen) ? then : otherwise)?.check(value, run, seen) ?? NONE;
  },
};
