import { DEFAULT_LIMITS, PathspanError } from '@pathspan/core';
import type { Limits, ValueObject } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { parseFile } from '../parse/body.js';

export interface TerraformJsonOptions {
  /** Names the file in errors. */
  readonly filename?: string | undefined;
  /** A locator's `limits`; only `maxDepth` applies. */
  readonly limits?: Limits | undefined;
}

/** What @cdktf/hcl2json makes of a text. Its WebAssembly is loaded by the first call. */
export async function toTerraformJson(
  text: string,
  { filename = 'main.tf', limits = DEFAULT_LIMITS }: TerraformJsonOptions = {},
): Promise<ValueObject> {
  if (typeof text !== 'string') {
    throw new PathspanError('INVALID_ARGUMENT', 'toTerraformJson needs a string');
  }
  // Throws on deep nesting, where hcl2json's runtime would stop for good.
  const { tape } = parseFile(text, limits);
  // The result is built in one go, and takes more of the heap than the tape has bytes.
  checkMemory(tape.size * Int32Array.BYTES_PER_ELEMENT);
  // The `browser` field of package.json makes this an empty module in a browser bundle.
  const { parse } = await import('@cdktf/hcl2json');
  if (typeof parse !== 'function') {
    const message = 'toTerraformJson needs Node.js; in a browser, use values() of a parsed source';
    throw new PathspanError('INVALID_ARGUMENT', message);
  }
  try {
    return await parse(filename, text);
  } catch (error) {
    const reason = (error as Error).message;
    const placed = /^parse config: \[(.*)\]$/s.exec(reason)?.[1];
    throw new PathspanError('UNREADABLE_INPUT', placed ?? `${filename}: ${reason}`);
  }
}
