import { createLocator } from '@pathspan/core';
import { csv } from '@pathspan/csv';
import { frontMatter } from '@pathspan/front-matter';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { toml } from '@pathspan/toml';
import { yaml } from '@pathspan/yaml';

export const locator = createLocator({
  adapters: [yaml(), json(), hcl(), toml(), csv(), frontMatter()],
});
