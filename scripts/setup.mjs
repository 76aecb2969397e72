// Installs and builds what is missing or stale. With --command it does only what the command needs,
// and with --install it builds nothing. It prints to standard error alone, so that `npm start`
// leaves standard output to the command.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// `prepare` is for `npm install git+…`. pnpm also runs it, in the middle of the install below.
if (process.argv.includes('--prepare') && process.env.npm_config_user_agent?.startsWith('pnpm')) {
  process.exit(0);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
const isCommandOnly = process.argv.includes('--command');

/** Someone who only wants the command sees a tool's output only if that tool fails. */
function run(program, args, options) {
  // An outer `npm install --global` hands its flags down, and they would redirect this install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|location|omit|install_links|dry_run)$/i.test(name),
  );
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    stdio: isCommandOnly ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2],
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: {
      ...Object.fromEntries(inherited),
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
    },
    ...options,
  });
  if (status === 0) return;
  const said = [stdout, stderr, error?.message].filter(Boolean).join('\n');
  console.error(`${said}\nsetup: ${program} ${args.join(' ')} failed`.trimStart());
  process.exit(status ?? 1);
}

function pnpm(...args) {
  run('npx', ['--yes', packageManager, ...args], { shell: process.platform === 'win32' });
}

function install(...filters) {
  // Over an older install, pnpm may leave the tools unlinked at the root. A new one takes seconds.
  rmSync('node_modules', { recursive: true, force: true });
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  pnpm('install', ...flags, ...filters);
}

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !['node_modules', 'dist', 'test', '.turbo'].includes(name))
    .flatMap((name) => filesUnder(join(path, name)));
}

/** A piece of work. It is done if it last ran on the same `inputs` and its `outputs` are still there. */
function step(name, inputs, outputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  const stamp = join('node_modules', `.pathspan-${name}`);
  const isDone = [stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === digest;
  const ensure = (action) => {
    if (isDone) return;
    action();
    writeFileSync(stamp, digest);
  };
  return { isDone, ensure };
}

const packages = readdirSync('packages')
  .map((name) => join('packages', name))
  .filter((folder) => existsSync(join(folder, 'package.json')));
const lock = ['pnpm-lock.yaml', 'pnpm-workspace.yaml'];
const settings = readdirSync('.').filter((name) => name.startsWith('tsconfig'));
const sources = [...lock, ...settings, 'scripts', ...packages];
const builds = packages.map((folder) => join(folder, 'dist'));

const fullInstall = step('install', lock, ['node_modules/.bin']);
const fullBuild = () => step('build', sources, builds);

if (process.argv.includes('--install')) {
  fullInstall.ensure(install);
} else if (!isCommandOnly) {
  fullInstall.ensure(install);
  fullBuild().ensure(() => pnpm('exec', 'turbo', 'run', 'build', '--output-logs=errors-only'));
} else if (!fullBuild().isDone) {
  // The command is bundled from the libraries' source, so none of them has to be compiled.
  step('command', sources, ['packages/cli/dist/pathspan.cjs']).ensure(() => {
    console.error('Building pathspan…');
    if (!fullInstall.isDone) {
      step('command-install', lock, []).ensure(() => install('--filter=@pathspan/cli...'));
    }
    run(process.execPath, ['build.mjs'], { cwd: 'packages/cli' });
  });
}
