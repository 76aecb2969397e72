// Bundles the command into dist/. Large libraries get files of their own, which load on first use,
// so that a run pays only for the format and the command that it needs.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { notices } from './notices.mjs';

const LAZY = /^(yaml|js-yaml\/browser|@humanwhocodes\/momoa|toml-eslint-parser|tinyglobby)$/;

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minify: true,
  metafile: true,
  logLevel: 'warning',
  tsconfig: '../../tsconfig.json',
  // hcl2json asks for this module only where the global is missing.
  external: ['performance'],
};

/** File name in dist/vendor → the library's entry. */
const vendored = new Map();

function vendor(name, resolveDir) {
  const file = `${name.replace(/^@.*?\/|\/.*/g, '')}.cjs`;
  vendored.set(file, createRequire(join(resolveDir, 'any.js')).resolve(name));
  return file;
}

/**
 * A module whose exports are getters that load the real one, with the names that `entry` exports.
 * One that is imported with `import()` is late already, and has no `entry`.
 */
function standIn(path, entry) {
  if (!entry) return `module.exports = require(${JSON.stringify(path)});`;
  const names = Object.keys(createRequire(import.meta.url)(entry));
  return `let real;
    for (const name of ${JSON.stringify(names)}) {
      const get = () => (real ??= require(${JSON.stringify(path)}))[name];
      Object.defineProperty(exports, name, { enumerable: true, get });
    }`;
}

const loadOnUse = {
  name: 'load-on-use',
  setup(bundler) {
    bundler.onResolve({ filter: /.*/, namespace: 'stand-in' }, ({ path }) => ({
      path,
      external: true,
    }));
    bundler.onResolve({ filter: /^@cdktf\/hcl2json$/ }, ({ path, resolveDir }) => ({
      path: `./vendor/${vendor(path, resolveDir)}`,
      namespace: 'stand-in',
    }));
    bundler.onResolve({ filter: /^@pathspan\// }, ({ path, kind }) => {
      if (kind !== 'dynamic-import') return undefined;
      const name = path.slice('@pathspan/'.length);
      vendored.set(`${name}.cjs`, resolve('..', name, 'src/index.ts'));
      return { path: `./vendor/${name}.cjs`, namespace: 'stand-in' };
    });
    bundler.onResolve({ filter: LAZY }, ({ path, resolveDir }) => {
      const file = vendor(path, resolveDir);
      return { path: `./vendor/${file}`, namespace: 'stand-in', pluginData: vendored.get(file) };
    });
    // commander needs it only for subcommands that are programs, and it loads much of Node.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({
      path,
      namespace: 'stand-in',
      pluginData: path,
    }));
    bundler.onLoad({ filter: /.*/, namespace: 'stand-in' }, ({ path, pluginData }) => ({
      contents: standIn(path, pluginData),
    }));
  },
};

const re2js = vendor('re2js', resolve('../schema'));

/** The schema package needs re2js only for Go's patterns. Both files are in dist/vendor. */
const loadRe2jsOnUse = {
  name: 'load-re2js-on-use',
  setup(bundler) {
    bundler.onResolve({ filter: /^re2js$/ }, () => ({ path: `./${re2js}`, namespace: 'stand-in' }));
    bundler.onResolve({ filter: /.*/, namespace: 'stand-in' }, ({ path }) => ({
      path,
      external: true,
    }));
    bundler.onLoad({ filter: /.*/, namespace: 'stand-in' }, ({ path }) => ({
      contents: standIn(path, vendored.get(re2js)),
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
const command = await build({
  ...shared,
  entryPoints: ['src/main.ts'],
  outfile: 'dist/pathspan.cjs',
  banner: { js: '#!/usr/bin/env node' },
  define: { PATHSPAN_VERSION: JSON.stringify(version) },
  sourcemap: true,
  plugins: [loadOnUse],
});
chmodSync('dist/pathspan.cjs', 0o755);

const libraries = await build({
  ...shared,
  entryPoints: [...vendored].map(([file, entry]) => ({ in: entry, out: file.slice(0, -4) })),
  outdir: 'dist/vendor',
  plugins: [loadRe2jsOnUse],
  outExtension: { '.js': '.cjs' },
});

// hcl2json looks for its wasm one folder above the running file.
const hcl2json = vendored.get('hcl2json.cjs');
if (hcl2json) copyFileSync(join(dirname(hcl2json), '..', 'main.wasm.gz'), 'dist/main.wasm.gz');

const inputs = [command, libraries].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(inputs));
