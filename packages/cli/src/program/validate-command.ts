import { OUTPUTS } from '@pathspan/report';
import type { Command } from 'commander';
import { validate } from '../commands/validate.js';
import { finish } from './finish.js';
import { outputOption } from './flags.js';

const EXAMPLES = `  pathspan validate k8s/ 'config/**/*.toml'
  pathspan validate values.yaml --schema values.schema.json --output sarif
  pathspan validate . --schema auto --fetch
  pathspan validate manifests/ --schema-dir crds/`;

export function addValidateCommand(program: Command): void {
  finish(
    program
      .command('validate')
      .description('report syntax errors, duplicate keys and violations of a JSON Schema')
      .argument('<file...>', 'files, folders and globs, or - for standard input')
      .option(
        '-s, --schema <schema>',
        'a file or URL with a JSON Schema or custom resource definitions, or "auto" for the schema that each file names',
      )
      .option(
        '--schema-dir <folder>',
        'where to look for referenced schemas and custom resource definitions (repeatable)',
        (folder, earlier: string[] = []) => [...earlier, folder],
      )
      .option('--fetch', 'fetch the web addresses that schemas and files name')
      .addOption(outputOption(OUTPUTS)),
    validate,
    EXAMPLES,
  );
}
