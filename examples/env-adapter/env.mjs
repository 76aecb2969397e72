// An adapter for .env files: one NAME=value a line, with # comments.

const LINE = /[^\r\n]+/g;
const SETTING = /^\s*(?:export\s+)?([\w.]+)\s*=\s*(?:("[^"]*"|'[^']*')|([^#]*))/d;

/** @returns {import('@pathspan/core').FormatAdapter} */
export default function env() {
  return { name: 'env', files: ['.env', '.env.*', '*.env'], parse };
}

function parse(text) {
  const entries = [];
  const diagnostics = [];
  for (const { 0: line, index } of text.matchAll(LINE)) {
    const match = SETTING.exec(line);
    if (match) {
      const [, key, quoted, bare] = match;
      const written = quoted ?? bare.trimEnd();
      const keyStart = index + match.indices[1][0];
      const start = index + match.indices[quoted ? 2 : 3][0];
      const value = quoted ? quoted.slice(1, -1) : written;
      const node = { kind: 'scalar', value, start, end: start + written.length };
      entries.push({ key, keyStart, keyEnd: keyStart + key.length, value: node });
    } else if (!/^\s*(#|$)/.test(line)) {
      const message = 'expected NAME=value';
      diagnostics.push({ severity: 'error', message, start: index, end: index + line.length });
    }
  }
  return { documents: [{ kind: 'mapping', entries, start: 0, end: text.length }], diagnostics };
}
