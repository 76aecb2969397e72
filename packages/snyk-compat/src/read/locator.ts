import { createLocator } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { yaml } from '@pathspan/yaml';

export const locator = createLocator({ adapters: [yaml(), json(), hcl()] });
