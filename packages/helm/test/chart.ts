import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { pack } from '../src/chart/archive.js';

export const metadata = (name, more = '') =>
  `apiVersion: v2\nname: ${name}\nversion: 1.0.0\n${more}`;

export const archive = (files) =>
  pack(new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

/** Writes files into a folder that is removed after the tests. Call it outside of a test. */
export function folderWith(files) {
  const root = mkdtempSync(join(tmpdir(), 'helm-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content, { mode: name.endsWith('.sh') ? 0o755 : 0o644 });
  }
  return root;
}

/** An answer as its file and the text of its line, after `nearest` or `none` if it is not exact. */
export function shown({ file, source, location }, root) {
  const name = (root ? relative(root, file) : basename(file)).replaceAll('\\', '/');
  const place = `${name}: ${source.lineText(location.line).trim()}`;
  return location.match === 'exact' ? place : `${location.match} ${place}`;
}

export const trailOf = ({ trail }) =>
  trail.map(({ role, file, range }) => `${role} ${basename(file)}:${range.start.line}`);
