import { isValueObject } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import type { Dialect } from '../references/drafts.js';
import type { Resource } from '../references/registry.js';
import { isNumeric } from '../values/numbers.js';
import type { Numeric } from '../values/numbers.js';
import type { Pattern } from '../values/patterns.js';
import type { Compiler } from './compiler.js';
import { invalidSchema } from './invalid-schema.js';
import type { Check, Rule } from './run.js';

/** Compiles one keyword. It gives `undefined` if the keyword has nothing to check. */
export type Keyword<Of extends Value = Value> = (site: Site, name: string) => Check<Of> | undefined;
/** By name, in the order in which they are applied. */
export type Keywords<Of extends Value = Value> = Readonly<Record<string, Keyword<Of>>>;

/** A schema object that is being compiled. Its methods read keywords, and refuse malformed ones. */
export class Site {
  readonly dialect: Dialect;

  constructor(
    readonly schema: ValueObject,
    readonly rule: Rule,
    readonly resource: Resource,
    readonly compiler: Compiler,
  ) {
    this.dialect = resource.dialect;
  }

  has(keyword: string): boolean {
    return this.schema[keyword] !== undefined && this.dialect.keywords.has(keyword);
  }

  refuse(keyword: string, expected: string): never {
    throw invalidSchema(this.resource.document, this.schema, keyword, expected);
  }

  number(keyword: string): Numeric {
    const value = this.schema[keyword];
    return isNumeric(value) ? value : this.refuse(keyword, 'a number');
  }

  count(keyword: string): number {
    const value = Number(this.number(keyword));
    return Number.isInteger(value) && value >= 0
      ? value
      : this.refuse(keyword, 'an integer that is not negative');
  }

  text(keyword: string): string {
    const value = this.schema[keyword];
    return typeof value === 'string' ? value : this.refuse(keyword, 'a string');
  }

  list(keyword: string): Value[] {
    const value = this.schema[keyword];
    return Array.isArray(value) ? value : this.refuse(keyword, 'a list');
  }

  names(keyword: string, value = this.schema[keyword]): string[] {
    return Array.isArray(value) && value.every((item) => typeof item === 'string')
      ? value
      : this.refuse(keyword, 'a list of strings');
  }

  /** The members of a keyword's object, or none if the keyword is absent. */
  entries(keyword: string): [string, Value][] {
    if (!this.has(keyword)) return [];
    const value = this.schema[keyword];
    return isValueObject(value) ? Object.entries(value) : this.refuse(keyword, 'an object');
  }

  pattern(keyword: string, source: string): Pattern {
    const pattern = this.compiler.pattern(source, this.dialect.isKubernetes ? 'go' : 'javascript');
    return pattern ?? this.refuse(keyword, 'a valid regular expression');
  }

  /** The schema that is a keyword's value, or else `value`, which is one of its members. */
  subschema(keyword: string, value = this.schema[keyword]): Rule {
    if (typeof value === 'boolean' || isValueObject(value)) {
      return this.compiler.ruleFor(value, this.resource);
    }
    const isMember = value !== this.schema[keyword];
    return this.refuse(
      keyword,
      `${isMember ? 'made of schemas' : 'a schema'} (an object or a boolean)`,
    );
  }

  subschemas(keyword: string): Rule[] {
    return this.list(keyword).map((item) => this.subschema(keyword, item));
  }
}
