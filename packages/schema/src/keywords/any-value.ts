import { isValueObject } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { fault, NONE, SOME } from '../evaluate/fault.js';
import type { Check } from '../evaluate/run.js';
import type { Keyword, Keywords, Site } from '../evaluate/site.js';
import { identityOf } from '../values/identity.js';
import { isNumeric } from '../values/numbers.js';

const TYPES = new Map<Value, (value: Value) => boolean>([
  ['null', (value) => value === null],
  ['boolean', (value) => typeof value === 'boolean'],
  ['integer', (value) => typeof value === 'bigint' || Number.isInteger(value)],
  ['number', isNumeric],
  ['string', (value) => typeof value === 'string'],
  ['array', Array.isArray],
  ['object', isValueObject],
]);

/** The types that a schema allows by its `type`, with OpenAPI's and Kubernetes' additions. */
export function typesOf(site: Site): string[] {
  const { schema } = site;
  if (site.has('x-kubernetes-int-or-string') && schema['x-kubernetes-int-or-string'] === true) {
    return ['integer', 'string'];
  }
  if (!site.has('type')) return [];
  const types = Array.isArray(schema.type) ? schema.type : [schema.type!];
  if (!types.every((type) => TYPES.has(type))) {
    site.refuse('type', `one or more of ${[...(TYPES.keys() as Iterable<string>)].join(', ')}`);
  }
  return [...new Set([...(types as string[]), ...(schema.nullable === true ? ['null'] : [])])];
}

const type: Keyword = (site) => {
  const types = typesOf(site);
  if (types.length === 0) return undefined;
  const tests = types.map((name) => TYPES.get(name)!);
  const fits = tests.length === 1 ? tests[0]! : (value: Value) => tests.some((test) => test(value));
  return (found, run) => {
    if (fits(found)) return NONE;
    return run.isQuick ? SOME : fault('type', { choices: { types }, found });
  };
};

function oneOfValues(keyword: string, values: readonly Value[]): Check {
  const strings = new Set(values.filter((value) => typeof value === 'string'));
  const others = new Set(values.filter((value) => typeof value !== 'string').map(identityOf));
  return (found, run) => {
    const isListed =
      typeof found === 'string'
        ? strings.has(found)
        : others.size > 0 && others.has(identityOf(found));
    if (isListed) return NONE;
    return run.isQuick ? SOME : fault(keyword, { choices: { values }, found });
  };
}

export const ANY_VALUE: Keywords = {
  type,
  'x-kubernetes-int-or-string': (site, name) => (site.has('type') ? undefined : type(site, name)),
  const: (site) => oneOfValues('const', [site.schema.const!]),
  enum: (site) => oneOfValues('enum', site.list('enum')),
};

const reference: Keyword = (site, keyword) => {
  const text = site.text(keyword);
  let found;
  try {
    found = site.compiler.registry.resolve(text, site.resource);
  } catch (error) {
    return site.compiler.missingReference(site, error);
  }
  const { schema, resource } = found;
  if (typeof schema !== 'boolean' && !isValueObject(schema)) {
    return site.refuse(keyword, 'a reference to a schema (an object or a boolean)');
  }
  const target = site.compiler.ruleFor(schema, resource);
  site.rule.parts.push(target);
  const [, name = ''] = text.split('#');
  // A reference is dynamic only if its plain target has the dynamic anchor of that name.
  if (keyword === '$ref' || resource.dynamicAnchors.get(name) !== schema) {
    return (value, run, seen) => target.check(value, run, seen);
  }
  return (value, run, seen) => (run.anchors.get(name) ?? target).check(value, run, seen);
};

export const REFERENCES: Keywords = {
  $dynamicRef: reference,
  $recursiveRef: reference,
  $ref: reference,
};
