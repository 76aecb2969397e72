/** Parses JSON values that follow one another, each starting on a line of its own. */
function jsonValues(text) {
  const values = [];
  let pending = '';
  for (const line of text.split('\n')) {
    pending += `${line}\n`;
    try {
      values.push(JSON.parse(pending));
      pending = '';
    } catch {
      // The value goes on in the next line.
    }
  }
  return values;
}

/** Turns the suite's folders, one for each case, into one file with a case on each line. */
export function yamlSuiteAsLines(files) {
  const ids = [...files.keys()].flatMap((path) => /^(.*)\/in\.yaml$/.exec(path)?.[1] ?? []).sort();
  const lines = ids.map((id) => {
    const text = (name) => files.get(`${id}/${name}`)?.toString();
    const valid = text('error') === undefined;
    const expected = valid ? text('in.json') : undefined;
    const documents = expected === undefined ? undefined : jsonValues(expected);
    const name = text('===').trim();
    return `${JSON.stringify({ id, name, yaml: text('in.yaml'), valid, documents })}\n`;
  });
  return new Map([['cases.jsonl', lines.join('')]]);
}
