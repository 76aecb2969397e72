import { existsSync, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import type { Locator } from '@pathspan/core';
import { isTerraformFile, openTerraformFolder } from '@pathspan/hcl';
import type { FileReader, OpenTerraformFolder } from '@pathspan/hcl';
import { isFolder, readBytes } from './read-file.js';

type MayRead = (path: string) => boolean;

/** The disk, as `@pathspan/hcl` reads it. A file or folder that `mayRead` refuses counts as absent. */
export function terraformFiles(locator: Locator, mayRead: MayRead = () => true): FileReader {
  return {
    list: (path) => (isFolder(path || '.') && mayRead(path) ? readdirSync(path || '.') : undefined),
    read: (path) =>
      existsSync(path) && !isFolder(path) && mayRead(path)
        ? readBytes(path, locator.limits)
        : undefined,
  };
}

/** Whether Terraform files lie directly in this folder. */
export function isTerraformFolder(folder: string): boolean {
  return isFolder(folder) && readdirSync(folder).some(isTerraformFile);
}

/** Opens a Terraform folder on disk. */
export function readTerraformFolder(
  folder: string,
  locator: Locator,
  mayRead?: MayRead,
): OpenTerraformFolder {
  const files = terraformFiles(locator, mayRead);
  return openTerraformFolder(folder.replaceAll(sep, '/'), { locator, files });
}
