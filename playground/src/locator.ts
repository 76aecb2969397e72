import { createLocator, PathspanError } from '@pathspan/core';
import { csv } from '@pathspan/csv';
import { frontMatter } from '@pathspan/front-matter';
import { hcl, terraformJson } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { toml } from '@pathspan/toml';
import { yaml } from '@pathspan/yaml';

export const MAX_MEGABYTES = 10;

export const locator = createLocator({
  adapters: [yaml(), terraformJson(json()), hcl(), toml(), csv(), frontMatter()],
  limits: { maxBytes: MAX_MEGABYTES * 1024 * 1024 },
});

/** The formats on offer: each name that `parse` takes, with its title. */
export const FORMATS: Readonly<Record<string, string>> = {
  yaml: 'YAML',
  json: 'JSON',
  jsonc: 'JSONC',
  json5: 'JSON5',
  jsonl: 'JSON Lines',
  hcl: 'HCL',
  toml: 'TOML',
  csv: 'CSV',
  tsv: 'TSV',
  'front-matter': 'Front matter',
};

/** An error's message, with a remedy that the page offers in place of the library's. */
export function explain(error: unknown): string {
  if (!(error instanceof PathspanError)) return String(error);
  const { problem = error.message, option } = error.details;
  return option === 'format' ? `${problem}; choose one under Format` : problem;
}
