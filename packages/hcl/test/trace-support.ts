import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { traceTerraform } from '@pathspan/hcl';
import { mark } from '../../../test/marked.js';
import { locator } from './support.js';

export type Tree = Record<string, string>;

/** The files below a folder of the tests, as if it were called `infra`. */
export function treeOf(folder: string): Tree {
  const root = join('packages/hcl/test', folder);
  const files = readdirSync(root, { recursive: true }).filter((name) => /\.\w+$/.test(name));
  return Object.fromEntries(
    files.map((name) => [
      `infra/${name.replaceAll('\\', '/')}`,
      readFileSync(join(root, name), 'utf8'),
    ]),
  );
}

export function readerOf(tree: Tree) {
  return {
    list: (folder: string) =>
      Object.keys(tree)
        .filter((file) => file.startsWith(`${folder}/`))
        .map((file) => file.slice(folder.length + 1).split('/')[0]),
    read: (file: string) => tree[file]?.replace('▶', ''),
  };
}

/** A text stands for a folder that has only `main.tf`. A plan may be given as an object. */
export function tracerOf(files: Tree | string, { plan, ...options } = {}) {
  const tree = typeof files === 'string' ? { 'infra/main.tf': files } : files;
  const content = typeof plan === 'object' ? JSON.stringify(plan) : plan;
  return traceTerraform('infra', {
    locator,
    files: readerOf(tree),
    plan: plan && { file: 'plan.json', content },
    ...options,
  });
}

/** The path leads to the one `▶` among the files. */
export function expectOrigin(
  files: Tree | string,
  path,
  { match = 'exact', fromPlan, ...options } = {},
) {
  const tree = typeof files === 'string' ? { 'infra/main.tf': files } : files;
  const trace = tracerOf(tree, options).trace(path, { fromPlan });
  const marked = Object.entries(tree).find(([, text]) => text.includes('▶'));
  expect([trace.file, mark(trace.source.text, trace.location), trace.location.match]).toEqual([
    ...marked,
    match,
  ]);
  return trace;
}

export function trailOf({ trail }) {
  return trail.map(({ role, file, range }) => `${role} ${file}:${range.start.line}`);
}
