// Publishes each tarball of `npm run pack` whose version the registry does not have yet.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKED = fileURLToPath(new URL('../../packed', import.meta.url));

for (const file of readdirSync(PACKED).filter((name) => name.endsWith('.tgz'))) {
  const tarball = join(PACKED, file);
  const manifest = execFileSync('tar', ['-xzOf', tarball, 'package/package.json']);
  const { name, version } = JSON.parse(manifest);
  const known = spawnSync('npm', ['view', `${name}@${version}`, 'version'], { encoding: 'utf8' });
  if (known.stdout.trim() === version) continue;
  execFileSync('npm', ['publish', tarball, '--access', 'public'], { stdio: 'inherit' });
}
