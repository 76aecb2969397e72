// Installs and builds what is missing or stale. Prints to standard error alone, so that
// `npm start` leaves standard output to the command.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// `prepare` is for `npm install git+…`. pnpm also runs it, in the middle of the install below.
if (process.argv.includes('--prepare') && process.env.npm_config_user_agent?.startsWith('pnpm')) {
  process.exit(0);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));

function pnpm(...args) {
  // An outer `npm install --global` hands its flags down, and they would redirect this install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|location|omit|install_links|dry_run)$/i.test(name),
  );
  const { status } = spawnSync('npx', ['--yes', packageManager, ...args], {
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
    env: {
      ...Object.fromEntries(inherited),
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
    },
  });
  if (status !== 0) {
    console.error(`setup: pnpm ${args.join(' ')} failed`);
    process.exit(status ?? 1);
  }
}

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !['node_modules', 'dist', 'test', '.turbo'].includes(name))
    .flatMap((name) => filesUnder(join(path, name)));
}

/** Runs `action` unless it last ran on the same `inputs` and its `outputs` are still there. */
function step(name, inputs, outputs, action) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  const stamp = join('node_modules', `.pathspan-${name}`);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === digest) return;
  action();
  writeFileSync(stamp, digest);
}

const packages = readdirSync('packages')
  .map((name) => join('packages', name))
  .filter((folder) => existsSync(join(folder, 'package.json')));

step('install', ['pnpm-lock.yaml'], [], () =>
  pnpm('install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'),
);
step(
  'build',
  [
    'pnpm-lock.yaml',
    'tsconfig.base.json',
    'tsconfig.library.json',
    'tsconfig.node.json',
    'scripts',
    ...packages,
  ],
  packages.map((folder) => join(folder, 'dist')),
  () => pnpm('exec', 'turbo', 'run', 'build', '--output-logs=errors-only'),
);
