// A package's README links to pages elsewhere in the repository, which its tarball would lack.
import { copyFileSync, cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';

/** Code, which stays as it is, or the target of a relative link. */
const CODE_OR_LINK = /^```.*?^```$|`[^`\n]*`|(?<=\]\()(?![a-z]+:|#)([^)#\s]+)/gms;

/** A page's text with each relative link replaced. `replace` gets the target's path from the root. */
export function withLinks(root, page, replace) {
  return readFileSync(join(root, page), 'utf8').replace(CODE_OR_LINK, (text, target) =>
    target ? replace(posix.join(posix.dirname(page), target)) : text,
  );
}

/** Copies a file of the repository into `manual`, with all the files that its links lead to. */
export function copyLinked(root, file, manual, copied = new Set()) {
  if (copied.has(file)) return;
  copied.add(file);
  const [from, to] = [join(root, file), join(manual, file)];
  if (statSync(from).isDirectory()) {
    const filter = (path) => !/(^|[\\/])(node_modules|dist)$/.test(path);
    return cpSync(from, to, { recursive: true, filter });
  }
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, to);
  if (file.endsWith('.md')) withLinks(root, file, (next) => copyLinked(root, next, manual, copied));
}
