// Values as attributes and blocks, with LF line breaks and no indent of their own.
import { isValueObject } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { isName } from '../parse/characters.js';
import type { Conventions } from './conventions.js';
import { alignedLines, indented, writeString, writeValue } from './values.js';

/** Where in a file new members go. */
export interface Scope {
  readonly conventions: Conventions;
  /** The types of the blocks around them. */
  readonly around: readonly string[];
}

export function inside({ conventions, around }: Scope, type: string): Scope {
  return { conventions, around: [...around, type] };
}

export function isBody(value: Value): value is ValueObject {
  return isValueObject(value) && Object.keys(value).every(isName);
}

/**
 * The blocks that `value` stands for after `header` and `labels` more labels, whose bodies are in
 * `scope`; `undefined` if it does not have that shape.
 */
export function writeBlocks(
  header: string,
  labels: number,
  value: Value,
  scope: Scope,
): string | undefined {
  let blocks: (string | undefined)[] = [];
  if (labels === 0) {
    blocks = (Array.isArray(value) ? value : [value]).map((body) =>
      isBody(body) ? `${header} ${writeBraces(body, scope)}` : undefined,
    );
  } else if (isValueObject(value)) {
    blocks = Object.entries(value).map(([label, rest]) =>
      writeBlocks(`${header} ${writeString(label)}`, labels - 1, rest, scope),
    );
  }
  return blocks.length > 0 && !blocks.includes(undefined) ? blocks.join('\n\n') : undefined;
}

/** `key` as blocks, if it should be and can be. */
export function writeAsBlocks(key: string, value: Value, scope: Scope): string | undefined {
  const labels = scope.conventions.labelCount(scope.around, key, value);
  return labels === undefined ? undefined : writeBlocks(key, labels, value, inside(scope, key));
}

/** Attributes first, then blocks. */
export function writeMembers(body: ValueObject, scope: Scope): string {
  const attributes: [string, string][] = [];
  const blocks: string[] = [];
  for (const [key, value] of Object.entries(body)) {
    const written = writeAsBlocks(key, value, scope);
    if (written !== undefined) blocks.push(written);
    else attributes.push([key, writeValue(value, { unit: scope.conventions.unit })]);
  }
  return [alignedLines(attributes).join('\n'), ...blocks].filter(Boolean).join('\n\n');
}

export function writeBraces(body: ValueObject, scope: Scope): string {
  const members = writeMembers(body, scope);
  return members === '' ? '{}' : `{\n${indented([members], scope.conventions.unit)}\n}`;
}
