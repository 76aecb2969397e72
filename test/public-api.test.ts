import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

// A line that goes breaks someone's program. `npm run api` writes the list anew.
test("the packages' exports and the command's flags are those of public-api.txt", () => {
  const script = join(ROOT, 'scripts/public-api.mjs');
  const actual = execFileSync(process.execPath, [script], { encoding: 'utf8' });
  expect(actual).toBe(readFileSync(join(ROOT, 'public-api.txt'), 'utf8'));
});
