import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encode } from '@pathspan/core';
import type { Source } from '@pathspan/core';
import { onInterrupt } from '../programs/on-interrupt.js';
import { writeError } from './file-error.js';

/** A file's new content, written beside it and ready to take its place. */
interface Draft {
  /** As the caller named it. */
  readonly file: string;
  /** The file itself, behind any links. */
  readonly target: string;
  readonly path: string;
  /** When the target was last changed. */
  readonly modified: number;
}

const CHANGED = 'it has changed since it was read';

function writeBeside(target: string, stats: fs.Stats, bytes: Uint8Array): string {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const path = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  const fd = fs.openSync(path, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(fd, bytes);
      // Only root may give a file away; for anyone else the new file is theirs.
      if (process.getuid?.() === 0) fs.fchownSync(fd, stats.uid, stats.gid);
      else if (process.getgroups?.().includes(stats.gid)) fs.fchownSync(fd, -1, stats.gid);
      fs.fchmodSync(fd, stats.mode & 0o7777);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    return path;
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  }
}

function writing<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw writeError(file, error);
  }
}

function draftOf(file: string, source: Source, text: string): Draft {
  return writing(file, () => {
    const target = fs.realpathSync(file);
    const stats = fs.statSync(target);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (!fs.readFileSync(target).equals(encode(source.text, source))) {
      throw new Error(`${CHANGED}, or has bytes that are not text`);
    }
    fs.accessSync(target, fs.constants.W_OK);
    const path = writeBeside(target, stats, encode(text, source));
    return { file, target, path, modified: stats.mtimeMs };
  });
}

function putInPlace(drafts: readonly Draft[]): void {
  for (const { file, target, modified } of drafts) {
    writing(file, () => {
      if (fs.statSync(target).mtimeMs !== modified) throw new Error(CHANGED);
    });
  }
  for (const { file, path, target } of drafts) writing(file, () => fs.renameSync(path, target));
}

/**
 * Replaces the file that `source` was read from with a new text, atomically. It keeps the encoding,
 * byte-order mark, mode and symbolic links. If it throws, the file is as it was.
 */
export function replaceFile(file: string, source: Source, text: string): void {
  const draft = draftOf(file, source, text);
  try {
    putInPlace([draft]);
  } finally {
    fs.rmSync(draft.path, { force: true });
  }
}

/**
 * Replaces several files together, each as `replaceFile` does. The new texts wait on disk, so no
 * file changes before `commit`, and memory does not grow with their size.
 */
export class FileBatch {
  private readonly drafts = new Map<string, Draft>();
  private release: (() => void) | undefined;

  /** It throws if the file cannot be replaced, or is in the batch already under any name. */
  add(file: string, source: Source, text: string): void {
    this.release ??= onInterrupt(() => this.discard());
    const draft = draftOf(file, source, text);
    const earlier = this.drafts.get(draft.target);
    if (!earlier) return void this.drafts.set(draft.target, draft);
    fs.rmSync(draft.path, { force: true });
    throw writeError(file, new Error(`it is the same file as ${earlier.file}`));
  }

  /** Changes all files, or none if one of them has changed since it was added. */
  commit(): void {
    try {
      putInPlace([...this.drafts.values()]);
    } finally {
      this.discard();
    }
  }

  /** Removes what was added and not committed. It is safe to call after `commit`. */
  discard(): void {
    for (const { path } of this.drafts.values()) fs.rmSync(path, { force: true });
    this.drafts.clear();
    this.release?.();
    this.release = undefined;
  }
}
