// Usage: npm run fuzz -- [SECONDS] [SEED]. Bundles fuzz.ts with the packages' source, and runs it.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outfile = path('../node_modules/.cache/fuzz.cjs');
buildSync({
  entryPoints: [path('fuzz.ts')],
  tsconfig: path('../../../tsconfig.json'),
  bundle: true,
  platform: 'node',
  external: ['@cdktf/hcl2json'],
  outfile,
});
createRequire(import.meta.url)(outfile);
