// What users install: packed tarballs and the git repository, each in an empty folder elsewhere.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PACKAGES = fs.readdirSync(join(ROOT, 'packages'));
const scratch = fs.mkdtempSync(join(tmpdir(), 'pathspan-packages-'));

const manifest = (name) =>
  JSON.parse(fs.readFileSync(join(ROOT, 'packages', name, 'package.json')));
const tarball = (name) => join(scratch, `pathspan-${name}-${manifest(name).version}.tgz`);
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

function install(...specs) {
  const folder = fs.mkdtempSync(join(scratch, 'user-'));
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...specs);
  return folder;
}

before(() => run(ROOT, 'node', 'scripts/pack/pack.mjs', '--out', scratch));
after(() => fs.rmSync(scratch, { recursive: true, force: true }));

for (const name of PACKAGES) {
  test(`@pathspan/${name} is clean under publint and attw, with a README and the licence`, () => {
    run(scratch, tool('publint'), 'run', tarball(name), '--strict');
    run(scratch, tool('attw'), tarball(name));
    const files = run(scratch, 'tar', 'tzf', tarball(name)).split('\n');
    assert.ok(files.includes('package/README.md') && files.includes('package/LICENSE'));
  });

  test(`@pathspan/${name} has keywords, source maps, and the files that its README links to`, () => {
    const files = run(scratch, 'tar', 'tzf', tarball(name)).split('\n');
    const readme = run(scratch, 'tar', 'xzOf', tarball(name), 'package/README.md');
    const prose = readme.replace(/^```.*?^```$|`[^`\n]*`/gms, '');
    const linked = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link);
    const isPacked = (link) =>
      files.some((file) => `${file}/`.startsWith(join('package', link, '/')));
    assert.deepEqual(
      linked.filter((link) => !isPacked(link)),
      [],
    );
    assert.ok(files.some((file) => /js\.map$/.test(file)));
    assert.ok(manifest(name).keywords.length > 0);
  });
}

const FORMATS = {
  yaml: { text: 'x: 0\na: 1\n', brings: ['js-yaml', 'yaml'] },
  json: { text: '{ // comment\n"a": 1}', brings: ['@humanwhocodes/momoa'] },
  hcl: { text: 'x = 0\na = 1\n', brings: ['@cdktf/hcl2json'] },
  toml: { text: 'x = 0\na = 1\n', brings: [] },
  csv: { text: 'a,b\n1,2\n', path: '[0].a', brings: [] },
};

for (const [format, { text, path = 'a', brings }] of Object.entries(FORMATS)) {
  test(`${format} alone works from ESM and CommonJS, and brings no other format`, () => {
    const folder = install(tarball('core'), tarball(format));
    const use = `const locator = core.createLocator({ adapters: [adapter.${format}()] });
      const source = locator.parse(${JSON.stringify(text)}, { filename: 'a.${format}' });
      console.log(source.locate('${path}').line);`;
    const programs = {
      'use.mjs': `import * as core from '@pathspan/core';
        import * as adapter from '@pathspan/${format}';`,
      'use.cjs': `const core = require('@pathspan/core');
        const adapter = require('@pathspan/${format}');`,
    };
    for (const [file, imports] of Object.entries(programs)) {
      fs.writeFileSync(join(folder, file), `${imports}\n${use}`);
      // As in jest, which cannot require an ES module either.
      assert.equal(run(folder, 'node', '--no-experimental-require-module', file), '2\n');
    }
    const installed = Object.values(FORMATS)
      .flatMap((other) => other.brings)
      .filter((library) => fs.existsSync(join(folder, 'node_modules', library)));
    assert.deepEqual(installed, brings);
  });
}

test('every library loads from ESM and from CommonJS', () => {
  const libraries = PACKAGES.filter((name) => name !== 'cli');
  const folder = install(...libraries.map(tarball));
  for (const name of [...libraries, 'core/adapter', 'core/testing']) {
    const names = (load) =>
      run(
        folder,
        'node',
        '--no-experimental-require-module',
        '-e',
        `Promise.resolve(${load}('@pathspan/${name}')).then((all) => console.log(Object.keys(all).filter((key) => key !== 'default').sort()))`,
      );
    assert.equal(names('require'), names('import'), name);
  }
});

test('snyk-compat stands in for the original under its name', () => {
  const libraries = ['core', 'yaml', 'json', 'hcl'].map(tarball);
  const folder = install(...libraries, `@snyk/cloud-config-parser@file:${tarball('snyk-compat')}`);
  const program = `require('@snyk/cloud-config-parser/dist/yaml-parser');
    const { issuesToLineNumbers, CloudConfigFileTypes } = require('@snyk/cloud-config-parser');
    console.log(issuesToLineNumbers('a:\\n  b: 1\\n', CloudConfigFileTypes.YAML, ['a', 'b']));`;
  assert.equal(run(folder, 'node', '-e', program), '2\n');
});

function checkCommand(folder) {
  fs.cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  const pathspan = (...args) => run(folder, 'node_modules/.bin/pathspan', ...args);
  const image = 'spec.template.spec.containers[web].image';
  assert.match(pathspan('locate', 'examples/deployment.yaml', image), /yaml:17:11\n$/);
  assert.ok(JSON.parse(pathspan('convert', 'examples/infra/main.tf', '--to', 'json')).module.net);
  const adapter = ['--adapter', 'examples/env-adapter/env.mjs'];
  assert.equal(pathspan('get', 'examples/env-adapter/sample.env', 'PORT', ...adapter), '8080\n');
  fs.writeFileSync(join(folder, 'schema.json'), '{ "required": ["kind"] }');
  pathspan('validate', 'examples/*.yaml', '--schema', 'schema.json');
}

test('the command runs from its tarball alone, with the notices of what it bundles', () => {
  const folder = install(tarball('cli'));
  checkCommand(folder);
  const notices = join(folder, 'node_modules/@pathspan/cli/dist/THIRD-PARTY-NOTICES.txt');
  assert.match(fs.readFileSync(notices, 'utf8'), /@cdktf\/hcl2json .*MPL-2\.0/);
});

test('the command installs from the last commit of the git repository', () => {
  checkCommand(install(`git+${pathToFileURL(ROOT).href}`));
});
