// Runs before a package is packed, in that package's folder, so that no tarball holds a stale build.
import { readFileSync } from 'node:fs';

const { dependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const isLinked = Object.values(dependencies).some((range) => range.startsWith('workspace:'));
if (isLinked && process.env.npm_config_user_agent?.startsWith('npm')) {
  console.error(
    'warning: npm leaves "workspace:" ranges in this tarball, so it will not install. Run "npm run pack" in the root folder instead.',
  );
}
await import('./setup.mjs');
