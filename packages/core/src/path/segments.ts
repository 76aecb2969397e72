import type { PathKey } from './steps.js';

/** A step of a parsed path. A key is a string and an index a number; all else is an object. */
export type Segment =
  | PathKey
  /** `[web]`: a key, or a list's item with that `name`. */
  | { readonly kind: 'name' | 'quoted'; readonly name: string }
  /** `[protocol=UDP]`, with the text between the brackets. */
  | { readonly kind: 'where'; readonly condition: string }
  /** A token of a JSON Pointer, which joins its neighbours with `/` rather than `.`. */
  | { readonly kind: 'token'; readonly token: string }
  | { readonly kind: 'document'; readonly index: number }
  /** `*` and `**`. */
  | { readonly kind: 'any' | 'descend' };

export type Path = string | readonly Segment[];

/**
 * The `path` of a Zod or Standard Schema issue. `undefined` is the root, and `{ key }` is a literal
 * key or an index. No file has a symbol as a key, so a symbol is always missing.
 */
export type IssuePath = readonly (Segment | symbol | { readonly key: PropertyKey })[] | undefined;
