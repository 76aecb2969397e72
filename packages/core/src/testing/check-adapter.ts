import { shapeFault } from '../adapter/check-shape.js';
import type { FormatAdapter } from '../adapter/format-adapter.js';
import type { Locator } from '../api.js';
import type { Source } from '../source-api.js';
import { applyEdits } from '../edit/apply-edits.js';
import { PathspanError } from '../error.js';
import { createLocator } from '../locator.js';
import type { Value } from '../values/value.js';
import { writeJson } from '../values/write-json.js';
import { nameOf, placesOf, positionFaults, soundnessFaults } from './check-tree.js';

/** A valid text in the adapter's format. */
export interface Sample {
  readonly text: string;
  /** If given, the adapter must claim it. */
  readonly filename?: string;
  readonly format?: string;
  /** What `values()` should give: one value a document. */
  readonly values?: readonly Value[];
}

export interface CheckOptions {
  readonly samples: readonly Sample[];
  /** Further adapters for the locator, if the format holds others. */
  readonly with?: readonly FormatAdapter[];
}

/** How many places of a sample are cut short, or have a character taken out. */
const DAMAGES = 150;

type Parse = (text: string) => Source;

function show(values: readonly Value[]): string {
  return writeJson([...values], { sortKeys: true, nonFinite: 'literal' });
}

function firstError({ diagnostics }: Source): string | undefined {
  return diagnostics.find(({ severity }) => severity === 'error')?.message;
}

function* lineEndFaults(source: Source, parse: Parse): Generator<string> {
  const points = (of: Source): string =>
    placesOf(of)
      .map(({ path, document }) => of.locate(path, { document }))
      .map(({ line, column }) => `${line}:${column}`)
      .join();
  for (const [name, newline] of Object.entries({ CRLF: '\r\n', CR: '\r' })) {
    const variant = parse(source.text.replace(/\r\n?|\n/g, newline));
    if (points(variant) !== points(source)) yield `${name} line ends change lines or columns`;
    const [got, want] = [variant, source].map((of) =>
      show(of.values()).replace(/\\r(\\n)?/g, '\\n'),
    );
    if (got !== want) yield `${name} line ends change the values`;
  }
}

function* damageFaults({ text }: Source, parse: Parse): Generator<string> {
  for (let at = 0; at < text.length; at += Math.ceil(text.length / DAMAGES)) {
    const damages = {
      [`cut at offset ${at}`]: text.slice(0, at),
      [`without the character at offset ${at}`]: text.slice(0, at) + text.slice(at + 1),
    };
    for (const [damage, damaged] of Object.entries(damages)) {
      const [fault] = attempt(() => soundnessFaults(parse(damaged)), true);
      if (fault === undefined) continue;
      yield `${damage}: ${fault}`;
      return;
    }
  }
}

function* writingFaults(source: Source, locator: Locator, format: string): Generator<string> {
  const values = source.values();
  const written = locator.parse(locator.stringifyAll(values, { format }), { format });
  if (values.length > 0 && show(written.values()) !== show(values)) {
    yield 'what stringify writes reads back as other values';
  }
}

function* editingFaults(source: Source, parse: Parse): Generator<string> {
  const strings = placesOf(source).filter(
    ({ node }) => node.kind === 'scalar' && typeof node.value === 'string',
  );
  let refusal: string | undefined;
  for (const place of strings) {
    const { path, document } = place;
    try {
      const edited = parse(applyEdits(source.text, source.set(path, 'edited', { document })));
      if (edited.get(path, { document }) !== 'edited') yield `set misses ${nameOf(place)}`;
      return;
    } catch (error) {
      if (!(error instanceof PathspanError)) throw error;
      refusal ??= error.message;
    }
  }
  if (refusal) yield `no string can be set: ${refusal}`;
}

/** A check's faults, or the exception that ended it. */
function attempt(check: () => Iterable<string>, mayRefuse = false): string[] {
  try {
    return [...check()];
  } catch (error) {
    return mayRefuse && error instanceof PathspanError ? [] : [`threw ${String(error)}`];
  }
}

function* sampleFaults(
  adapter: FormatAdapter,
  locator: Locator,
  sample: Sample,
): Generator<string> {
  const { filename, format = filename === undefined ? adapter.name : undefined } = sample;
  if (locator.adapterFor({ filename, format }) !== adapter) {
    yield `the adapter does not answer to ${format ?? filename}`;
    return;
  }
  const parse: Parse = (text) => locator.parse(text, { filename, format });
  const source = parse(sample.text);
  const error = firstError(source);
  if (error) yield `a valid text gets the error "${error}"`;
  if (firstError(parse(''))) yield 'an empty text gets an error';
  if (sample.values && show(source.values()) !== show(sample.values)) {
    yield `values are ${show(source.values())}, not ${show(sample.values)}`;
  }
  yield* soundnessFaults(source);
  yield* positionFaults(source);
  yield* attempt(() => lineEndFaults(source, parse));
  yield* damageFaults(source, parse);
  if (adapter.stringify) {
    yield* attempt(() => writingFaults(source, locator, format ?? adapter.name), true);
  }
  if (adapter.editor) yield* attempt(() => editingFaults(source, parse));
}

/** Checks an adapter on valid samples and on damaged copies of them. No message means that it passes. */
export function checkAdapter(adapter: FormatAdapter, options: CheckOptions): string[] {
  const fault = shapeFault(adapter);
  if (fault !== undefined) return [`not an adapter: ${fault}`];
  if (options.samples.length === 0) return ['there is no sample to check'];
  const locator = createLocator({ adapters: [adapter, ...(options.with ?? [])] });
  return options.samples.flatMap((sample, index) =>
    attempt(() => sampleFaults(adapter, locator, sample)).map((text) => `sample ${index}: ${text}`),
  );
}

/** `checkAdapter` for runners that expect an exception. */
export function assertAdapter(adapter: FormatAdapter, options: CheckOptions): void {
  const faults = checkAdapter(adapter, options);
  if (faults.length > 0) throw new Error(`the adapter fails its check:\n${faults.join('\n')}`);
}
