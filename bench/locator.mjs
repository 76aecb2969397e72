import { createLocator } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { toml } from '@pathspan/toml';
import { yaml } from '@pathspan/yaml';

export const locator = createLocator({ adapters: [yaml(), json(), hcl(), toml()] });

/** The line of a path that must exist: the benchmark checks answers while it measures. */
export function exactLine(source, path, options) {
  const { match, line } = source.locate(path, options);
  if (match !== 'exact') throw new Error(`${source.filename}: ${JSON.stringify(path)} is ${match}`);
  return line;
}
