// node fuzz/trace.mjs [EXPRESSIONS] [SEED]
// Plans random expressions with the real terraform, and checks that no exact trace is at another
// literal than the planned one. Every literal is unique. It needs the built packages.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createLocator } from '@pathspan/core';
import { hcl, traceTerraform } from '@pathspan/hcl';

const [count = 1000, firstSeed = 1] = process.argv.slice(2).map(Number);
let seed = firstSeed;
let literals = 0;
const random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
const pick = (...choices) => choices[Math.floor(random() * choices.length)];
const literal = () => `"@${pick('a', 'm', 'z')}${literals++}"`;
const key = () => pick('a', 'b', 'c');

/** For each type, the ways to write it. The first ends the recursion. */
const FORMS = {
  text: [
    () =>
      pick(literal(), literal(), literal(), 'var.text', 'var.none', 'var.shape.a', 'var.shape.b'),
    (of) => `(${of('truth')} ? ${of('text')} : ${of('text')})`,
    (of) => `${of('map')}${pick(`.${key()}`, `["${key()}"]`)}`,
    (of) => `${of('list')}[${of('number')}]`,
    (of) => `lookup(${of('map')}, "${key()}", ${of('text')})`,
    (of) => `element(${of('list')}, ${of('number')})`,
    (of) => `try(${of('text')}, ${of('text')})`,
    (of) => `coalesce(${pick('""', 'null', of('text'))}, ${of('text')})`,
    (of) => `"\${${of('text')}}"`,
  ],
  list: [
    () => pick(`[${literal()}, ${literal()}]`, `[${literal()}]`, '[]', 'var.list', 'var.set'),
    (of) => `[${of('text')}, ${of('text')}, ${of('text')}]`,
    (of) => `concat(${of('list')}, ${of('list')})`,
    (of) => `${pick('tolist', 'toset')}(${of('list')})`,
    (of) =>
      `[for v in ${of(pick('list', 'map'))} : v if ${pick('true', 'v != null', of('truth'))}]`,
    (of) => `[for k, v in ${of('map')} : v if k != "${key()}"]`,
    (of) => `[${of('map')}, ${of('map')}][*].${key()}`,
    (of) => `(${of('truth')} ? ${of('list')} : ${of('list')})`,
    (of) => `try(${of('list')}, ${of('list')})`,
  ],
  map: [
    () =>
      pick(
        `{ c = ${literal()}, a = ${literal()} }`,
        `{ b = ${literal()} }`,
        'var.map',
        'var.shape',
      ),
    (of) => `{ ${key()} = ${of('text')}, ${key()} = ${of('text')} }`,
    (of) => `merge(${of('map')}, ${pick('null', of('map'), of('map'))})`,
    (of) => `tomap(${of('map')})`,
    (of) => `{ for i, v in ${of('list')} : ["a", "b", "c"][i] => v }`,
    (of) => `(${of('truth')} ? ${of('map')} : ${of('map')})`,
    (of) => `try(${of('map')}, ${of('map')})`,
  ],
  number: [
    () => pick('0', '0', '1', '2', 'var.number'),
    (of) => `length(${of(pick('list', 'map'))})`,
    (of) => `(${of('number')} ${pick('+', '-', '*', '%')} ${of('number')})`,
  ],
  truth: [
    () => pick('true', 'false', 'var.truth'),
    (of) => `(${of('number')} ${pick('<', '>=', '==', '!=')} ${of('number')})`,
    (of) => `(${of('truth')} ${pick('&&', '||')} !${of('truth')})`,
    (of) => `(${of(pick('text', 'list'))} == ${pick('null', '""', '[]', 'var.text')})`,
    (of) => `can(${of(pick('text', 'list'))})`,
    (of) => `contains(keys(${of('map')}), "${key()}")`,
  ],
};
const write = (type, depth) =>
  (depth === 0 ? FORMS[type][0] : pick(...FORMS[type]))((inner) => write(inner, depth - 1));

const VARIABLES = {
  text: ['string', literal()],
  none: ['string', 'null'],
  number: ['number', '"1"'],
  truth: ['bool', '"true"'],
  list: ['list(string)', `[${literal()}, ${literal()}]`],
  set: ['set(string)', `[${literal()}, ${literal()}, ${literal()}]`],
  map: ['map(string)', `{ a = ${literal()}, b = null }`],
  shape: [
    `object({ a = optional(string, ${literal()}), b = optional(string) })`,
    `{ c = ${literal()} }`,
  ],
};
const expressions = Array.from(
  { length: count },
  () => `try(${write(pick('text', 'list', 'map'), pick(1, 2, 3))}, ${literal()})`,
);
const text = [
  ...Object.entries(VARIABLES).map(
    ([name, [type, value]]) => `variable "${name}" {\n type = ${type}\n default = ${value}\n}`,
  ),
  `resource "terraform_data" "all" {\n input = [\n${expressions.join(',\n')}\n]\n}\n`,
].join('\n');

const folder = mkdtempSync(join(tmpdir(), 'pathspan-fuzz-'));
try {
  writeFileSync(join(folder, 'main.tf'), text);
  const options = {
    cwd: folder,
    env: { ...process.env, CHECKPOINT_DISABLE: '1' },
    maxBuffer: 1 << 28,
    encoding: 'utf8',
    stdio: 'pipe',
  };
  execFileSync('terraform', ['plan', '-out', 'saved'], options);
  const planned = JSON.parse(execFileSync('terraform', ['show', '-json', 'saved'], options))
    .resource_changes[0].change.after.input;

  // The tracer does not get the plan, with which it would check its own answers.
  const files = { list: (name) => readdirSync(name), read: (name) => readFileSync(name) };
  const tracer = traceTerraform(folder, { locator: createLocator({ adapters: [hcl()] }), files });
  const tally = { right: 0, undecided: 0, wrong: 0 };
  const check = (value, path) => {
    if (typeof value === 'object') {
      for (const [key, inner] of Object.entries(value ?? {}))
        check(inner, [...path, Array.isArray(value) ? Number(key) : key]);
      return;
    }
    const { match, value: range } = tracer.trace([
      'terraform_data',
      'all',
      'input',
      ...path,
    ]).location;
    const found = /^["${(]*("@\w+")["})]*$/.exec(
      text.slice(range.start.offset, range.end.offset),
    )?.[1];
    const verdict =
      match !== 'exact' || !found ? 'undecided' : found === `"${value}"` ? 'right' : 'wrong';
    tally[verdict]++;
    if (verdict === 'wrong')
      console.log(
        `${expressions[path[0]]}\n  at ${JSON.stringify(path.slice(1))} is ${value}, not ${found}`,
      );
  };
  check(planned, []);
  console.log(tally);
  process.exitCode = tally.wrong > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
