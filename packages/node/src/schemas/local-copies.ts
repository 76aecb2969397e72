import { readdirSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { isInside } from '../files/paths.js';
import { isRegularFile } from './schema-files.js';
import type { SchemaFiles } from './schema-files.js';

const EXTENSION = /\.(?:json[c5]?|ya?ml)$/i;
/** How many levels of folders below a schema's own hold its neighbours. */
const NEIGHBOUR_DEPTH = 2;

function schemaFilesBelow(folder: string, depth: number): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  const folders = entries.filter((it) => it.isDirectory() && !/^(\.|node_modules$)/.test(it.name));
  const files = entries.map(({ name }) => join(folder, name)).filter((it) => EXTENSION.test(it));
  const deeper = folders.flatMap(({ name }) =>
    depth > 0 ? schemaFilesBelow(join(folder, name), depth - 1) : [],
  );
  return [...files.filter(isRegularFile).sort(), ...deeper];
}

/** An address without its scheme, host and file extension, which mirrors and redirects change. */
function stemOf({ pathname }: URL): string {
  return pathname.replace(EXTENSION, '');
}

export function pathSteps(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export interface Search {
  /** The files of the schema so far, with the one that has the reference first. */
  readonly near: readonly string[];
  readonly mayRead: (path: string) => boolean;
}

/** Finds the file on disk that stands for an address. */
export class LocalCopies {
  private readonly listings = new Map<string, string[]>();

  constructor(
    private readonly files: SchemaFiles,
    /** Absolute paths of folders that are searched whole. */
    private readonly folders: readonly string[],
  ) {}

  below(folder: string, depth = Infinity): string[] {
    const key = `${depth} ${folder}`;
    if (!this.listings.has(key)) this.listings.set(key, schemaFilesBelow(folder, depth));
    return this.listings.get(key)!;
  }

  find(url: URL, { near, mayRead }: Search): string | undefined {
    const isUsable = (path: string): boolean => mayRead(path) && isRegularFile(path);
    const beside = near.flatMap((file) => this.besideFile(url, file)).find(isUsable);
    if (beside !== undefined && (this.files.idOf(beside) ?? url).href === url.href) return beside;

    const name = posix.basename(stemOf(url));
    const candidates = [
      ...[...new Set(near.map((file) => dirname(file)))].flatMap((folder) =>
        this.below(folder, NEIGHBOUR_DEPTH),
      ),
      ...this.folders.flatMap((folder) => this.below(folder)),
    ].filter((path) => mayRead(path) && this.files.mayHaveId(path, name));
    // Many hosts have a `/schema.json`, so a file never stands in for an address that it refers to.
    const isOther = (path: string): boolean => path !== near[0];
    const hasSameStem = (path: string): boolean => {
      const id = this.files.idOf(path);
      return id !== undefined && name !== '' && stemOf(id) === stemOf(url);
    };
    return (
      candidates.find((path) => this.files.idOf(path)?.href === url.href) ??
      beside ??
      candidates.filter(isOther).find(hasSameStem) ??
      this.inFolders(url).filter(isOther).find(isUsable)
    );
  }

  /** Where the address would be if the folder of `file` mirrored the site of its `$id`. */
  private besideFile(url: URL, file: string): string[] {
    const base = this.files.idOf(file);
    if (!base || base.protocol !== url.protocol || base.host !== url.host) return [];
    const steps = posix.relative(base.pathname.replace(/[^/]*$/, '') || '/', url.pathname);
    return url.pathname.startsWith('/') ? [resolve(dirname(file), pathSteps(steps))] : [];
  }

  /** `https://a.org/b/c` may be `a.org/b/c`, `b/c` or `c` in a folder, with or without an extension. */
  private inFolders(url: URL): string[] {
    const steps = [url.hostname, ...pathSteps(url.pathname).split('/')].filter(Boolean);
    return steps.flatMap((_, start) =>
      this.folders.flatMap((folder) =>
        ['', '.json', '.yaml', '.yml']
          .map((extension) => join(folder, ...steps.slice(start)) + extension)
          .filter((path) => isInside(folder, path)),
      ),
    );
  }
}
