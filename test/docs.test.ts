// Runs the examples of every README and docs page against the built packages.
//   ```js       a whole ES module; a line `expression; // => literal` is checked
//   ```console  lines that start with `$ `, each followed by its output and remarks
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { describeWithHelm } from './real-tools.js';

const ROOT = join(__dirname, '..');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ...fs.readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md'));

const read = (page) => fs.readFileSync(join(ROOT, page), 'utf8');

function blocks(language) {
  return PAGES.flatMap((page) => {
    const text = read(page);
    return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms'))].map(
      ({ 1: code, index }) => [`${page}:${text.slice(0, index).split('\n').length}`, code],
    );
  });
}

let folder;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'pathspan-docs-'));
  fs.cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  fs.mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  fs.symlinkSync(join(ROOT, 'packages'), join(folder, 'node_modules/@pathspan'));
  fs.symlinkSync(join(ROOT, 'packages/report/node_modules/zod'), join(folder, 'node_modules/zod'));
  const command = join(ROOT, 'packages/cli/dist/pathspan.cjs');
  fs.symlinkSync(command, join(folder, 'node_modules/.bin/pathspan'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

let helm;

function run(command, ...args) {
  const PATH = join(folder, 'node_modules/.bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, NO_COLOR: '1', PATHSPAN_HELM: helm };
  return spawnSync(command, args, { cwd: folder, encoding: 'utf8', env });
}

test.each(blocks('js'))('the program at %s gives what it says', (_, code) => {
  const checked = code.replace(/^( *)(\S.*);\s*\/\/ => (.*)$/gm, '$1same(($2), ($3));');
  expect(checked).not.toContain('// =>');
  const program = `import { deepStrictEqual as same } from 'node:assert';\n${checked}`;
  fs.writeFileSync(join(folder, 'example.mjs'), program);
  expect(run(process.execPath, 'example.mjs')).toMatchObject({ status: 0, stderr: '' });
});

function printsWhatIsShown(_, shown) {
  const commands = [...shown.matchAll(/^\$ ((?:.*\\\n)*.*)$/gm)].map(([, command]) => command);
  const printed = commands.map(
    (command) => `$ ${command}\n${run('sh', '-c', `exec 2>&1; ${command}`).stdout}`,
  );
  const trimmed = (text) => text.replace(/ +$/gm, '');
  expect(trimmed(printed.join(''))).toBe(trimmed(shown));
}

const needsHelm = ([, shown]) => shown.includes('examples/chart');
const PRINTS = 'the commands at %s print what is shown';

test.each(blocks('console').filter((block) => !needsHelm(block)))(PRINTS, printsWhatIsShown);

describeWithHelm(4, 'examples that trace a chart', (program) => {
  beforeAll(() => void (helm = program));
  test.each(blocks('console').filter(needsHelm))(PRINTS, printsWhatIsShown);
});

test.each(PAGES)('the links of %s lead to files', (page) => {
  const prose = read(page).replace(/^```.*?^```$|`[^`\n]*`/gms, '');
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !fs.existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test('the adapter that the guide shows is the one under examples', () => {
  expect(read('docs/adapters.md')).toContain(read('examples/env-adapter/env.mjs'));
});
