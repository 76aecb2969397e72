/** An entry of a file, with the line that a parser other than pathspan gives it. */
export interface Question {
  /** In the original's spelling: `['[DocId: 0]', 'spec', 'ports[0]']`. */
  readonly path: string[];
  readonly line: number;
  /** The same path with an item's name for its last index, if that name is unique. */
  readonly named?: string[];
}

/** A YAML or JSON value, as far as lines need it. */
export interface Outline {
  readonly line: number;
  readonly text?: string;
  readonly entries?: { key: string; line: number; value: Outline }[];
  readonly items?: Outline[];
}

export function withSelector(path: string[], selector: string | number) {
  const last = path.at(-1);
  if (last === undefined || last.startsWith('[DocId')) return [...path, `[${selector}]`];
  return [...path.slice(0, -1), `${last}[${selector}]`];
}

const nameOf = ({ entries }: Outline) => entries?.findLast(({ key }) => key === 'name')?.value.text;

/** Every key and item. Of duplicate keys the last counts, and a list's key has its first item's line. */
export function* questionsOf({ entries = [], items = [] }: Outline, path: string[]) {
  for (const { key, line, value } of new Map(entries.map((it) => [it.key, it])).values()) {
    yield { path: [...path, key], line: value.items?.[0]?.line ?? line };
    yield* questionsOf(value, [...path, key]);
  }
  const names = items.map(nameOf);
  for (const [index, item] of items.entries()) {
    const name = names[index] ?? '';
    const isNamed = /^[a-z][\w.-]*$/i.test(name) && names.indexOf(name) === names.lastIndexOf(name);
    const named = isNamed ? withSelector(path, name) : undefined;
    yield { path: withSelector(path, index), line: item.line, named };
    yield* questionsOf(item, withSelector(path, index));
  }
}
