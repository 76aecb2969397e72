import { createLocator, type Locator } from '@pathspan/core';
import { csv, type CsvOptions } from '@pathspan/csv';
import { frontMatter } from '@pathspan/front-matter';
import { hcl, terraformJson } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { toml } from '@pathspan/toml';
import { yaml } from '@pathspan/yaml';
import { loadAdapters } from './load-adapters.js';
import type { CommonFlags, WriteFlags } from './program/flags.js';

function csvOptions(flags: CommonFlags & WriteFlags): CsvOptions {
  const { delimiter, quote, escape, comment, decimal, header, columns } = flags;
  const { skipRows, trim, typed, nested, formulaGuard = true } = flags;
  const dialect = { delimiter, quote, escape, comment, decimal };
  return {
    ...dialect,
    header,
    columns,
    skipRows,
    trim,
    typed,
    nested,
    guardFormulas: formulaGuard,
  };
}

/** A locator for all formats, set up as the flags say. The user's own adapters come first. */
export async function locatorFor(flags: CommonFlags & WriteFlags): Promise<Locator> {
  const { maxBytes, maxDepth, maxAliasNodes } = flags;
  const own = await Promise.all((flags.adapter ?? []).map(loadAdapters));
  const builtIn = [
    yaml({ schema: flags.yamlSchema }),
    json(),
    hcl(),
    terraformJson(json()),
    toml(),
    csv(csvOptions(flags)),
    frontMatter(),
  ];
  const locator = createLocator({
    adapters: [...own.flat(), ...builtIn],
    limits: { maxBytes, maxDepth, maxAliasNodes },
  });
  const { format, encoding } = flags;
  // An unknown name fails here, before a command waits for input or reports it once a file.
  if ((format ?? encoding) !== undefined) locator.parse('', { format, encoding });
  if (encoding === undefined) return locator;
  return { ...locator, parse: (input, options) => locator.parse(input, { encoding, ...options }) };
}
