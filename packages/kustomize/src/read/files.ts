import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { createLocator, PathspanError, sizeError } from '@pathspan/core';
import type { FormatAdapter, Locator } from '@pathspan/core';
import type { Cell, SourceFile, Step } from '../cell.js';
import { readCells } from './read-cells.js';

const KUSTOMIZATION_NAMES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];

/** Gives the files of generators, which may hold anything, the lines that a frame needs. */
export const PLAIN_TEXT: FormatAdapter = {
  name: 'text',
  files: [],
  parse: (text) => ({ documents: [{ kind: 'scalar', value: text, start: 0, end: text.length }] }),
};

/** The path without symbolic links, if it leads to a regular file or to a folder as asked. */
export function existing(type: 'file' | 'folder', ...parts: string[]): string | undefined {
  try {
    const path = realpathSync.native(resolve(...parts));
    const stats = statSync(path);
    return (type === 'file' ? stats.isFile() : stats.isDirectory()) ? path : undefined;
  } catch {
    return undefined;
  }
}

export function kustomizationsIn(folder: string): string[] {
  return KUSTOMIZATION_NAMES.flatMap((name) => existing('file', folder, name) ?? []);
}

/** Whether the folder has a kustomization file, under any of the names that kustomize reads. */
export function isKustomization(folder: string): boolean {
  return kustomizationsIn(folder).length > 0;
}

/** Reads and parses each file of a build once. Paths are absolute and free of symbolic links. */
export class Files {
  readonly locator: Locator;
  readonly root: string;
  private readonly folder: string;
  private readonly plain: Locator;
  private readonly parsed = new Map<string, SourceFile>();

  constructor(folder: string, locator: Locator) {
    const root = existing('folder', folder);
    if (root === undefined || !isKustomization(root)) {
      const message = `${folder} is no folder with a kustomization.yaml`;
      throw new PathspanError('UNREADABLE_INPUT', message);
    }
    this.folder = folder;
    this.root = root;
    this.locator = locator;
    this.plain = createLocator({ adapters: [PLAIN_TEXT], limits: locator.limits });
  }

  bytes(path: string): Buffer {
    try {
      if (statSync(path).size > this.locator.limits.maxBytes) throw sizeError(this.locator.limits);
      return readFileSync(path);
    } catch (error) {
      const { message } = error as Error;
      const cause = error instanceof PathspanError ? error : undefined;
      const code = cause?.code ?? 'UNREADABLE_INPUT';
      throw new PathspanError(code, `${this.nameOf(path)}: ${message}`, cause?.details);
    }
  }

  text(path: string): SourceFile {
    return this.parse(path, this.plain, PLAIN_TEXT.name);
  }

  yaml(path: string): SourceFile {
    return this.parse(path, this.locator, 'yaml');
  }

  /** The documents of a YAML file; none if there is no such file, which the build will report. */
  documents(folder: string, reference: string, trail: readonly Step[] = []): Cell[] {
    const path = existing('file', folder, reference);
    return path ? readCells(this.yaml(path), { locator: this.locator, trail }) : [];
  }

  private parse(path: string, locator: Locator, format: string): SourceFile {
    const key = `${format}:${path}`;
    let file = this.parsed.get(key);
    if (!file) {
      const name = this.nameOf(path);
      file = { name, source: locator.parse(this.bytes(path), { filename: name, format }) };
      this.parsed.set(key, file);
    }
    return file;
  }

  /** If the named folder is a symbolic link, `..` from it leads elsewhere than from its target. */
  private nameOf(path: string): string {
    const name = join(this.folder, relative(this.root, path));
    return existing('file', name) === path ? name : path;
  }
}
