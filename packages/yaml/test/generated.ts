import fc from 'fast-check';
import type { PathKey, Value } from '@pathspan/core';

/** A document in a random mixture of styles, with what it means and where its members stand. */
export interface Generated {
  text: string;
  value: Value;
  places: { path: PathKey[]; offset: number }[];
}

/** One-line spellings of scalars, with their values. */
const INLINE: [string, Value][] = [
  ['word', 'word'],
  ['two words', 'two words'],
  ['é😀', 'é😀'],
  ['a#b:c', 'a#b:c'],
  ['-12', -12],
  ['0x1F', 31],
  ['1.5e3', 1500],
  ['12345678901234567890', 12345678901234567890n],
  ['true', true],
  ['~', null],
  ["'it''s # ]'", "it's # ]"],
  ['"a\\tb\\u00e9 }"', 'a\tbé }'],
  ['""', ''],
  ['!!str 5', '5'],
  ['!local text', 'text'],
];

/** Spellings over several lines; `→` stands for the indent. */
const MULTILINE: [string, Value][] = [
  ['one\n→two\n\n→three', 'one two\nthree'],
  ['"one \\\n→two\n→three"', 'one two three'],
  ["'one\n\n→two'", 'one\ntwo'],
  ['|\n→one\n→  # two', 'one\n  # two\n'],
  ['|- # header\n\n→one: 1', '\none: 1'],
  ['>\n→one\n→two\n\n→ three', 'one two\n\n three\n'],
  ['|+\n→one\n', 'one\n\n'],
];

class Writer {
  text = '';
  readonly places: Generated['places'] = [];
  private names = 0;

  constructor(
    private readonly choices: number[],
    private readonly newline: string,
  ) {}

  private pick(count: number) {
    return (this.choices.pop() ?? 0) % count;
  }

  write(text: string) {
    this.text += text.replaceAll('\n', this.newline);
  }

  private comment() {
    if (this.pick(4) === 1) this.write(` # note${this.names++}: [-|`);
  }

  private anchor() {
    if (this.pick(6) === 1) this.write(`&a${this.names++} `);
  }

  private place(path: PathKey[]) {
    this.places.push({ path, offset: this.text.length });
  }

  private key(path: PathKey[], isItemStart: boolean) {
    const key = `k${this.names++}`;
    this.anchor();
    if (isItemStart) this.place(path);
    this.place([...path, key]);
    this.write([key, key, `"${key}"`, `'${key}' `][this.pick(4)]);
    return key;
  }

  private scalar(path: PathKey[], [text, value]: [string, Value]) {
    const [, tag = '', rest] = /^(!\S+ )?([^]*)/.exec(text);
    this.write(tag);
    if (typeof path.at(-1) === 'number') this.place(path);
    this.write(rest);
    return value;
  }

  private flow(path: PathKey[], indent: number): Value {
    this.anchor();
    const kind = path.length > 4 ? 0 : this.pick(4);
    if (kind < 2) return this.scalar(path, INLINE[this.pick(INLINE.length)]);
    if (typeof path.at(-1) === 'number') this.place(path);
    const gap = ['', ' ', `\n${' '.repeat(indent)}`][this.pick(3)];
    const value = kind === 2 ? [] : {};
    this.write(kind === 2 ? '[' : '{');
    for (let index = 0, count = this.pick(4); index < count; index++) {
      this.write(gap);
      const key = kind === 2 ? index : this.key(path, false);
      if (kind !== 2) this.write(': ');
      value[key] = this.flow([...path, key], indent);
      if (index < count - 1 || this.pick(3) === 1) this.write(',');
      if (gap.length > 1) this.comment();
    }
    this.write(gap + (kind === 2 ? ']' : '}'));
    return value;
  }

  /** What follows the colon or dash of a member at `column`, to the end of its last line. */
  private member(path: PathKey[], column: number): Value {
    const isItem = typeof path.at(-1) === 'number';
    const indent = column + 1 + this.pick(4);
    const kind = this.pick(path.length > 3 ? 4 : 7);
    let value: Value = null;
    if (kind >= 4) {
      const isList = kind === 4;
      if (isItem && this.pick(3) > 0) {
        this.write(' ');
        return this.block(path, column + 2, isList);
      }
      if (this.pick(5) === 1) this.write(` &a${this.names++}`);
      this.comment();
      const own = isList && !isItem && this.pick(2) ? column : indent;
      this.write(`\n${' '.repeat(own)}`);
      return this.block(path, own, isList);
    }
    if (kind === 2) {
      const [text, meant] = MULTILINE[this.pick(MULTILINE.length)];
      this.write(' ');
      value = this.scalar(path, [text.replaceAll('→', ' '.repeat(indent)), meant]);
    } else {
      if (kind < 2) this.write(this.pick(6) === 1 ? `\n${' '.repeat(indent)}` : ' ');
      if (kind < 2) value = this.flow(path, indent);
      this.comment();
    }
    this.write('\n');
    return value;
  }

  block(path: PathKey[], column: number, isList: boolean): Value {
    const value = isList ? [] : {};
    const indent = ' '.repeat(column);
    for (let index = 0, count = 1 + this.pick(3); index < count; index++) {
      if (index > 0) this.write(this.pick(5) === 1 ? `# note${this.names++}\n${indent}` : indent);
      const isExplicit = !isList && this.pick(10) === 1;
      const startsItem = index === 0 && typeof path.at(-1) === 'number';
      if (startsItem && (isList || isExplicit)) this.place(path);
      if (isExplicit) this.write('? ');
      const key = isList ? index : this.key(path, startsItem && !isExplicit);
      this.write(isList ? '-' : isExplicit ? `\n${indent}:` : ':');
      value[key] = this.member([...path, key], column);
    }
    return value;
  }
}

export const generated: fc.Arbitrary<Generated> = fc
  .tuple(
    fc.array(fc.noBias(fc.nat(5039)), { minLength: 20, maxLength: 300, size: 'max' }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom('', '---\n', '# top\n%YAML 1.2\n--- # start\n'),
    fc.boolean(),
  )
  .map(([choices, newline, prelude, isList]) => {
    const writer = new Writer([...choices], newline);
    writer.write(prelude);
    const value = writer.block([], 0, isList);
    return { text: writer.text, value, places: writer.places };
  });

const trickyString = fc.oneof(
  fc.constantFrom('no', 'On', 'y', '1.0', '1e3', '0o17', '1_000', '12:30', '2001-01-01', '=', '<<'),
  fc.constantFrom('a: b', '${x}', '{{ x }}', '- a', '---', '__proto__', 'a\nb\n', 'a\n---\nb', ''),
  fc.string({ unit: fc.constantFrom(...'ab1 \n\n\t:#-?,[]{}\'"\\|>&*!%.\r\x85\u2028é') }),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

/** Values that are easy to write wrongly. */
export const { value: anyValue } = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(trickyString, trickyString, fc.double(), fc.constantFrom(null, true, 7, 2n ** 70n)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(trickyString, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
