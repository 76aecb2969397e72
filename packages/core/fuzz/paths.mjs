// Fuzzes the path parser and the resolver of the built package: node fuzz/paths.mjs [SECONDS] [SEED]
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createLocator, formatPath, parsePath } from '../dist/esm/index.js';
import { yaml } from '../../yaml/dist/esm/index.js';

const [seconds = 60, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);

const source = createLocator({ adapters: [yaml()] }).parse(`
a: &a {a: [1, {name: a, b: {"0": 1}}], a.b: {b: 2}, "": 3, a/b: 4, "*": 5}
b: {<<: *a, b: '{"a": [0]}', input: !If [a, b]}
---
- {a: b, b: [[0]]}
`);

const pieces = [
  ...`ab01.[]'"\\*=/~#$ %-\n😀`,
  ...['.a', '.b', '[0]', '[1]', '[a]', '[a=b]', '[*]', '.**', '/a', '/b', '~1', '%2F', '\\u0061'],
  ...['input', 'Fn::If', '[DocId: 1]', "['a']", '["a.b"]', '\ud800'],
];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 });

function check(path) {
  let segments;
  try {
    segments = parsePath(path);
  } catch (error) {
    assert.equal(error.code, 'MALFORMED_PATH');
    assert.ok(error.details.offset <= path.length);
    return;
  }
  if (typeof path === 'string') assert.deepEqual(parsePath(formatPath(segments)), segments);
  const found = source.locate(path);
  assert.equal(found.match === 'exact', found.missing === '');
  const all = source.locateAll(path);
  if (found.match === 'exact') assert.ok(all.length > 0);
  for (const { path: literal, document, value } of [found, ...all]) {
    assert.deepEqual(source.locate(formatPath(literal), { document }).value, value);
  }
}

const { failed, numRuns, counterexample, errorInstance } = fc.check(
  fc.property(fc.oneof(text, fc.array(fc.oneof(text, fc.nat(2)), { maxLength: 4 })), check),
  { seed, numRuns: Infinity, interruptAfterTimeLimit: seconds * 1000 },
);
console.log(`${numRuns} paths, seed ${seed}`);
if (failed) {
  console.error(JSON.stringify(counterexample?.[0]), errorInstance);
  process.exitCode = 1;
}
