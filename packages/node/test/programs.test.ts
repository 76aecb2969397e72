import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { findProgram, runProgram, withTemporaryFolder } from '@pathspan/node';
import { folderWith } from '../../cli/test/folder-with.js';

const node = (code: string, ...args: string[]) =>
  [process.execPath, ['-e', code, ...args]] as const;

test('a program gets its arguments without a shell, and a failure is a result', async () => {
  const program = node('console.log(process.argv[1]); process.exit(3)', '$(echo x) *');
  expect(await runProgram(...program)).toEqual({ status: 3, stdout: '$(echo x) *\n', stderr: '' });
});

test('a program that never ends is stopped', async () => {
  await expect(runProgram(...node('setInterval(() => {}, 9)'), { timeout: 50 })).rejects.toThrow(
    /did not finish/,
  );
});

test('a program is found by its path, and a file that cannot be run is not', () => {
  expect(findProgram(process.execPath)).toBe(process.execPath);
  expect(findProgram(__filename)).toBeUndefined();
});

test('a temporary folder goes when its work fails', async () => {
  let made = '';
  const work = async (folder: string) => {
    fs.writeFileSync(join((made = folder), 'a'), '');
    throw new Error('failed');
  };
  await expect(withTemporaryFolder(work)).rejects.toThrow('failed');
  expect(fs.existsSync(made)).toBe(false);
});

test.each(['SIGINT', 'SIGTERM'] as const)('a trace leaves no folder after %s', async (signal) => {
  const { path } = folderWith({
    'chart/Chart.yaml': 'apiVersion: v2\nname: a\nversion: 1.0.0\n',
    'chart/templates/a.yaml': 'a: 1\n',
    'tmp/.keep': '',
    // This stand-in answers questions about itself, and never finishes a render.
    helm: '#!/bin/sh\ncase "$*" in version*|*--help*) echo v4.0.0;; *) exec sleep 60;; esac\n',
  });
  fs.chmodSync(path('helm'), 0o755);
  const command = join(__dirname, '../../cli/dist/pathspan.cjs');
  const env = { ...process.env, TMPDIR: path('tmp'), PATHSPAN_HELM: path('helm') };
  const child = spawn(process.execPath, [command, 'trace', path('chart'), 'a'], { env });
  const ended = once(child, 'exit');
  while (child.exitCode === null && fs.readdirSync(path('tmp')).length === 1) {
    await new Promise((resume) => setTimeout(resume, 10));
  }
  child.kill(signal);
  expect(await ended).toEqual([null, signal]);
  expect(fs.readdirSync(path('tmp'))).toEqual(['.keep']);
});
