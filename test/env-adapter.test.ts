import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLocator } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { json } from '@pathspan/json';
import env from '../examples/env-adapter/env.mjs';

const text = readFileSync(join(__dirname, '../examples/env-adapter/sample.env'), 'utf8');

test('the example adapter passes the conformance check', () => {
  const samples = [
    { text, filename: '.env' },
    { text: "A = 'x y' # c\nB=\n", filename: '.env.local', values: [{ A: 'x y', B: '' }] },
  ];
  expect(checkAdapter(env(), { samples })).toEqual([]);
});

test('a custom adapter gets paths into strings for free', () => {
  const source = createLocator({ adapters: [env(), json()] }).parse(text, { filename: 'a.env' });
  expect(source.locate('FEATURES.beta')).toMatchObject({ match: 'exact', line: 4, column: 27 });
});
