import { formatReport, OUTPUTS, printable } from '@pathspan/report';
import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv6 from 'ajv6';
import draft4 from 'ajv6/lib/refs/json-schema-draft-04.json';
import { outputOf, reportOf } from './annotated.js';

const ALIASED = { 'a.yaml': 'base: &b\n  root: true\nweb:\n  <<: *b\n  port: 80\n' };
const FINDINGS = [
  { path: 'web.port', message: 'Too low', rule: 'port', severity: 'warning', fix: { set: 8080 } },
  { path: 'web.root', message: 'No root' },
  { path: 'web.prot', message: 'Missing', severity: 'info' },
];

describe.each(OUTPUTS)('%s', (output) => {
  test('says that a match is not exact', () => {
    expect(outputOf(output, ALIASED, FINDINGS)).toContain('nearest match: web has no prot');
  });

  test('keeps a finding whose file cannot be read', () => {
    const text = outputOf(output, {}, [{ file: 'gone.yaml', path: 'a', message: 'Lost?' }]);
    for (const part of ['gone.yaml', 'Lost?', 'no such file']) expect(text).toContain(part);
  });

  test('lets no message, name or file text act on a terminal or a CI log', () => {
    const evil = '::stop-commands::x\n ::add-mask::y\r##[error]z\x1b[2J\x9b\u202e';
    const files = { [evil]: `# ${evil.replace(/[\r\n]/g, '')}\na: 1\n` };
    const report = reportOf(files, [{ path: 'a', message: evil, rule: evil, fix: { set: evil } }]);
    for (const line of formatReport(report, output).trimEnd().split('\n')) {
      expect(line).toBe(printable(line));
      if (output === 'github') expect(line).toMatch(/^::error file=%3A%3Astop/);
      else expect(line).not.toMatch(/^\s*::|##\[/);
    }
  });
});

test('pretty shows frames by line, the use of an alias, a fix and a summary', () => {
  expect(outputOf('pretty', ALIASED, FINDINGS)).toBe(`a.yaml

  error: No root
  at a.yaml:2:3
    1 | base: &b
  > 2 |   root: true
      |   ^^^^^^^^^^
    3 | web:
  > 4 |   <<: *b
      |       ^^ used through this alias

  info: Missing
  at a.yaml:3:1
  nearest match: web has no prot; did you mean port?
    2 |   root: true
  > 3 | web:
      | ^^^
    4 |   <<: *b

  warning: Too low  port
  at a.yaml:5:3
    4 |   <<: *b
  > 5 |   port: 80
      |   ^^^^^^^^
  fix:
  - 5 |   port: 80
  + 5 |   port: 8080

1 error, 1 warning, 1 note in 1 file; 1 not placed exactly; 1 fixable with --fix
`);
});

test('line prints one line a finding', () => {
  expect(outputOf('line', ALIASED, [{ path: 'web.port', message: 'a\nb' }])).toBe(
    'a.yaml:5:3: error: a\\nb\n',
  );
});

test('json gives the location, and the message as it was', () => {
  const message = '##[x] \x9b\u202e “é”';
  const [record] = JSON.parse(outputOf('json', ALIASED, [{ ...FINDINGS[0], message }]));
  expect(record).toMatchObject({
    file: 'a.yaml',
    match: 'exact',
    line: 5,
    column: 3,
    path: ['web', 'port'],
    message,
    edits: [{ start: 44, end: 46, text: '8080' }],
  });
});

test('github escapes messages and properties', () => {
  const findings = [{ path: 'a', message: '5%: a,b\r\nc', rule: 'x:y,z%', severity: 'info' }];
  expect(outputOf('github', { 'a,b:c.yaml': 'a: 1' }, findings)).toBe(
    '::notice file=a%2Cb%3Ac.yaml,line=1,col=1,endLine=1,endColumn=5,title=x%3Ay%2Cz%25::5%25: a,b%0D%0Ac\n',
  );
});

test('gitlab fingerprints are distinct and survive a shift of lines', () => {
  const findings = [...FINDINGS, FINDINGS[0]];
  const issuesAfter = (above: string) =>
    JSON.parse(outputOf('gitlab', { 'a.yaml': above + ALIASED['a.yaml'] }, findings));
  const prints = (above: string) => issuesAfter(above).map(({ fingerprint }) => fingerprint);
  expect(new Set(prints('')).size).toBe(4);
  expect(prints('# c\n\n')).toEqual(prints(''));
  expect(issuesAfter('# c\n\n')[0]).toMatchObject({
    description: 'Too low',
    check_name: 'port',
    severity: 'minor',
    location: { path: 'a.yaml', lines: { begin: 7 } },
  });
});

test.each([
  ['a short line', '{\n"é😀日": 0, "a": 1}', 2],
  ['a long line', `{"é": 0,\n"${'é😀日'.repeat(500)}": 0, "a": 1}`, 2],
  ['a line with a byte-order mark', '\ufeff{"é": 0, "a": 1}', 1],
])('rdjson counts UTF-8 bytes on %s', (_, text, line) => {
  const output = outputOf('rdjson', { 'a.json': text }, [
    { path: 'a', message: 'm', fix: { set: 22 } },
  ]);
  const [{ location, suggestions }] = JSON.parse(output).diagnostics;
  const bytes = Buffer.from(text.split('\n')[line - 1]);
  const marked = ({ start, end }) => [
    start.line,
    bytes.toString('utf8', start.column - 1, end.column - 1),
  ];
  expect(marked(location.range)).toEqual([line, '"a": 1']);
  expect(suggestions.map(({ range, text }) => [...marked(range), text])).toEqual([
    [line, '1', '22'],
  ]);
});

describe('sarif', () => {
  const ajv = new Ajv6({ schemaId: 'auto', allErrors: true, format: 'full' }).addMetaSchema(draft4);
  const validate = ajv.compile(sarifSchema);

  function runOf(files: Record<string, string>, findings: object[]) {
    const log = JSON.parse(formatReport(reportOf(files, findings), 'sarif', { version: '1.0.0' }));
    validate(log);
    expect(validate.errors).toBeNull();
    return log.runs[0];
  }

  test('the schema refuses what is not SARIF', () => {
    expect(validate({ version: '2.1.0', runs: [{ results: [] }] })).toBe(false);
  });

  test('has results even when there are none', () => {
    expect(runOf({}, [])).toMatchObject({ results: [], columnKind: 'utf16CodeUnits' });
  });

  test('has rules, tight regions, and aliases as related locations', () => {
    const { tool, results } = runOf(ALIASED, FINDINGS);
    const at = (startLine: number, startColumn: number, endColumn: number) => [
      { physicalLocation: { region: { startLine, startColumn, endLine: startLine, endColumn } } },
    ];
    expect(tool.driver.rules).toMatchObject([
      { id: 'port', shortDescription: { text: expect.any(String) } },
      { id: 'finding' },
    ]);
    expect(results).toMatchObject([
      { ruleIndex: 0, level: 'warning', locations: at(5, 3, 11) },
      { ruleIndex: 1, level: 'error', locations: at(2, 3, 13), relatedLocations: at(4, 7, 9) },
      { ruleIndex: 1, level: 'note', locations: at(3, 1, 4) },
    ]);
  });

  test('gives a fix by columns and by offsets', () => {
    const [result] = runOf({ 'a.yaml': '😀: 1\r\nb: 2\r\nc: 3\r\n' }, [
      { path: 'b', message: 'm', fix: { delete: true } },
    ]).results;
    expect(result.fixes[0].artifactChanges[0].replacements).toEqual([
      {
        deletedRegion: {
          startLine: 2,
          startColumn: 1,
          endLine: 3,
          endColumn: 1,
          charOffset: 7,
          charLength: 6,
        },
        insertedContent: { text: '' },
      },
    ]);
  });

  test('encodes names, and makes no placeholder or link of a message', () => {
    const findings = [
      { file: 'a b/c:é#%.yaml', message: '{0} [a](https://example.com)', url: 'javascript:x' },
      { file: 'b.yaml', message: 'ports[0]', rule: 'r', url: 'https://example.com/r#%zz' },
    ];
    const { results } = runOf({ 'a b/c:é#%.yaml': '', 'b.yaml': '' }, findings);
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(
      'a%20b/c%3A%C3%A9%23%25.yaml',
    );
    expect(results.map(({ message }) => message.text)).toEqual([
      String.raw`{{0}} \[a\](https://example.com)`,
      'ports[0]',
    ]);
  });

  test('lists warnings as notifications', () => {
    const { invocations } = runOf({}, [{ file: 'gone.yaml', path: 'a', message: '' }]);
    expect(invocations[0].toolExecutionNotifications).toEqual([
      { level: 'warning', message: { text: 'gone.yaml: no such file' } },
    ]);
  });
});

test('json gives back the id of each finding, whatever its type', () => {
  const ids = ['a', 0, { row: [1] }, undefined, 2n ** 64n];
  const findings = ids.map((id) => ({ id, path: 'web', message: 'm' }));
  const text = outputOf('json', ALIASED, findings);
  expect(JSON.parse(text).map(({ id }) => id)).toEqual([...ids.slice(0, 4), 2 ** 64]);
  expect(text).toContain('"id": 18446744073709551616');
});

describe('sarif for GitHub', () => {
  const runOf = (text: string, findings: object[]) =>
    JSON.parse(outputOf('sarif', { 'a.txt': text }, findings)).runs[0];

  /** The definition, without the rolling. */
  function lineHashes(text: string) {
    const lines = `${text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '')}\uffff`.split(/(?<=\n)/);
    const hashes = lines.map((_, at) => {
      const units = lines.slice(at).join('').slice(0, 100).padEnd(100, '\0').split('');
      const sum = units.reduce((hash, unit) => hash * 37n + BigInt(unit.charCodeAt(0)), 0n);
      return BigInt.asUintN(64, sum).toString(16);
    });
    return hashes.map(
      (hash, at) => `${hash}:${hashes.slice(0, at + 1).filter((one) => one === hash).length}`,
    );
  }

  test('has the line hash that GitHub computes for an empty file', () => {
    const [{ partialFingerprints }] = runOf('', [{ message: 'm' }]).results;
    expect(partialFingerprints.primaryLocationLineHash).toBe('c129715d7a2bc9a3:1');
  });

  test('hashes each line without its blanks, and numbers equal ones', () => {
    const text = `a: é😀\r\n\r\tb\n${'  - name: the same as before\n'.repeat(12)}`;
    const expected = lineHashes(text);
    const findings = expected.map((_, at) => ({ line: at + 1, message: 'm' })).reverse();
    const prints = runOf(text, findings).results.map(
      ({ partialFingerprints }) => partialFingerprints,
    );
    expect(prints.map((print) => print.primaryLocationLineHash).reverse()).toEqual(expected);
    expect(expected[4]).toMatch(/:2$/);
  });

  test('scores a rule by its worst finding, and only if the tool gives a score', () => {
    const findings = [
      ['a', 'low'],
      ['a', 'critical'],
      ['b', 'error'],
    ].map(([rule, severity]) => ({ rule, severity, message: 'm' }));
    expect(runOf('', findings).tool.driver.rules.map(({ properties }) => properties)).toEqual([
      { tags: ['security'], 'security-severity': '9.5' },
      undefined,
    ]);
  });

  test.each([
    [25_000, 0],
    [25_001, 1],
  ])('with %d results warns %d times', (length, times) => {
    const [annotation] = reportOf(ALIASED, FINDINGS[1]).annotations;
    const onWarning = jest.fn();
    const report = { annotations: Array(length).fill(annotation), fixed: [], warnings: [] };
    const text = formatReport(report, 'sarif', { onWarning });
    expect(onWarning).toHaveBeenCalledTimes(times);
    expect(text.includes('GitHub refuses more than 25,000')).toBe(times > 0);
  });
});
