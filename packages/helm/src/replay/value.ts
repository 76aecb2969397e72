// The values of a replay. Each is what Helm had at that moment, together with where it came from.
import type { PathKey, Span } from '@pathspan/core';
import type { ChartFile } from '../chart/chart-file.js';
import type { Chart } from '../chart/read-chart.js';
import type { Routine } from '../record/instrumenter.js';

export type Scalar = string | number | boolean | null;
/** Like Go's maps, it is shared by all who hold it, so a change shows everywhere. */
export type Mapping = Map<string, Value>;

export interface Value {
  /** It is `undefined` if the replay does not know it. */
  readonly data: Scalar | Value[] | Mapping | undefined;
  readonly origin: Origin;
  /** The code that last took it out of `.Values` or another of Helm's objects. */
  readonly readAt?: Site | undefined;
  /** The key under which `dict` or `set` last put it into a mapping. */
  readonly key?: Value | undefined;
}

/** A stretch of a template's code or text. */
export interface Site extends Span {
  readonly routine: Routine;
  /** For a routine that `tpl` made of a string: that string. */
  readonly string: Value | undefined;
}

/** A stretch of a joined text. It is a whole value, or the ink of one from `skipped` on. */
export interface Piece extends Span {
  readonly value: Value;
  readonly skipped?: number;
  /** The action that printed it. Literal text and the arguments of a function have none. */
  readonly printedAt?: Site | undefined;
}

export type Origin =
  /** An entry of the merged values. `merged` is its value before any template ran. */
  | { readonly kind: 'values'; readonly path: readonly PathKey[]; readonly merged: unknown }
  /** An entry of a Chart.yaml. */
  | { readonly kind: 'metadata'; readonly chart: Chart; readonly path: readonly PathKey[] }
  /** The content of a file, as `.Files` gives it. */
  | { readonly kind: 'file'; readonly file: ChartFile }
  /** What Helm provides and no file states, such as the release's name. */
  | { readonly kind: 'helm' }
  /** A template's literal text. */
  | { readonly kind: 'text'; readonly site: Site }
  | { readonly kind: 'constant'; readonly site: Site }
  | { readonly kind: 'computed'; readonly site: Site; readonly parts: readonly Value[] }
  /** Text in pieces, whose spans count ink. `site` is the function that joined them, if one did. */
  | { readonly kind: 'joined'; readonly pieces: readonly Piece[]; readonly site?: Site }
  | { readonly kind: 'quoted'; readonly of: Value }
  /** The YAML or JSON of a value. `text` is as it was written, before any change to its indentation. */
  | { readonly kind: 'serialized'; readonly of: Value; readonly text: string }
  /** An entry of the YAML or JSON that `text` holds. */
  | { readonly kind: 'parsed'; readonly text: Value; readonly path: readonly PathKey[] }
  | { readonly kind: 'unknown' };

export const UNKNOWN: Value = { data: undefined, origin: { kind: 'unknown' } };

export function computed(data: Value['data'], site: Site, parts: readonly Value[] = []): Value {
  return { data, origin: { kind: 'computed', site, parts } };
}

export function isScalar(data: unknown): data is Scalar {
  return data === null || (typeof data !== 'object' && data !== undefined);
}

/** A scalar as text. Any other value has none. */
export function textOf({ data }: { readonly data: unknown }): string {
  return isScalar(data) || typeof data === 'bigint' ? String(data) : '';
}

/** Makes a value of parsed JSON. `originOf` is asked for each entry. */
export function fromJson(
  json: unknown,
  originOf: (path: readonly PathKey[], json: unknown) => Origin,
  path: readonly PathKey[] = [],
): Value {
  const origin = originOf(path, json);
  if (json === undefined || isScalar(json)) return { data: json, origin };
  const child = (item: unknown, key: PathKey): Value => fromJson(item, originOf, [...path, key]);
  if (Array.isArray(json)) return { data: json.map(child), origin };
  const entries = Object.entries(json).map(([key, item]) => [key, child(item, key)] as const);
  return { data: new Map(entries), origin };
}

/** A copy that later changes to a mapping do not reach. */
export function deepCopy(value: Value, copies = new Map<Mapping, Mapping>()): Value {
  const { data } = value;
  if (Array.isArray(data)) return { ...value, data: data.map((item) => deepCopy(item, copies)) };
  if (!(data instanceof Map)) return value;
  let copy = copies.get(data);
  if (!copy) {
    copies.set(data, (copy = new Map<string, Value>()));
    for (const [key, item] of data) copy.set(key, deepCopy(item, copies));
  }
  return { ...value, data: copy };
}

/** Go's idea of an empty value. It is `undefined` for a value that is not known. */
export function isEmpty({ data }: Value): boolean | undefined {
  if (data === undefined) return undefined;
  if (data instanceof Map) return data.size === 0;
  return Array.isArray(data) ? data.length === 0 : !data;
}

/** The entry of a mapping or a list. A missing one is nil, as in Helm. */
export function entryOf(holder: Value, key: Value['data'], site: Site): Value {
  const { data, origin } = holder;
  if (data === undefined || key === undefined) return UNKNOWN;
  let entry: Value | undefined;
  if (data instanceof Map) entry = data.get(key as string);
  else if (Array.isArray(data)) entry = data[key as number];
  // Text with members is one of Go's objects that the log holds as a string, such as a time.
  else if (data !== null) return UNKNOWN;
  if (!entry) return computed(null, site);
  return origin.kind === 'values' || origin.kind === 'helm' ? { ...entry, readAt: site } : entry;
}

/** A mapping's key as a value. Unless a template gave it, it is written where its entry is. */
export function keyOf(key: string, entry: Value, site: Site): Value {
  if (entry.key?.data === key) return entry.key;
  const { origin } = entry;
  const isInPlace = 'path' in origin && origin.path.at(-1) === key;
  return isInPlace ? { data: key, origin, readAt: site } : computed(key, site);
}
