// Usage: npm run compare -- [FOLDER...]. Bundles compare.ts with the packages' source, and runs it.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outfile = path('../node_modules/.cache/compare.cjs');
buildSync({
  entryPoints: [path('compare.ts')],
  tsconfig: path('../../../tsconfig.json'),
  define: { __dirname: JSON.stringify(path('../../../scripts/corpus')) },
  external: ['@cdktf/hcl2json', '@snyk/cloud-config-parser'],
  platform: 'node',
  bundle: true,
  outfile,
});
await createRequire(import.meta.url)(outfile).compare(process.argv.slice(2));
