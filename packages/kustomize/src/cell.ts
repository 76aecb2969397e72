import type { PathKey, Source, Span, Value } from '@pathspan/core';

/** A file that the build reads. */
export interface SourceFile {
  /** The folder that the caller named, joined with the way to the file. */
  readonly name: string;
  readonly source: Source;
}

/** An entry as it is written. The spans are offsets into the file, also inside an inline patch. */
export interface Place {
  readonly file: SourceFile;
  readonly document: number;
  readonly parent?: Place | undefined;
  /** The key or index in `parent`. */
  readonly step?: PathKey | undefined;
  readonly key?: Span | undefined;
  readonly value: Span;
}

export interface Step {
  readonly role: string;
  readonly place: Place;
}

export interface Provenance {
  readonly place: Place;
  readonly trail: readonly Step[];
  /** Why `place` is not certain. */
  readonly doubt?: string | undefined;
}

/** A value that knows where it was written. Layers change collections in place, but never scalars. */
export type Cell = Scalar | Mapping | List;

export interface Scalar extends Provenance {
  readonly kind: 'scalar';
  readonly value: Value;
  /** The value as kustomize sees it when it needs text: `1.10` stays so, and null is empty. */
  readonly text: string;
  /** Whether `place` holds the value as it is, so that a path can go on into a document in it. */
  readonly verbatim?: boolean | undefined;
  /** Reads the string as YAML documents, as for an inline patch. */
  readonly documents?: (() => Cell[]) | undefined;
}

export interface Mapping extends Provenance {
  readonly kind: 'mapping';
  readonly entries: Map<string, Cell>;
}

export interface List extends Provenance {
  readonly kind: 'list';
  readonly items: Cell[];
}

export function scalar(text: string, { place, trail, doubt }: Provenance): Scalar {
  return { kind: 'scalar', value: text, text, place, trail, doubt };
}

export function mapping(
  { place, trail, doubt }: Provenance,
  entries: Iterable<readonly [string, Cell]> = [],
): Mapping {
  return { kind: 'mapping', entries: new Map(entries), place, trail, doubt };
}

export function list({ place, trail, doubt }: Provenance, items: Cell[] = []): List {
  return { kind: 'list', items, place, trail, doubt };
}

export function at(cell: Cell | undefined, ...keys: string[]): Cell | undefined {
  for (const key of keys) cell = cell?.kind === 'mapping' ? cell.entries.get(key) : undefined;
  return cell;
}

export const textOf = (cell: Cell | undefined): string =>
  cell?.kind === 'scalar' ? cell.text : '';

export const itemsOf = (cell: Cell | undefined): Cell[] =>
  cell?.kind === 'list' ? cell.items : [];

export const entriesOf = (cell: Cell | undefined): [string, Cell][] =>
  cell?.kind === 'mapping' ? [...cell.entries] : [];

export const isNull = (cell: Cell | undefined): boolean =>
  cell === undefined || (cell.kind === 'scalar' && cell.value === null);

/** A deep copy, in which `change` may replace a part of each cell's provenance. */
export function copy(cell: Cell, change: (cell: Cell) => Partial<Provenance> = () => ({})): Cell {
  const changed = { ...cell, ...change(cell) };
  if (changed.kind === 'scalar') return changed;
  if (changed.kind === 'list') {
    return { ...changed, items: changed.items.map((item) => copy(item, change)) };
  }
  return mapping(
    changed,
    [...changed.entries].map(([key, child]) => [key, copy(child, change)]),
  );
}

export const step = (role: string, { place }: Provenance): Step => ({ role, place });

const OVERRIDES = 'overrides';

/** A deep copy for another field. Its trails start with these steps, and forget what it overrode. */
export function passing(cell: Cell, ...steps: Step[]): Cell {
  return copy(cell, ({ trail }) => ({
    trail: [...steps, ...trail.filter(({ role }) => role !== OVERRIDES)],
  }));
}

/** The cell, with a last step that names the value which it takes the place of. */
export function overriding<C extends Cell>(cell: C, old: Cell | undefined): C {
  return old ? { ...cell, trail: [...cell.trail, step(OVERRIDES, old)] } : cell;
}

/** The role of the steps that name a value's parts. They are kept when it is joined again. */
const JOINED = 'joined with';

/** Text that the line of `maker` puts together from parts, each of which the trail names. */
export function joined(text: string, maker: Provenance, parts: readonly Cell[]): Scalar {
  const trail = parts.flatMap((part) => [
    step(JOINED, part),
    ...part.trail.filter(({ role }) => role === JOINED),
  ]);
  return scalar(text, { place: maker.place, trail, doubt: maker.doubt });
}
