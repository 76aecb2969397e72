// What someone would write without pathspan: print every image in a folder, without its line.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, entry] = process.argv.slice(2);
const { load } = await import(entry);
const lines = readdirSync(folder).flatMap((name) => {
  const file = join(folder, name);
  const { containers } = load(readFileSync(file, 'utf8')).spec.template.spec;
  return containers.map(({ image }) => `${file}: ${image}\n`);
});
process.stdout.write(lines.join(''));
