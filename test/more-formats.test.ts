import { expectLocation } from './expect-location.js';

test('TOML array of tables', () => {
  expectLocation(
    'a.toml',
    '[[bin]]\nname = "a"\n\n[[bin]]\nname = "b"\n▶path = "b.rs"\n',
    'bin[b].path',
  );
});

test('TOML dotted key', () => {
  expectLocation('a.toml', '[tool]\nruff.lint.▶select = ["E"]\n', 'tool.ruff.lint.select');
});

test('TOML inline table', () => {
  expectLocation(
    'a.toml',
    '[deps]\nserde = { version = "1", features = ["a", ▶"b"] }\n',
    'deps.serde.features[1]',
  );
});

test('CSV cell after a quoted newline', () => {
  expectLocation('a.csv', 'name,note,age\nann,"two\nlines",30\nbo,x,▶41\n', '[1].age');
});

test('CSV row by column value, semicolons', () => {
  expectLocation('a.csv', 'id;city\n7;Oslo\n9;▶Bern\n', '[id=9].city');
});

test('CSV title above the header', () => {
  expectLocation('a.csv', 'Stock report\n\nsku,qty,price\na,1,2\n\nb,▶3,4\n', '[1].qty');
});

test('YAML front matter', () => {
  expectLocation('a.md', '---\ntitle: x\ntags:\n  - a\n  - ▶b\n---\n# Body\n', 'tags[1]');
});

test('TOML front matter', () => {
  expectLocation('a.md', '+++\ntitle = "x"\n▶draft = true\n+++\nBody\n', 'draft');
});

test('JSON front matter', () => {
  expectLocation('a.md', '---json\n{\n  ▶"title": "x"\n}\n---\nBody\n', 'title');
});
