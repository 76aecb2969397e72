import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encode, type Source } from '@pathspan/core';
import { CommandError, describeError } from '../failure.js';

function writeBeside(target: string, bytes: Uint8Array): void {
  fs.accessSync(target, fs.constants.W_OK);
  const stats = fs.statSync(target);
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  const fd = fs.openSync(draft, 'wx', 0o600);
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
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/**
 * Replaces the file that `source` was read from with a new text, atomically. It keeps the encoding,
 * byte-order mark, mode and symbolic links. If it throws, the file is as it was.
 */
export function replaceFile(file: string, source: Source, text: string): void {
  try {
    const target = fs.realpathSync(file);
    if (!fs.statSync(target).isFile()) throw new CommandError('it is not a regular file');
    if (!fs.readFileSync(target).equals(encode(source.text, source))) {
      throw new CommandError('it has changed since it was read, or has bytes that are not text');
    }
    writeBeside(target, encode(text, source));
  } catch (error) {
    throw new CommandError(`cannot write ${file}: ${describeError(error)}`);
  }
}
