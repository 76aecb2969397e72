import { PathspanError } from '@pathspan/core';

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'too many symbolic links',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'no such file',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

/** Why something failed, in plain words. An error of the system loses its code and its path. */
export function reasonOf(error: unknown): string {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code ?? ''] ?? message ?? String(error);
}

/** Puts `action` before the reason. The error's `cause` is the failure without the file's name. */
function fileError(code: PathspanError['code'], action: string, cause: unknown): PathspanError {
  const known = cause instanceof PathspanError ? cause : undefined;
  const message = `${action}: ${reasonOf(cause)}`;
  const { problem, ...details } = known?.details ?? {};
  const named = problem === undefined ? details : { ...details, problem: `${action}: ${problem}` };
  return Object.assign(new PathspanError(known?.code ?? code, message, named), { cause });
}

export function readError(file: string, cause: unknown): PathspanError {
  return fileError('UNREADABLE_INPUT', `cannot read ${file}`, cause);
}

export function writeError(file: string, cause: unknown): PathspanError {
  return fileError('IMPOSSIBLE_EDIT', `cannot write ${file}`, cause);
}
