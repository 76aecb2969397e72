import { parse, type ValueNode } from '@humanwhocodes/momoa';

/**
 * momoa's tree of a text, or its error. This is the only use of the library, so that a bundle can
 * put off loading it until a text is not strict JSON.
 */
export function parseWithMomoa(text: string, json5: boolean): ValueNode | Error {
  try {
    // Without the line break, momoa never returns from a JSON5 string that ends in a backslash.
    return parse(`${text}\n`, { mode: json5 ? 'json5' : 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    return error as Error;
  }
}
