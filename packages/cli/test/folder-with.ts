import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const COMMAND = join(__dirname, '../dist/pathspan.cjs');
const folders: string[] = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true })));

/** A temporary folder with these files, and a way to run the command in it. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'pathspan-')));
  folders.push(folder);
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  }
  const run = (args: string[], input = '', cwd = '.', variables = {}) => {
    const env = { ...process.env, NO_COLOR: '1', ...variables };
    const options = { cwd: path(cwd), input, env, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
    return { status, stdout, stderr };
  };
  return { path, run };
}
