// What someone would write without pathspan: print every image in a folder, without its line.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
// On Node 20 this entry is several times faster than the default one.
import { load } from 'js-yaml/browser';

const [folder] = process.argv.slice(2);
const lines = readdirSync(folder).flatMap((name) => {
  const file = join(folder, name);
  const { containers } = load(readFileSync(file, 'utf8')).spec.template.spec;
  return containers.map(({ image }) => `${file}: ${image}\n`);
});
process.stdout.write(lines.join(''));
