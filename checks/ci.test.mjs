// What other projects run in their CI: the GitHub action and the pre-commit hook, from the last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const scratch = fs.mkdtempSync(join(tmpdir(), 'pathspan-ci-'));
const [action, sample] = [join(scratch, 'the action'), join(scratch, 'sample')];

const HOSTILE_NAME = '-$(touch ran) `touch ran`.yaml';
const FILES = {
  'config/good.yaml': 'port: 80\n',
  'config/two words.yaml': 'name: a\nport: eighty\n',
  [HOSTILE_NAME]: 'port: x\n',
  'schema.json': '{ "properties": { "port": { "type": "integer" } } }',
  'infra/main.tf': 'variable "acl" {}\nresource "a_b" "c" {\n  acl = var.acl\n}\n',
  'prod.tfvars': '\nacl = "public"\n',
  'findings.json': '{ "file": "infra", "path": "a_b.c.acl", "message": "open" }',
};

before(() => {
  execFileSync('git', ['clone', '--quiet', ROOT, action]);
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(dirname(join(sample, name)), { recursive: true });
    fs.writeFileSync(join(sample, name), text);
  }
  execFileSync('git', ['init', '--quiet'], { cwd: sample });
  execFileSync('git', ['add', '.'], { cwd: sample });
});
after(() => fs.rmSync(scratch, { recursive: true, force: true }));

/** Runs the steps of action.yml as GitHub's runner does, and gives the last one's result. */
function runAction(given) {
  const { inputs, runs } = parse(fs.readFileSync(join(action, 'action.yml'), 'utf8'));
  const fill = (text) =>
    text.replace(/\$\{\{ inputs\.(\S+) \}\}/g, (_, key) => given[key] ?? inputs[key].default ?? '');
  const RUNNER_TEMP = fs.mkdtempSync(join(scratch, 'runner-'));
  const GITHUB_PATH = join(RUNNER_TEMP, 'path');
  fs.writeFileSync(GITHUB_PATH, '');
  let result;
  for (const { run, env = {}, 'working-directory': folder = '.' } of runs.steps) {
    assert.doesNotMatch(run, /\$\{\{/, 'an input must not become a part of the script');
    const added = fs.readFileSync(GITHUB_PATH, 'utf8').split('\n').filter(Boolean);
    result = spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', run], {
      cwd: join(sample, fill(folder)),
      encoding: 'utf8',
      env: {
        ...process.env,
        ...Object.fromEntries(Object.entries(env).map(([name, text]) => [name, fill(text)])),
        ...{ GITHUB_ACTION_PATH: action, GITHUB_PATH, RUNNER_TEMP },
        PATH: [...added, process.env.PATH].join(delimiter),
      },
    });
    if (result.status !== 0) break;
  }
  return result;
}

test('the action installs the command, and passes valid files', () => {
  const { status, stderr } = runAction({});
  assert.equal(status, 0, stderr);
});

test('the action validates against a schema, and takes each line as one name', () => {
  const files = `config/two words.yaml\n${HOSTILE_NAME}\n`;
  const { status, stdout, stderr } = runAction({ files, schema: 'schema.json' });
  assert.equal(status, 1, stderr);
  assert.match(stdout, /^::error file=config\/two words\.yaml,line=2,.*\n::error file=-\$\(touch/);
  assert.ok(!fs.existsSync(join(sample, 'ran')));
});

test('the action traces findings, and writes the report to a file', () => {
  const { status, stderr } = runAction({
    command: 'annotate',
    findings: 'findings.json',
    trace: 'infra',
    args: '--var-file=prod.tfvars',
    output: 'line',
    'output-file': 'report.txt',
  });
  assert.equal(status, 1, stderr);
  assert.match(
    fs.readFileSync(join(sample, 'report.txt'), 'utf8'),
    /^prod\.tfvars:2:1: error: open/,
  );
});

test('the action names an input that is missing', () => {
  const { status, stderr } = runAction({ command: 'annotate' });
  assert.deepEqual([status, stderr], [2, 'pathspan: annotate needs the input "findings"\n']);
});

test('pre-commit installs the hook, which reports a broken file and no other', () => {
  fs.writeFileSync(join(sample, 'config/broken.json'), '{\n  "a": 1\n  "b": 2\n}\n');
  const files = ['config/good.yaml', 'config/broken.json', 'infra/main.tf'];
  const args = ['try-repo', action, 'validate', '--files', ...files];
  const { status, stdout, error } = spawnSync('pre-commit', args, {
    cwd: sample,
    encoding: 'utf8',
  });
  assert.ifError(error);
  assert.equal(status, 1, stdout);
  assert.match(stdout, /^config\/broken\.json:\d+:\d+: error: /m);
  assert.doesNotMatch(stdout, /good\.yaml|main\.tf/);
});
