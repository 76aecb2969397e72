import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { parse } from '@cdktf/hcl2json';
import { toTerraformJson } from '@pathspan/hcl';
import { buildSync } from 'esbuild';
import { TERRAFORM } from './terraform.js';

test("gives exactly hcl2json's output", async () => {
  expect(await toTerraformJson(TERRAFORM)).toEqual(await parse('main.tf', TERRAFORM));
});

test.each(['a = = 1', 'a {}\na "b" {}'])(
  '%j is refused with the name of the file',
  async (text) => {
    await expect(toTerraformJson(text, { filename: 'net.tf' })).rejects.toMatchObject({
      code: 'UNREADABLE_INPUT',
      message: expect.stringMatching(/^net\.tf:/),
    });
  },
);

test('deep nesting is a limit, and later calls still work', async () => {
  const deep = toTerraformJson(`a = ${'['.repeat(100_000)}`);
  await expect(deep).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  expect(await toTerraformJson('a = 1')).toEqual({ a: 1 });
});

test('a browser bundle leaves hcl2json out, and says so when it is asked for', async () => {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [join(__dirname, '../src/index.ts')],
    tsconfig: join(__dirname, '../../../tsconfig.json'),
    platform: 'browser',
    globalName: 'bundle',
    bundle: true,
    write: false,
    metafile: true,
  });
  const packages = Object.entries(metafile.inputs).filter(
    ([file, { bytes }]) => file.includes('node_modules') && bytes > 0,
  );
  expect(packages).toEqual([]);
  const bundle = runInNewContext(`${outputFiles[0].text}; bundle`, { TextDecoder, TextEncoder });
  expect(bundle.hcl().name).toBe('hcl');
  await expect(bundle.toTerraformJson('a = 1')).rejects.toMatchObject({
    message: expect.stringContaining('needs Node.js'),
  });
});
