import { applyEdits } from '@pathspan/core';
import { notesOf, parse } from './reading.js';

describe('a key that is a number', () => {
  test.each([
    ['3.10', '3.1'],
    ['1e3', '1000'],
    ['+1', '1'],
    ['0x1F', '31'],
  ])('%s is named %s, with a warning that it has changed', (key, name) => {
    const source = parse(`${key}: a\n`);
    expect(source.values()).toEqual([{ [name]: 'a' }]);
    expect(source.losses()).toMatchObject([
      { code: 'changed-key', message: expect.stringContaining(key) },
    ]);
    expect(applyEdits(source.text, source.set([key], 'b'))).toBe(`${key}: b\n`);
    expect(() => source.set(`['${name}']`, 'b')).toThrow('only as a number');
    // An array is what a location or a validator gives, so it may use the plain value's name.
    expect(source.set([name], 'b')).toEqual(source.set([key], 'b'));
  });

  test.each(['012345678901', '007', '123456789012345678901234'])('%s keeps its spelling', (key) => {
    const source = parse(`${key}: a\n`);
    expect(source.values()).toEqual([{ [key]: 'a' }]);
    expect(source.locate([key])).toMatchObject({ match: 'exact', path: [key] });
    expect(source.diagnostics).toEqual([]);
  });

  test('keeps it behind an alias, in a merge and under YAML 1.1', () => {
    expect(parse('a: &v 3.10\nb: {*v : 1, <<: {3.1: 2}}').get('b')).toEqual({ '3.10': 1, 3.1: 2 });
    expect(parse('010: a\n22:22: b', { schema: '1.1' }).get('')).toEqual({
      '010': 'a',
      '22:22': 'b',
    });
  });

  test('is also found under the name that other parsers give it', () => {
    const source = parse('a:\n  007: x\n  3.10: y\n');
    expect(source.locate('a.7')).toMatchObject({ match: 'exact', path: ['a', '007'] });
    expect(source.locate('a.3.1')).toMatchObject({ match: 'exact', path: ['a', '3.1'] });
    expect(source.locate('a.07').match).toBe('nearest');
  });

  test.each([
    ['3.1', '3.10'],
    ['3.10', '3.1'],
    ['16', '0x10'],
    ['01', '001'],
  ])('%s and %s stay apart, with a warning', (first, second) => {
    const text = `${first}: a\n${second}: b\n`;
    const source = parse(text);
    expect(source.values()).toEqual([{ [first]: 'a', [second]: 'b' }]);
    expect(notesOf(source)).toEqual(['2:1 warning same-number-key']);
    expect(applyEdits(text, source.set([first], 'c'))).toBe(`${first}: c\n${second}: b\n`);
    expect(applyEdits(text, source.delete([second]))).toBe(`${first}: a\n`);
  });

  test('is no twin of a string', () => {
    const source = parse('"3.1": a\n3.10: b\n');
    expect(notesOf(source)).toEqual([]);
    expect(source.values()).toEqual([{ 3.1: 'a', '3.10': 'b' }]);
  });
});

test('merge keys in different branches of a template are no duplicates', () => {
  const source = parse('{{ if a }}\n<<: {x: 1}\n{{ else }}\n<<: {x: 2}\n{{ end }}\n');
  expect(notesOf(source)).toEqual(['1:1 warning template']);
});

test('!GetStackOutput takes its long form in a CloudFormation template', () => {
  const source = parse('Resources:\n  Q:\n    N: !GetStackOutput\n      StackName: p\n');
  expect(source.get('Resources.Q.N')).toEqual({ 'Fn::GetStackOutput': { StackName: 'p' } });
});
