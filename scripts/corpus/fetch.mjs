// npm run corpus -- [--remote PATTERN]
// Fetches the public test files at their pinned commits. In PATTERN, {owner} and {name} stand for
// those of each repository, so that a mirror or local clones can serve.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { FETCHED_CORPUS } from './folder.cjs';
import { SOURCES } from './sources.mjs';

const LICENCE = /^(licen[sc]e|notice)(\.\w+)?$/i;
const { remote } = parseArgs({
  options: { remote: { type: 'string', default: 'https://github.com/{owner}/{name}.git' } },
}).values;

/** Checks out the part of a repository that a source needs, with the files at its top. */
function checkOut({ repository, commit, from }, folder) {
  // The tests are about exact bytes, so the user's setting for line ends must not apply.
  const settings = ['-c', 'core.autocrlf=false', '-c', 'core.eol=lf'];
  const git = (...args) =>
    execFileSync('git', [...settings, ...args], { cwd: folder, stdio: 'pipe' });
  const [owner, name] = repository.split('/');
  git('init');
  git('remote', 'add', '--', 'origin', remote.replace('{owner}', owner).replace('{name}', name));
  if (from) git('sparse-checkout', 'set', '--cone', from);
  git('fetch', '--depth=1', ...(from ? ['--filter=blob:none'] : []), 'origin', commit);
  git('checkout', commit);
}

/** The content of each regular file below a folder whose path matches. */
function filesIn(folder, wanted) {
  const paths = fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll(sep, '/'))
    .filter((path) => wanted.test(path));
  return new Map(paths.map((path) => [path, fs.readFileSync(join(folder, path))]));
}

function filesOf(source, scratch) {
  const { from = '.', files, rearrange = (same) => same } = source;
  checkOut(source, scratch);
  return [...rearrange(filesIn(join(scratch, from), files)), ...filesIn(scratch, LICENCE)];
}

function fetchInto(folder, source) {
  const stamp = join(folder, '.commit');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === source.commit) return;
  if (fs.existsSync(folder) && !fs.existsSync(stamp)) {
    throw new Error(`${folder} was not made by this command; move it away first`);
  }
  console.error(`corpus: fetching ${source.repository}`);
  const scratch = fs.mkdtempSync(join(tmpdir(), 'pathspan-corpus-'));
  try {
    const files = filesOf(source, scratch);
    fs.rmSync(folder, { recursive: true, force: true });
    // The stamp is empty until the end, so that an interrupted run is repeated.
    for (const [path, content] of [['.commit', ''], ...files, ['.commit', source.commit]]) {
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.writeFileSync(join(folder, path), content);
    }
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

for (const [name, source] of Object.entries(SOURCES)) {
  try {
    fetchInto(join(FETCHED_CORPUS, name), source);
  } catch (error) {
    const cause = String(error.stderr ?? error.message).trim();
    console.error(`corpus: cannot fetch ${source.repository}: ${cause}`);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.error(`corpus: ready in ${FETCHED_CORPUS}`);
