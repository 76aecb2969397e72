import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { applyEdits } from '@pathspan/core';
import { codeFrame, describeMiss, headRange, printable, unifiedDiff } from '@pathspan/report';
import fc from 'fast-check';
import { locator } from './annotated.js';

function frame(text: string, path: string, options = {}, format = 'yaml') {
  const source = locator.parse(text, { format });
  return codeFrame(source, headRange(source.locate(path), source), options).split('\n');
}

describe('printable', () => {
  test('makes control characters and direction overrides visible', () => {
    expect(printable('a\x1b[2J\n\t\x7f\x9b\u202e\ud800')).toBe(
      String.raw`a\x1b[2J\n\t\x7f\x9b\u202e\ud800`,
    );
  });

  test('leaves other text alone', () => {
    expect(printable('é 日本 👩‍💻 \\n')).toBe('é 日本 👩‍💻 \\n');
  });
});

describe('codeFrame', () => {
  test('marks the entry between its neighbours', () => {
    expect(frame('a: 1\nb:\n  c: 2\n', 'b.c', { label: 'here' })).toEqual([
      '  1 | a: 1',
      '  2 | b:',
      '> 3 |   c: 2',
      '    |   ^^^^ here',
    ]);
  });

  test('keeps the marks under the place after tabs, wide characters and escapes', () => {
    expect(frame('{\t"日本👩‍💻é\u202e": 1, "b": 2}', 'b', {}, 'json')).toEqual([
      '> 1 | {    "日本👩‍💻é\\u202e": 1, "b": 2}',
      `    | ${' '.repeat(25)}^^^^^^`,
    ]);
  });

  test('shows a window of a very long line', () => {
    const pad = JSON.stringify('x'.repeat(1_000_000));
    expect(frame(`{"a":${pad},"b":1,"c":${pad}}`, 'b', { width: 36 }, 'json')).toEqual([
      '> 1 | …xxxxxxxx","b":1,"c":"xxxxxxx…',
      '    |            ^^^^^',
    ]);
  });

  test('marks a place in an empty file', () => {
    expect(frame('', 'a')).toEqual(['> 1 |', '    | ^']);
  });
});

describe('headRange', () => {
  test.each([
    ['an entry on one line', 'yaml', 'a: [1, 2] # c\n', 'a', 'a: [1, 2]'],
    ['the key of a longer entry', 'yaml', 'a:\n  b: 1\n', 'a', 'a'],
    ['the key of an empty value', 'yaml', 'a:\nb: 1\n', 'a', 'a'],
    ['the first line of an item', 'yaml', '- a: 1\n  b: 2\n', '[0]', 'a: 1'],
    ['the header of a block', 'hcl', 'resource "a" "b" {\n  c = 1\n}\n', 'a.b', 'resource "a" "b"'],
  ])('is %s', (_, format, text, path, expected) => {
    const source = locator.parse(text, { format });
    const { start, end } = headRange(source.locate(path), source);
    expect(text.slice(start.offset, end.offset)).toBe(expected);
  });
});

test('describeMiss names the missing step', () => {
  const source = locator.parse('spec:\n  replicas: 1\n', { format: 'yaml' });
  expect(describeMiss(source.locate('spec.replica'), 'replicas')).toBe(
    'nearest match: spec has no replica; did you mean replicas?',
  );
  expect(describeMiss(source.locate('status.x'))).toBe('no match: status.x was not found');
  expect(describeMiss(source.locate('spec'))).toBe('');
});

describe('unifiedDiff', () => {
  test('shows the changed line, with control characters visible', () => {
    expect(unifiedDiff('a.yaml', 'a: \x1b\r\nb: 1', [{ start: 9, end: 10, text: '2' }])).toBe(
      '--- a/a.yaml\n+++ b/a.yaml\n@@ -1,2 +1,2 @@\n a: \\x1b\n' +
        '-b: 1\n\\ No newline at end of file\n+b: 2\n\\ No newline at end of file\n',
    );
  });

  test('is empty for edits that change nothing', () => {
    expect(unifiedDiff('a', 'abc', [{ start: 1, end: 2, text: 'b' }])).toBe('');
  });

  test('gives a patch that git applies, whatever the line ends and the name', () => {
    const folder = mkdtempSync(join(tmpdir(), 'pathspan-'));
    const piece = fc.constantFrom('a', 'b', '\n', '\n', '\r\n', '\r', 'é');
    const text = (maxLength: number) => fc.string({ unit: piece, maxLength, size: 'max' });
    const change = fc.record({ kept: text(30), removed: text(4), added: text(4) });
    const name = fc.constantFrom('a.yaml', 'a b.yaml', 'é"\t.yaml');
    const property = fc.property(
      fc.array(change, { minLength: 1, maxLength: 4 }),
      text(12),
      name,
      fc.boolean(),
      (changes, tail, file, bom) => {
        let before = '';
        const edits = changes.map(({ kept, removed, added }) => {
          before += kept + removed;
          return { start: before.length - removed.length, end: before.length, text: added };
        });
        before += tail;
        const mark = bom ? '\ufeff' : '';
        writeFileSync(join(folder, file), mark + before);
        const input = unifiedDiff(file, before, edits, { raw: true, bom });
        if (input) spawnSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: folder, input });
        expect(readFileSync(join(folder, file), 'utf8')).toBe(mark + applyEdits(before, edits));
      },
    );
    try {
      fc.assert(property, { seed: 8, numRuns: 200 });
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
