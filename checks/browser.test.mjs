import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { chromiumPath, FLAGS } from './browser-launch.mjs';

test('the built libraries locate in each format, trace Terraform and validate in a browser', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'pathspan-browser-'));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  await build({
    entryPoints: [fileURLToPath(new URL('browser-page.mjs', import.meta.url))],
    outfile: join(folder, 'page.js'),
    bundle: true,
    platform: 'browser',
    // Resolve as a user's bundler would, without this repository's path mapping.
    tsconfigRaw: {},
  });
  const page = join(folder, 'index.html');
  writeFileSync(
    page,
    `<!doctype html><meta charset="utf-8"><body>
     <script>onerror = (message) => { document.body.textContent = message; };</script>
     <script src="page.js"></script>`,
  );

  const dom = execFileSync(
    chromiumPath(),
    [
      ...FLAGS,
      `--user-data-dir=${join(folder, 'profile')}`,
      '--dump-dom',
      pathToFileURL(page).href,
    ],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'], timeout: 120_000 },
  );
  const files = ['a.yaml', 'broken.yaml', 'a.json', 'a.json5', 'a.tf', 'a.toml', 'a.csv', 'a.md'];
  assert.deepEqual(/<body>(.*)<\/body>/s.exec(dom)[1].trim().split(';'), [
    ...files.map((file) => `${file} exact 2:3 true`),
    'traced to infra/terraform.tfvars exact 2:1',
    'invalid at line 2',
  ]);
});
