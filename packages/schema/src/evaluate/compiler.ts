import { isValueObject, PathspanError } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { rulesOf } from '../explain/keys.js';
import { ANY_VALUE, REFERENCES } from '../keywords/any-value.js';
import { ARRAYS } from '../keywords/arrays.js';
import { COMBINATIONS } from '../keywords/combinations.js';
import { OBJECTS } from '../keywords/objects.js';
import { NUMBERS, STRINGS } from '../keywords/scalars.js';
import type { Registry, Resource } from '../references/registry.js';
import { isNumeric } from '../values/numbers.js';
import { compilePattern } from '../values/patterns.js';
import type { Pattern } from '../values/patterns.js';
import { fault, NONE } from './fault.js';
import { every, Seen } from './run.js';
import type { Check, DynamicAnchors, Rule } from './run.js';
import { Site } from './site.js';
import type { Keywords } from './site.js';

const REFUSAL = fault('false schema', 'is not allowed');
const ANYTHING: Rule = { schema: true, check: () => NONE, parts: [] };
const NOTHING: Rule = { schema: false, check: () => REFUSAL, parts: [] };

/** Compiles a group of keywords to the checks of a schema. */
type Group = (site: Site) => Check[];

function group<Of extends Value>(
  keywords: Keywords<Of>,
  applies?: (value: Value) => value is Of,
): Group {
  const names = Object.keys(keywords);
  return (site) => {
    const present = names.filter((name) => site.has(name));
    const checks = present.flatMap((name) => keywords[name]!(site, name) ?? []);
    if (!applies || checks.length === 0) return checks as Check[];
    const all = every(checks);
    return [(value, run, seen) => (applies(value) ? all(value, run, seen) : NONE)];
  };
}

const references = group(REFERENCES);
/** The keywords `unevaluated…` come last in their groups, after all that may look at a member. */
const GROUPS: readonly Group[] = [
  group(ANY_VALUE),
  references,
  group(COMBINATIONS),
  group(NUMBERS, isNumeric),
  group(STRINGS, (value) => typeof value === 'string'),
  group(ARRAYS, (value) => Array.isArray(value)),
  group(OBJECTS, isValueObject),
];

/** `unevaluated…` must not count what the schemas beside its own have looked at. */
function withOwnSeen(check: Check): Check {
  return (value, run, seen) => {
    const own = new Seen();
    const faults = check(value, run, own);
    seen?.add(own);
    return faults;
  };
}

/** Turns schemas into closures. It generates no code, so it works under a content security policy. */
export class Compiler {
  private readonly rules = new Map<ValueObject, Rule>();
  private readonly pending: Site[] = [];
  private readonly anchors = new Map<Resource, Map<string, Rule>>();
  /** The rules with a reference that could not be loaded, and why. */
  private readonly waiting = new Map<Rule, Error>();
  private readonly patterns = new Map<string, Pattern | undefined>();

  constructor(
    readonly registry: Registry,
    readonly checksFormats: boolean,
    private readonly canWait?: (error: unknown) => boolean,
  ) {}

  /** Compiles all that a schema can reach, so that a fault in it shows before any value is checked. */
  compile(schema: ValueObject | boolean, resource: Resource): Rule {
    const rule = this.ruleFor(schema, resource);
    for (const site of this.pending) site.rule.check = this.checkOf(site);
    this.pending.length = 0;
    // Every value would reach such a reference.
    const blocked = rulesOf(rule).find((one) => this.waiting.has(one));
    if (blocked) throw this.waiting.get(blocked)!;
    return rule;
  }

  /** Stands for a reference that could not be loaded. It throws at once unless the error can wait. */
  missingReference({ rule }: Site, error: unknown): Check {
    if (!(error instanceof Error) || !this.canWait?.(error)) throw error;
    this.waiting.set(rule, error);
    return () => {
      throw new PathspanError('INVALID_ARGUMENT', `the schema cannot be applied: ${error.message}`);
    };
  }

  /** The rule's `check` is not ready until `compile` returns. */
  ruleFor(schema: ValueObject | boolean, outer: Resource): Rule {
    if (typeof schema === 'boolean') return schema ? ANYTHING : NOTHING;
    let rule = this.rules.get(schema);
    if (!rule) {
      rule = { schema, check: NOTHING.check, parts: [] };
      this.rules.set(schema, rule);
      this.pending.push(new Site(schema, rule, this.registry.ownerOf(schema, outer), this));
    }
    return rule;
  }

  pattern(source: string, syntax: 'javascript' | 'go'): Pattern | undefined {
    const key = `${syntax} ${source}`;
    if (!this.patterns.has(key)) this.patterns.set(key, compilePattern(source, syntax));
    return this.patterns.get(key);
  }

  private checkOf(site: Site): Check {
    const { dialect, resource, schema } = site;
    if (dialect.refStandsAlone && site.has('$ref')) return every(references(site));
    const all = every(GROUPS.flatMap((checksOf) => checksOf(site)));
    if (dialect.isKubernetes && schema.nullable === true) {
      return (value, run, seen) => (value === null ? NONE : all(value, run, seen));
    }
    const tracks = site.has('unevaluatedProperties') || site.has('unevaluatedItems');
    const check = tracks ? withOwnSeen(all) : all;
    if (resource.dynamicAnchors.size === 0) return check;
    const anchors = this.anchorsOf(resource);
    return (value, run, seen) => check(value, run.enter(anchors), seen);
  }

  private anchorsOf(resource: Resource): DynamicAnchors {
    let anchors = this.anchors.get(resource);
    if (!anchors) {
      anchors = new Map();
      for (const [name, schema] of resource.dynamicAnchors) {
        anchors.set(name, this.ruleFor(schema, resource));
      }
      this.anchors.set(resource, anchors);
    }
    return anchors;
  }
}
