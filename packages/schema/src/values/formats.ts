import type { Value } from '@pathspan/core';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { isNumeric } from './numbers.js';

/** Whether a value has a format. A value of a type that the format is not about has it. */
export type FormatTest = (value: Value) => boolean;

type Validator = RegExp | ((value: string | number) => boolean);
interface Definition {
  readonly type?: string;
  readonly validate: Validator;
  readonly compare?: (a: string, b: string) => number | undefined;
}

function definitionOf(name: string): Definition | undefined {
  if (!Object.hasOwn(fullFormats, name)) return undefined;
  const format = fullFormats[name as keyof typeof fullFormats] as true | Validator | Definition;
  if (format === true) return undefined;
  return 'validate' in format ? format : { validate: format };
}

/** `undefined` for a format that is unknown or allows everything. */
export function standardFormat(name: string): FormatTest | undefined {
  const { type, validate } = definitionOf(name) ?? {};
  if (!validate) return undefined;
  const test = (value: string | number): boolean =>
    typeof validate === 'function' ? validate(value) : validate.test(String(value));
  return type === 'number'
    ? (value) => !isNumeric(value) || test(Number(value))
    : (value) => typeof value !== 'string' || test(value);
}

/** How two dates or times of a format compare, for the formats that have an order. */
export function orderOf(name: string): Definition['compare'] {
  return definitionOf(name)?.compare;
}
