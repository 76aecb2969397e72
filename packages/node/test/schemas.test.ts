import * as fs from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createLocator } from '@pathspan/core';
import { json } from '@pathspan/json';
import { NotFetchedError, SchemaLoader, type SchemaLoaderOptions } from '@pathspan/node';
import type { Schema } from '@pathspan/schema';

const locator = createLocator({ adapters: [json()] });
const INTEGER = { type: 'integer' };
let folder: string;
let site: string;
let requests: string[];
let pages: Record<string, object | ((response: ServerResponse) => void)>;

const server = createServer(({ url = '' }, response) => {
  requests.push(url);
  const page = pages[url];
  if (typeof page === 'function') page(response);
  else response.writeHead(page ? 200 : 404).end(JSON.stringify(page));
});
beforeAll(async () => {
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => server.close().closeAllConnections());
beforeEach(() => {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'pathspan-')));
  [requests, pages] = [[], {}];
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const path = (name: string) => join(folder, name);
function write(files: Record<string, object>) {
  for (const [name, schema] of Object.entries(files)) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), JSON.stringify(schema));
  }
}
const loader = (options: Partial<SchemaLoaderOptions> = {}) =>
  new SchemaLoader({ locator, cacheFolder: path('cache'), roots: [], ...options });
const expectIntegers = async (schema: Promise<Schema>) =>
  expect((await schema).check('x')).toMatchObject([{ message: 'must be integer' }]);

describe('a reference is found', () => {
  test.each([
    [
      'by $id among the neighbours',
      { 's/parts/any.json': { $id: 'https://b.invalid/v1/n.json', ...INTEGER } },
    ],
    ['by an $id on another host', { 's/any.json': { $id: 'https://c.invalid/v1/n', ...INTEGER } }],
    [
      'by $id in a folder',
      { 'dir/a/b/c/any.json': { $id: 'https://b.invalid/v1/n.json', ...INTEGER } },
    ],
    ['by its path in a folder', { 'dir/b.invalid/v1/n.json': INTEGER, 'dir/n.json': {} }],
  ])('%s', async (_, files) => {
    write({
      's/root.json': { $ref: 'https://b.invalid/v1/n.json' },
      'dir/other.json': {},
      ...files,
    });
    await expectIntegers(loader({ folders: [path('dir')] }).load(path('s/root.json')));
  });
});

describe('a checked file', () => {
  test('names a schema, or a part of one, from its own folder', async () => {
    write({ 'in/s.json': { $defs: { n: INTEGER } } });
    await expectIntegers(loader().loadNamed('./s.json#/$defs/n', path('in/a.yaml')));
  });

  test.each(['../out/s.json', 'link.json', 'refers.json'])(
    'cannot read outside by %s',
    async (reference) => {
      write({ 'out/s.json': INTEGER, 'in/refers.json': { $ref: '../out/s.json' } });
      fs.symlinkSync(path('out/s.json'), path('in/link.json'));
      await expect(loader().loadNamed(reference, path('in/a.yaml'))).rejects.toThrow(
        /is outside the folders/,
      );
      await expectIntegers(
        loader({ folders: [path('out')] }).loadNamed(reference, path('in/a.yaml')),
      );
    },
  );
});

describe('the web', () => {
  test('is asked only for the given schema, unless fetching is allowed', async () => {
    pages = { '/a.json': { $ref: 'b.json' }, '/b.json': INTEGER };
    await expect(loader().loadNamed(`${site}/a.json`)).rejects.toBeInstanceOf(NotFetchedError);
    expect(requests).toEqual([]);
    await expect(loader().load(`${site}/a.json`)).rejects.toThrow(
      /refers to .*b.json, and only local/,
    );
    await expectIntegers(loader({ fetch: true }).loadNamed(`${site}/a.json`));
    // The second request for a.json was answered from the cache.
    expect(requests).toEqual(['/a.json', '/b.json']);
  });

  test('references start from where a redirect ends', async () => {
    pages = {
      '/latest': (response) => response.writeHead(302, { location: '/v2/a.json' }).end(),
      '/v2/a.json': { $ref: 'b.json' },
      '/v2/b.json': INTEGER,
    };
    await expectIntegers(loader({ fetch: true }).load(`${site}/latest`));
  });

  test('an expired copy is renewed, and serves while the server is down', async () => {
    const warnings: string[] = [];
    const load = () => loader({ onWarning: (text) => warnings.push(text) }).load(`${site}/a.json`);
    for (const schema of [{}, INTEGER]) {
      pages['/a.json'] = (response) =>
        response.writeHead(200, { 'cache-control': 'max-age=0' }).end(JSON.stringify(schema));
      await load();
    }
    pages['/a.json'] = (response) => response.destroy();
    await expectIntegers(load());
    expect(warnings).toEqual([expect.stringContaining('an earlier copy is used')]);
  });

  test.each([
    ['/gone.json', {}, /the server answered 404/],
    ['/endless.json', { timeoutMs: 200 }, /took longer than the limit of 0.2 seconds/],
    ['/endless.json', { maxBytes: 100 }, /larger than the limit of 100 bytes/],
    ['/login.json', {}, /login.json:1:1: /],
  ])('%s with %j fails, and is not kept', async (page, limits, cause) => {
    pages = {
      '/endless.json': (response) => response.write(' '.repeat(200)),
      '/login.json': (response) => response.end('<html>'),
    };
    await expect(loader(limits).load(site + page)).rejects.toThrow(cause);
    expect(fs.existsSync(path('cache'))).toBe(false);
  });

  test('may not refer to a local file', async () => {
    write({ 's.json': INTEGER });
    pages = { '/a.json': { $ref: pathToFileURL(path('s.json')).href } };
    await expect(loader().load(`${site}/a.json`)).rejects.toThrow(/may not refer to a local file/);
  });
});
