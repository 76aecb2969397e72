import { PathspanError } from '@pathspan/core';
import { dialectOf, givenDelimiter } from './dialect.js';
import type { ReadRowsOptions, WriteRowsOptions } from './options.js';

type Options = ReadRowsOptions & WriteRowsOptions;
type Name = keyof Options;
type Rule = readonly [expected: string, test: (value: unknown) => boolean];

function textRule(expected: string, pattern: RegExp): Rule {
  return [expected, (value) => typeof value === 'string' && pattern.test(value)];
}

const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
const STRING: Rule = ['a string', (value) => typeof value === 'string'];
const MARK = textRule('one character or more, without a line break', /^[^\r\n]+$/);

const RULES: Record<Name, Rule> = {
  delimiter: MARK,
  quote: textRule('one character that is not white space, or empty for none', /^\S?$/),
  escape: textRule('one character that is not white space', /^\S$/),
  comment: MARK,
  decimal: textRule('"." or ","', /^[.,]$/),
  header: SWITCH,
  columns: [
    'a list of one name or more, all different',
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((name) => typeof name === 'string') &&
      new Set(value).size === value.length,
  ],
  skipRows: ['a whole number, 0 or more', (value) => Number.isInteger(value) && Number(value) >= 0],
  trim: SWITCH,
  typed: SWITCH,
  nested: SWITCH,
  filename: STRING,
  format: STRING,
  encoding: STRING,
  allowStrayBytes: SWITCH,
  maxRowLength: ['a number, 1 or more', (value) => typeof value === 'number' && value >= 1],
  onDiagnostic: ['a function', (value) => typeof value === 'function'],
  newline: textRule('"\\n", "\\r\\n" or "\\r"', /^(\n|\r\n?)$/),
  sortKeys: SWITCH,
  guardFormulas: SWITCH,
};

const WITHOUT_FLAG: readonly Name[] = ['filename', 'onDiagnostic', 'newline', 'guardFormulas'];

/** An option as messages name it, for users of the library and of the command alike. */
export function optionName(name: Name): string {
  if (WITHOUT_FLAG.includes(name)) return `the option ${name}`;
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `the option ${name} (--${name === 'header' ? 'no-header' : flag})`;
}

function invalid(message: string): PathspanError {
  return new PathspanError('INVALID_ARGUMENT', message);
}

/** One object of options may serve the adapter, the reader and the writer, so all names pass. */
export function checkOptions(options: Options): void {
  if (typeof options !== 'object' || options === null) {
    throw invalid('the CSV options must be an object');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw invalid(`unknown CSV option ${name}; the options are ${Object.keys(RULES).join(', ')}`);
    }
    const [expected, test] = RULES[name as Name];
    if (value !== undefined && !test(value)) {
      throw invalid(`${optionName(name as Name)} must be ${expected}`);
    }
  }
  const dialect = dialectOf(options, givenDelimiter(options) ?? ',');
  for (const [outer, inner] of [
    ['delimiter', 'quote'],
    ['delimiter', 'escape'],
    ['comment', 'quote'],
    ['comment', 'delimiter'],
  ] as const) {
    if (dialect[inner] !== '' && dialect[outer].includes(dialect[inner])) {
      const shared = JSON.stringify(dialect[inner]);
      throw invalid(`${optionName(outer)} and ${optionName(inner)} cannot both hold ${shared}`);
    }
  }
}

export function checkIterable(value: unknown, name: string): void {
  const object = Object(value) as object;
  if (Symbol.asyncIterator in object || Symbol.iterator in object) return;
  throw invalid(`${name} must be an iterable or an async iterable`);
}
