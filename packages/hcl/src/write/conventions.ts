import { isValueObject } from '@pathspan/core';
import type { ParseContext, Value } from '@pathspan/core';
import { ROOT } from '../parse/body.js';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { nestedLabelCount, TOP_LEVEL_BLOCKS } from '../terraform/language.js';

/** Blocks whose arguments are the user's own, so that any object in them is a value. */
const FREE_FORM = new Set(['locals', 'module', 'variable', 'output', 'required_providers']);
/** Blocks whose nested blocks a provider defines. */
const PROVIDER_DEFINED = new Set(['resource', 'data', 'ephemeral', 'provider']);

const known = new WeakMap<Tape, Conventions>();

/** How a file is written, as far as new text should follow it. */
export class Conventions {
  /** One level of indent. */
  readonly unit: string;
  private readonly isVariablesFile: boolean;
  /** By the types of the blocks around it and its name: a block's labels, or -1 for an attribute. */
  private readonly labelCounts = new Map<string, number>();

  private constructor(tape: Tape, { format, filename = '' }: ParseContext) {
    this.unit = /[{[(](?:\r\n?|\n)([ \t]+)[^\s]/.exec(tape.text)?.[1] ?? '  ';
    this.isVariablesFile = format === 'tfvars' || /\.tfvars$/i.test(filename);
    this.survey(tape, ROOT, '');
  }

  static of(tape: Tape, context: ParseContext): Conventions {
    const conventions = known.get(tape) ?? new Conventions(tape, context);
    known.set(tape, conventions);
    return conventions;
  }

  /**
   * The number of labels if `key` is better written as a block inside blocks of the types `around`.
   * Only a provider's schema could tell for sure, so the file's own use comes first.
   */
  labelCount(around: readonly string[], key: string, value: Value): number | undefined {
    const parent = around.at(-1);
    const used = this.labelCounts.get([...around, key].join(' '));
    if (used !== undefined) return used < 0 ? undefined : used;
    if (parent === undefined) return this.isVariablesFile ? undefined : TOP_LEVEL_BLOCKS.get(key);
    const defined = nestedLabelCount(parent, key);
    if (defined !== undefined || FREE_FORM.has(parent)) return defined;
    const isListOfObjects = Array.isArray(value) && value.every(isValueObject);
    return isListOfObjects && PROVIDER_DEFINED.has(around[0]!) ? 0 : undefined;
  }

  private survey(tape: Tape, body: number, prefix: string): void {
    for (const member of tape.children(body)) {
      const name = prefix + tape.source(tape.first(member));
      if (tape.kind(member) === Kind.Attribute) {
        this.labelCounts.set(name, -1);
        continue;
      }
      const parts = tape.children(member);
      if (!this.labelCounts.has(name)) this.labelCounts.set(name, parts.length - 2);
      this.survey(tape, parts.at(-1)!, `${name} `);
    }
  }
}
