// Generated HCL. Nearly all of `files` is valid; `damaged` mostly is not.
import fc from 'fast-check';

type Text = fc.Arbitrary<string>;

const pick = fc.constantFrom<string>;
const join = (...parts: (string | Text)[]): Text =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const many = (item: Text, separator: string, maxLength = 3): Text =>
  fc.array(item, { maxLength }).map((items) => items.join(separator));

const name = pick('a', 'b', 'c_1', 'd-e', 'é', 'in', 'if', 'name', '__proto__', 'true');
const blank = pick('', ' ', ' ', '\t', ' /* } */ ');
const gap = pick('', ' ', '\n', ' # ]\n', '\n\n  ');
const lineEnd = pick('\n', '\n', ' # {\n', ' // "\n', '\n\n');
const number = pick('0', '7', '007', '1.50', '2e3', '1E-2', '12345678901234567890');
const words = ['a', ' ', '  ', '$', '%', '$${', '%%{', '{', '}', '#', '/*', '~', 'é', '😀'];
const quotedText = pick(...words, '\\n', '\\"', '\\\\', '\\u00e9', 'e\\u0301', '\\U0001F600');
const heredocText = pick(...words, '\n', '\n  ', '\n    ', '\n\t', '"', '\\', 'EOT x', 'b = {');
const operator = pick(' + ', ' - ', '*', ' / ', ' % ', '==', ' != ', ' < ', '>=', '&&', ' || ');
const strip = pick('', '', '~');

const grammar = fc.letrec<Record<string, string>>((tie) => {
  const depth = { maxDepth: 4, depthIdentifier: 'hcl' };
  const expression = tie('expression');
  const padded = join(gap, expression, gap);
  const directive = (...inner: (string | Text)[]) =>
    join('%{', strip, ' ', ...inner, ' ', strip, '}');
  const template = (text: Text): Text => {
    const run = many(text, '');
    const part = fc.oneof(
      depth,
      { arbitrary: run, weight: 4 },
      { arbitrary: join('${', strip, padded, strip, '}'), weight: 2 },
      join(directive('if ', expression), run, directive('endif')),
      join(directive('if ', expression), run, directive('else'), run, directive('endif')),
      join(directive('for ', pick('v', 'k, v'), ' in ', expression), run, directive('endfor')),
    );
    return many(part, '');
  };
  const key = fc.oneof(
    name,
    name,
    join('"', name, '"'),
    tie('quoted'),
    number,
    join('(', expression, ')'),
    pick('a.b', 'a[0]'),
  );
  const item = join(key, blank, pick('=', '=', ':'), blank, tie('value'));
  const loop = join('for ', pick('v', 'k,v'), ' in ', expression, ' : ');
  const access = fc.oneof(
    pick('.a', '.*.b', '[*]', '[0]', '["k"]', '.0.a'),
    join('[', padded, ']'),
  );
  const attribute = (key: string | Text) => join(key, blank, '=', blank, tie('value'), '\n');
  const header = fc.oneof(
    pick('x', 'y'),
    join('z ', pick('"l"', 'l', '"m n"', '"$${é}"')),
    join('resource "t" ', pick('"p"', '"q"')),
  );
  return {
    quoted: join('"', template(quotedText), '"'),
    heredoc: join(
      pick('<<', '<<-'),
      'EOT\n',
      pick('', '  '),
      template(heredocText),
      '\n',
      pick('', '  '),
      'EOT',
    ),
    value: fc.oneof({ arbitrary: expression, weight: 6 }, tie('heredoc')),
    expression: fc.oneof(
      depth,
      fc.oneof(number, name, pick('null', 'false', '-1', '!true', '"text"', 'var.a')),
      tie('quoted'),
      join('[', many(padded, ','), ']'),
      join('[', many(join(gap, tie('value'), '\n,'), ''), ']'),
      join('{', gap, many(join(item, '\n'), ''), '}'),
      join('{ ', many(join(name, ' = ', expression), ', '), ' }'),
      join('(', padded, ')'),
      join(pick('f', 'merge', 'concat', 'jsonencode', 'p::q'), '(', many(padded, ','), ')'),
      join('f(', expression, ' ...)'),
      join(expression, operator, expression),
      join(pick('-', '!'), pick('a', '(1)', '!a')),
      join(expression, ' ? ', expression, ' : ', expression),
      join(fc.oneof(name, join('(', expression, ')')), many(access, '')),
      join('[', gap, loop, expression, pick('', ' if a'), ']'),
      join('{', gap, loop, 'k => ', expression, pick('', ' ...', ' if a'), gap, '}'),
    ),
    block: fc.oneof(
      { maxDepth: 2 },
      join(header, ' {', fc.oneof(blank, join(' a = ', expression, ' ')), '}', lineEnd),
      join(header, blank, '{', lineEnd, tie('body'), '}', lineEnd),
    ),
    body: fc
      .uniqueArray(name, { maxLength: 3 })
      .chain((names) =>
        join(
          many(tie('block'), '', 1),
          ...names.map((key) => join(blank, attribute(key), pick('', '', '# note\n'))),
          many(tie('block'), '', 2),
        ),
      ),
  };
});

export const files: Text = grammar.body;

const debris = pick(
  ...'{}[]()"=,.:?$%~\\#*/-!<0e \n',
  ...['${', '%{', '~}', '<<', '<<EOT\n', '\nEOT\n', '/*', '*/', '...', '=>', '::', 'for ', ''],
);

/** Texts with up to three stretches overwritten, or cut off. */
export function damaged(texts: Text): Text {
  const change = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 0, 1, 1, 1, 2, 5, Infinity), debris);
  return fc
    .tuple(texts, fc.array(change, { minLength: 1, maxLength: 3 }))
    .map(([text, changes]) => {
      const characters = [...text];
      for (const [place, length, added] of changes) {
        characters.splice(place % (characters.length + 1), length, added);
      }
      return characters.join('');
    });
}

/** A few tokens in any order, where the corners of the grammar are close together. */
export const scraps: Text = fc
  .tuple(
    pick('x = §\n', 'x = "§"\n', 'x = <<-EOT\n§\nEOT\n', 'x = {§}\n', 'x = [§]\n', 'x {§}\n', '§'),
    many(
      fc.oneof(debris, name, name, number, pick(' ', ' in ', '%{if a}', '%{endif}', '${a~}')),
      '',
      7,
    ),
  )
  .map(([frame, inner]) => frame.replace('§', () => inner));
