import { createLocator } from '@pathspan/core';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import { yaml } from '@pathspan/yaml';

// The paths of Snyk's rules count only the static blocks of a type. So Terraform's own way of counting,
// which includes dynamic blocks, must not take precedence here.
const literalHcl = { ...hcl(), overrule: undefined };

export const locator = createLocator({ adapters: [yaml(), json(), literalHcl] });
