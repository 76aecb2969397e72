import type { ParseContext } from '@pathspan/core';

/** `json` takes comments and trailing commas, so JSONC needs no dialect of its own. */
export type Dialect = 'json' | 'json5' | 'lines';

const BY_ALIAS = new Map<string | undefined, Dialect>([
  ['jsonc', 'json'],
  ['json5', 'json5'],
  ['jsonl', 'lines'],
  ['ndjson', 'lines'],
]);

const BY_ENDING = Object.entries<Dialect>({
  '.json': 'json',
  '.jsonc': 'json',
  '.json5': 'json5',
  '.jsonl': 'lines',
  '.ndjson': 'lines',
  '.jsonlines': 'lines',
  '.avsc': 'json',
  '.code-workspace': 'json',
  '.geojson': 'json',
  '.har': 'json',
  '.ipynb': 'json',
  '.jsonld': 'json',
  '.sarif': 'json',
  '.tfstate': 'json',
  '.tfstate.backup': 'json',
  '.webmanifest': 'json',
});

export const ALIASES: readonly string[] = ['jsonc', 'json5', 'jsonl', 'ndjson'];

export const FILES: readonly string[] = [
  ...BY_ENDING.map(([ending]) => `*${ending}`),
  '.babelrc',
  '.jshintrc',
  '.swcrc',
  'composer.lock',
  'deno.lock',
  'flake.lock',
  'Pipfile.lock',
];

/** The dialect that the format or the file name tells; `undefined` leaves it to the content. */
export function namedDialect({
  format,
  filename = '',
}: Pick<ParseContext, 'format' | 'filename'>): Dialect | undefined {
  const aliased = BY_ALIAS.get(format);
  if (aliased) return aliased;
  const name = filename.toLowerCase();
  for (const [ending, dialect] of BY_ENDING) if (name.endsWith(ending)) return dialect;
  return format === 'json' ? 'json' : undefined;
}
