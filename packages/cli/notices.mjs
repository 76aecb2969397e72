import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const MPL =
  'This Source Code Form is subject to the terms of the Mozilla Public License, v. 2.0. If a copy ' +
  'of the MPL was not distributed with this file, You can obtain one at https://mozilla.org/MPL/2.0/.';

function notice(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[sc]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (license === 'MPL-2.0') texts.unshift(MPL);
  const source = repository?.url ?? repository ?? `the npm package ${name}`;
  return [`${name} ${version} (${license})\nSource: ${source}`, ...texts].join('\n\n');
}

/** The licences of the packages that a bundle's input files belong to. */
export function notices(inputs, product = 'The pathspan command') {
  const folders = inputs.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const sections = [...new Set(folders)].map(notice).sort();
  return `${[`${product} includes these packages.`, ...sections].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
