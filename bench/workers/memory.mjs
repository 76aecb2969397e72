// Reads a large file, makes 1,000 lookups spread over its `count` pieces, and reads its diagnostics.
import { readFileSync } from 'node:fs';
import { exactLine, locator } from '../locator.mjs';

const [file, count, path] = process.argv.slice(2);
const start = performance.now();
const source = locator.parse(readFileSync(file), { filename: file });
for (let lookup = 0; lookup < 1000; lookup++) {
  exactLine(source, path.replace('N', Math.floor((lookup * count) / 1000)));
}
if (source.diagnostics.length > 0) throw new Error(source.diagnostics[0].message);
const milliseconds = performance.now() - start;
console.log(JSON.stringify({ peak: process.resourceUsage().maxRSS * 1024, milliseconds }));
