import { decode } from '@pathspan/core';

/** All that a Terraform folder needs of a file system. Paths have forward slashes. */
export interface FileReader {
  /** The names in a folder; `undefined` if it does not exist or may not be read. */
  list(folder: string): readonly string[] | undefined;
  /** `undefined` if it is no file, or may not be read. */
  read(file: string): string | Uint8Array | undefined;
}

// Terraform compares these endings letter for letter: it does not read `MAIN.TF`.
const CONFIGURATION = /^[^.].*\.(?:tf|tofu)(?:\.json)?$/s;
const OVERRIDE = /(?:^|_)override\.(?:tf|tofu)(?:\.json)?$/;

/** Resolves `.` and `..` by name, as Terraform does for a module's source. */
export function joinPath(folder: string, relative: string): string {
  const isAbsolute = /^(?:\/|[A-Za-z]:\/)/.test(relative);
  const joined =
    isAbsolute || folder === '' ? relative : `${folder.replace(/\/$/, '')}/${relative}`;
  const root = /^\/{0,2}/.exec(joined)![0];
  const parts: string[] = [];
  for (const part of joined.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return root + parts.join('/') || '.';
}

/** Whether a file of this name is part of the module in its folder. */
export function isTerraformFile(name: string): boolean {
  return CONFIGURATION.test(name);
}

export function isOverrideFile(name: string): boolean {
  return OVERRIDE.test(name);
}

/** The files that make up a module, in the order of loading. `x.tofu` stands in for `x.tf`. */
export function configurationFiles(names: readonly string[]): string[] {
  const all = new Set(names);
  const loaded = names
    .filter(isTerraformFile)
    .filter((name) => {
      const tofu = name.replace(/\.tf(?=(?:\.json)?$)/, '.tofu');
      return tofu === name || !all.has(tofu);
    })
    .sort();
  return [...loaded.filter((name) => !isOverrideFile(name)), ...loaded.filter(isOverrideFile)];
}

/** Where `terraform init` put each module, by its names from the root joined with dots. */
export function installedModules(root: string, files: FileReader): Map<string, string> {
  const folders = new Map<string, string>();
  const content = files.read(joinPath(root, '.terraform/modules/modules.json'));
  if (content === undefined) return folders;
  let records: unknown;
  try {
    const text = typeof content === 'string' ? content : decode(content).text;
    records = (JSON.parse(text.trimStart()) as { Modules?: unknown }).Modules;
  } catch {
    // A manifest that cannot be read says as little as none: the modules count as not installed.
    return folders;
  }
  for (const record of Array.isArray(records) ? (records as unknown[]) : []) {
    const { Key: key, Dir: folder } = Object(record) as Record<string, unknown>;
    if (typeof key !== 'string' || typeof folder !== 'string') continue;
    folders.set(key, joinPath(root, folder.replaceAll('\\', '/')));
  }
  return folders;
}
