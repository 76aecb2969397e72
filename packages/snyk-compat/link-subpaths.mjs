// Resolvers that ignore `exports`, such as TypeScript's node10, look for a subpath on disk.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
for (const [subpath, { require }] of Object.entries(exports)) {
  if (!subpath.startsWith('./dist/')) continue;
  const main = posix.relative(subpath, require.default);
  const types = posix.relative(subpath, require.types);
  mkdirSync(subpath, { recursive: true });
  writeFileSync(`${subpath}/package.json`, `${JSON.stringify({ main, types })}\n`);
}
