import { isValueObject } from '@pathspan/core';
import type { Value } from '@pathspan/core';

export type DraftName = '4' | '6' | '7' | '2019-09' | '2020-12';

/** The rules by which a schema is read. */
export interface Dialect {
  /** The keywords that have an effect. Any other is an annotation. */
  readonly keywords: ReadonlySet<string>;
  /** Up to draft 7, a schema with `$ref` stands for its target, and its other keywords are ignored. */
  readonly refStandsAlone?: boolean;
  /** Draft 4 spells `$id` without the dollar sign. */
  readonly hasPlainId?: boolean;
  /** From 2020-12 on, `unevaluatedItems` passes over the items that `contains` accepted. */
  readonly containsEvaluates?: boolean;
  /** Patterns, formats and nulls mean what they do in a custom resource definition. */
  readonly isKubernetes?: boolean;
}

const words = (text: string): string[] => text.trim().split(/\s+/);

const DRAFT_4 = words(`
  $ref type enum not anyOf oneOf allOf format multipleOf minimum maximum exclusiveMinimum
  exclusiveMaximum minLength maxLength pattern items additionalItems minItems maxItems uniqueItems
  required properties patternProperties additionalProperties dependencies minProperties maxProperties`);
const DRAFT_6 = [...DRAFT_4, 'const', 'contains', 'propertyNames'];
const DRAFT_7 = [...DRAFT_6, 'if'];
const SINCE_2019 = words(`
  dependentRequired dependentSchemas minContains maxContains unevaluatedItems
  unevaluatedProperties`);
const ONLY_2019 = ['$recursiveRef', '$recursiveAnchor'];
const ONLY_2020 = ['$dynamicRef', '$dynamicAnchor', 'prefixItems'];

/** The keywords that a meta-schema turns off by leaving a vocabulary out of its `$vocabulary`. */
const VOCABULARIES = {
  validation: words(`
    type enum const multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength
    pattern minItems maxItems uniqueItems minContains maxContains required dependentRequired
    minProperties maxProperties`),
  applicator: words(`
    not anyOf oneOf allOf if items prefixItems additionalItems contains properties patternProperties
    additionalProperties propertyNames dependentSchemas`),
};

export const DRAFTS: Readonly<Record<DraftName, Dialect>> = {
  '4': { keywords: new Set(DRAFT_4), refStandsAlone: true, hasPlainId: true },
  '6': { keywords: new Set(DRAFT_6), refStandsAlone: true },
  '7': { keywords: new Set(DRAFT_7), refStandsAlone: true },
  '2019-09': { keywords: new Set([...DRAFT_7, ...SINCE_2019, ...ONLY_2019]) },
  '2020-12': {
    keywords: new Set([...DRAFT_7, ...SINCE_2019, ...ONLY_2020]),
    containsEvaluates: true,
  },
};

/** A schema that names no draft gets every keyword that it uses. */
export const ANY_DRAFT: Dialect = {
  keywords: new Set([...DRAFT_7, ...SINCE_2019, ...ONLY_2019, ...ONLY_2020]),
  containsEvaluates: true,
};

export const KUBERNETES: Dialect = {
  keywords: new Set([...DRAFT_4, 'x-kubernetes-int-or-string', 'x-kubernetes-list-type']),
  isKubernetes: true,
};

/** The draft that a `$schema` names, however it spells the scheme and the end of the address. */
export function draftAt(address: string): Dialect | undefined {
  const [, name] = /json-schema\.org\/draft(?:-0|\/)(\d[\d-]*)\//.exec(address) ?? [];
  if (name !== undefined && Object.hasOwn(DRAFTS, name)) return DRAFTS[name as DraftName];
  return address.includes('//json-schema.org/') ? ANY_DRAFT : undefined;
}

function choosesByConst(value: Value, isInChoice: boolean): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).some(
    ([key, member]) =>
      (isInChoice && key === 'const') ||
      choosesByConst(member, isInChoice || key === 'oneOf' || key === 'not'),
  );
}

/**
 * Some published schemas name draft 4 and yet have `const` in a `oneOf` or `not`. If it were ignored,
 * every branch would fit and every value be refused, so such a schema gets that one later keyword.
 */
export function asMeant(draft: Dialect, schema: Value): Dialect {
  if (draft.keywords.has('const') || !choosesByConst(schema, false)) return draft;
  return { ...draft, keywords: new Set([...draft.keywords, 'const']) };
}

/** The dialect that a meta-schema of somebody's own defines. */
export function dialectDefinedBy(metaSchema: Value | undefined): Dialect | undefined {
  if (!isValueObject(metaSchema) || typeof metaSchema.$schema !== 'string') return undefined;
  const draft = draftAt(metaSchema.$schema);
  if (!draft || !isValueObject(metaSchema.$vocabulary)) return draft;
  const listed = Object.keys(metaSchema.$vocabulary);
  const unused = Object.entries(VOCABULARIES).flatMap(([name, keywords]) =>
    listed.some((address) => address.endsWith(`/vocab/${name}`)) ? [] : keywords,
  );
  return { ...draft, keywords: new Set([...draft.keywords].filter((it) => !unused.includes(it))) };
}
