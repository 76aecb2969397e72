import { integerValue, PathspanError } from '@pathspan/core';
import {
  boolCoreTag,
  boolJsonTag,
  boolYaml11Tag,
  floatCoreTag,
  floatJsonTag,
  floatYaml11Tag,
  intCoreTag,
  intJsonTag,
  intYaml11Tag,
  NOT_RESOLVED,
  nullCoreTag,
  nullJsonTag,
  nullYaml11Tag,
} from 'js-yaml/browser';
import type { ScalarTagDefinition } from 'js-yaml/browser';

export type SchemaName = 'core' | 'yaml-1.1' | '1.1' | 'json' | 'failsafe';
export type Primitive = null | boolean | number | bigint | string;

export interface Schema {
  /** The types that a plain scalar may have besides string, by its first character. */
  readonly implicit: ReadonlyMap<string, readonly ScalarTagDefinition[]>;
  /** The types that a tag may ask for, in the order in which to try them. */
  readonly explicit: readonly ScalarTagDefinition[];
  /** A plain `<<` key merges. */
  readonly merges: boolean;
}

const NAMES: readonly SchemaName[] = ['core', 'yaml-1.1', '1.1', 'json', 'failsafe'];

export function checkSchemaName(name: SchemaName): void {
  if (NAMES.includes(name)) return;
  const message = `unknown YAML schema ${String(name)}; the schemas are core, yaml-1.1, json and failsafe`;
  throw new PathspanError('INVALID_ARGUMENT', message);
}

export function schemaNamed(name: SchemaName): Schema {
  const core = [nullCoreTag, boolCoreTag, intCoreTag, floatCoreTag];
  const old = [nullYaml11Tag, boolYaml11Tag, intYaml11Tag, floatYaml11Tag];
  const json = [nullJsonTag, boolJsonTag, intJsonTag, floatJsonTag];
  const types = { core, 'yaml-1.1': old, '1.1': old, json, failsafe: [] }[name];
  const implicit = new Map<string, ScalarTagDefinition[]>();
  for (const type of types) {
    for (const first of type.implicitFirstChars ?? []) {
      implicit.set(first, [...(implicit.get(first) ?? []), type]);
    }
  }
  const merges = name !== 'json' && name !== 'failsafe';
  return { implicit, explicit: [...types, ...core, ...old], merges };
}

/** js-yaml would round an integer beyond 2^53. */
function largeInteger(text: string, type: ScalarTagDefinition): number | bigint {
  if (type !== intYaml11Tag) return integerValue(text);
  const [head = '', ...sixtieths] = text.replace(/^[-+]|_/g, '').split(':');
  const first = BigInt(sixtieths.length > 0 ? head : head.replace(/^0(?=\d)/, '0o'));
  const size = sixtieths.reduce((sum, part) => sum * 60n + BigInt(part), first);
  return text.startsWith('-') ? -size : size;
}

function resolveAs(
  type: ScalarTagDefinition,
  text: string,
  tagged: boolean,
): Primitive | undefined {
  const value = type.resolve(text, tagged, type.tagName);
  const isInteger = type.tagName === intCoreTag.tagName;
  if (value !== NOT_RESOLVED) {
    return isInteger && !Number.isSafeInteger(value)
      ? largeInteger(text, type)
      : (value as Primitive);
  }
  // js-yaml also gives up on numbers beyond the range of a double.
  if (!/[1-9]/.test(text) || !type.checkPattern(text)) return undefined;
  if (isInteger) return largeInteger(text, type);
  return text.startsWith('-') ? -Infinity : Infinity;
}

/** The value of a plain scalar without a tag. */
export function resolvePlain(schema: Schema, text: string): Primitive {
  const types = schema.implicit.get(text.charAt(0));
  if (!types) return text;
  for (const type of types) {
    const value = resolveAs(type, text, false);
    if (value !== undefined) return value;
  }
  return text;
}

/** The value of a scalar as the type that its tag names; `undefined` if it is no such value. */
export function resolveTagged(schema: Schema, text: string, tag: string): Primitive | undefined {
  for (const type of schema.explicit) {
    const value = type.tagName === tag ? resolveAs(type, text, true) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}
