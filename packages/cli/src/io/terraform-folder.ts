import { existsSync, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import type { Locator } from '@pathspan/core';
import { openTerraformFolder, type TerraformFolder } from '@pathspan/hcl';
import { isFolder, readBytes } from './read-input.js';

/** Opens a Terraform folder on disk. Files and modules for which `mayRead` says no count as absent. */
export function openFolder(
  folder: string,
  locator: Locator,
  mayRead: (path: string) => boolean = () => true,
): TerraformFolder {
  return openTerraformFolder(folder.replaceAll(sep, '/'), {
    locator,
    files: {
      list: (path) =>
        isFolder(path || '.') && mayRead(path) ? readdirSync(path || '.') : undefined,
      read: (path) =>
        existsSync(path) && !isFolder(path) && mayRead(path)
          ? readBytes(path, locator.limits)
          : undefined,
    },
  });
}
