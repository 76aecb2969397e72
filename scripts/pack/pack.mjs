// npm run pack -- [--out FOLDER] [--repository ADDRESS]
// Makes a tarball of each package that npm can install or publish. With the address of the
// repository, the READMEs link to it. Without one, each tarball carries the pages that it links to.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { copyLinked, withLinks } from './readme-links.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const { values } = parseArgs({
  options: { out: { type: 'string' }, repository: { type: 'string' } },
});
const { repository = process.env.PATHSPAN_REPOSITORY } = values;
const out = values.out ? resolve(process.env.INIT_CWD ?? '.', values.out) : join(ROOT, 'packed');

const manifests = new Map(
  fs.readdirSync(join(ROOT, 'packages')).map((name) => {
    const text = fs.readFileSync(join(ROOT, 'packages', name, 'package.json'), 'utf8');
    return [`packages/${name}`, JSON.parse(text)];
  }),
);
const versions = new Map([...manifests.values()].map(({ name, version }) => [name, version]));

/** The manifest that users get: with real version ranges, and without what only builds it. */
function published(folder, manifest) {
  const ranges = Object.entries(manifest.dependencies ?? {}).map(([name, range]) => [
    name,
    range.startsWith('workspace:') ? `^${versions.get(name)}` : range,
  ]);
  const addresses = repository && {
    repository: { type: 'git', url: `git+${repository}.git`, directory: folder },
    homepage: `${repository}#readme`,
    bugs: `${repository}/issues`,
  };
  return {
    ...manifest,
    ...addresses,
    dependencies: ranges.length > 0 ? Object.fromEntries(ranges) : undefined,
    files: repository ? manifest.files : [...manifest.files, 'manual'],
    scripts: undefined,
    devDependencies: undefined,
  };
}

function stage(folder, manifest, staged) {
  for (const name of manifest.files) {
    fs.cpSync(join(ROOT, folder, name), join(staged, name), { recursive: true });
  }
  const copied = new Set();
  const readme = withLinks(ROOT, `${folder}/README.md`, (file) => {
    if (repository) return `${repository}/blob/HEAD/${file}`;
    copyLinked(ROOT, file, join(staged, 'manual'), copied);
    return `manual/${file}`;
  });
  fs.writeFileSync(join(staged, 'README.md'), readme);
  fs.copyFileSync(join(ROOT, 'LICENSE'), join(staged, 'LICENSE'));
  const text = JSON.stringify(published(folder, manifest), null, 2);
  fs.writeFileSync(join(staged, 'package.json'), `${text}\n`);
  return staged;
}

const scratch = fs.mkdtempSync(join(tmpdir(), 'pathspan-pack-'));
try {
  fs.mkdirSync(out, { recursive: true });
  for (const old of fs.readdirSync(out).filter((name) => /^pathspan-.*\.tgz$/.test(name))) {
    fs.rmSync(join(out, old));
  }
  const staged = [...manifests].map(([folder, one]) => stage(folder, one, join(scratch, folder)));
  const names = execFileSync('npm', ['pack', '--silent', ...staged], {
    cwd: out,
    encoding: 'utf8',
    shell: process.platform === 'win32',
  });
  for (const name of names.trim().split('\n')) console.log(join(out, name.trim()));
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
