import { readdirSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@pathspan/core';
import { unpack } from './archive.js';
import { ChartFile } from './chart-file.js';

/** The contents of a chart's folder or archive, subcharts included. Paths have forward slashes. */
export interface Bundle {
  readonly files: ReadonlyMap<string, ChartFile>;
  /** The folders that hold no templates, with their places on the disk. They are not looked into. */
  readonly otherFolders: ReadonlyMap<string, string>;
  /** The files that are packed subcharts. */
  readonly archives: ReadonlyMap<string, Bundle>;
}

const IS_TEMPLATE = /^(?:charts\/[^/]+\/)*(templates\/.+)$/s;
const IS_ARCHIVE = /^(charts\/[^/]+\/)*charts\/[^/._][^/]*\.tgz$/;
const MAY_HOLD_TEMPLATES = /^(charts\/[^/]+\/)*(charts\/|templates\/.*)?$/s;
/** An archive may hold itself. */
const DEEPEST_ARCHIVE = 8;

/** A template's path within its own chart; `undefined` for any other file of a bundle. */
export function templateName(path: string): string | undefined {
  return IS_TEMPLATE.exec(path)?.[1];
}

/** The archives that could not be unpacked. Helm is more lenient, and may still read them. */
export function unopenedArchives({ files, archives }: Bundle): ChartFile[] {
  const own = [...files].filter(([path]) => IS_ARCHIVE.test(path) && !archives.has(path));
  return [...own.map(([, file]) => file), ...[...archives.values()].flatMap(unopenedArchives)];
}

/** What cannot be read is left out: Helm says so if it needs it, and `.helmignore` may name it. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function archivesAmong(
  files: Bundle['files'],
  locator: Locator,
  depth: number,
): Bundle['archives'] {
  const archives = new Map<string, Bundle>();
  for (const [path, file] of files) {
    if (!IS_ARCHIVE.test(path) || depth === DEEPEST_ARCHIVE) continue;
    const archive = file.archive ?? file.name;
    const inner = new Map<string, ChartFile>();
    for (const [name, bytes] of ifReadable(() => unpack(file.bytes)) ?? []) {
      inner.set(name, new ChartFile(`${file.name}/${name}`, locator, { archive, bytes }));
    }
    if (inner.size === 0) continue;
    const nested = archivesAmong(inner, locator, depth + 1);
    archives.set(path, { files: inner, otherFolders: new Map(), archives: nested });
  }
  return archives;
}

/** Lists a chart's folder. Like Helm, it follows symbolic links. */
export function readBundle(folder: string, locator: Locator): Bundle {
  const files = new Map<string, ChartFile>();
  const otherFolders = new Map<string, string>();

  function visit(prefix: string, ancestors: readonly string[]): void {
    const real = realpathSync(join(folder, prefix));
    if (ancestors.includes(real)) return;
    for (const name of ifReadable(() => readdirSync(real).sort()) ?? []) {
      const path = prefix + name;
      const stats: Stats | undefined = ifReadable(() => statSync(join(real, name)));
      if (stats?.isFile()) files.set(path, new ChartFile(join(folder, path), locator));
      else if (!stats?.isDirectory()) continue;
      else if (MAY_HOLD_TEMPLATES.test(`${path}/`)) visit(`${path}/`, [...ancestors, real]);
      else otherFolders.set(path, join(real, name));
    }
  }

  visit('', []);
  return { files, otherFolders, archives: archivesAmong(files, locator, 0) };
}
