// Prints the names that each package exports and the flags of each command, one on a line. A test
// holds them to public-api.txt, so that a change to either shows in review.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const PACKAGES = fileURLToPath(new URL('../packages', import.meta.url));

/** Each entry point's name for importers, and its declaration file. */
function entryPoints() {
  return readdirSync(PACKAGES).flatMap((folder) => {
    const { name, exports = {} } = JSON.parse(readFileSync(join(PACKAGES, folder, 'package.json')));
    return Object.entries(exports)
      .filter(([, target]) => target.import)
      .map(([path, target]) => [name + path.slice(1), join(PACKAGES, folder, target.import.types)]);
  });
}

function exportedNames() {
  const entries = entryPoints();
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  return entries.flatMap(([name, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => `${name} ${symbol.name}`),
  );
}

function flags() {
  const help = (...args) =>
    execFileSync(process.execPath, [join(PACKAGES, 'cli/dist/pathspan.cjs'), ...args, '--help'], {
      encoding: 'utf8',
    });
  const flagsIn = (text) => text.match(/(?<=^ {2})-\S+(?: \S+)*/gm);
  const overview = help();
  const commands = /^Commands:\n(.*?)\n\n/ms.exec(overview)[1].match(/(?<=^ {2})(?!help)\w+/gm);
  return [
    ...flagsIn(overview).map((flag) => `pathspan ${flag}`),
    ...commands.flatMap((name) => flagsIn(help(name)).map((flag) => `pathspan ${name} ${flag}`)),
  ];
}

console.log([...exportedNames(), ...flags()].sort().join('\n'));
