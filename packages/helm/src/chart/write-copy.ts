import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PathspanError } from '@pathspan/core';
import { pack } from './archive.js';
import { templateName, unopenedArchives } from './bundle.js';
import type { Bundle } from './bundle.js';
import type { ChartFile } from './chart-file.js';

/** The text to put in place of a template, or `undefined` to keep it. */
export type Rewrite = (file: ChartFile, name: string) => string | undefined;

const IS_SCHEMA = /^(charts\/[^/]+\/)*values\.schema\.json$/;

function contentsOf(bundle: Bundle, rewrite: Rewrite): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  const unopened = unopenedArchives(bundle);
  for (const [path, file] of bundle.files) {
    if (IS_SCHEMA.test(path) || unopened.includes(file)) continue;
    const archive = bundle.archives.get(path);
    const name = templateName(path);
    try {
      const text = name === undefined ? undefined : rewrite(file, name);
      if (archive) contents.set(path, pack(contentsOf(archive, rewrite)));
      else contents.set(path, text === undefined ? file.bytes : Buffer.from(text));
    } catch (error) {
      // A file that cannot be read is one that `.helmignore` names, or the plain render fails too.
      if (!(error instanceof PathspanError)) throw error;
    }
  }
  return contents;
}

export function writeFile(path: string, content: Buffer | string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/**
 * Copies a chart into `target` without its schemas, whose references Helm would fetch, and without
 * unopened archives, which may hold one. Every file keeps its path and an archive stays one, so
 * that `.helmignore` means the same as before.
 */
export function writeCopy(bundle: Bundle, target: string, rewrite: Rewrite): void {
  for (const [path, bytes] of contentsOf(bundle, rewrite)) writeFile(join(target, path), bytes);
  for (const [path, folder] of bundle.otherFolders) {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    symlinkSync(folder, join(target, path), 'junction');
  }
}
