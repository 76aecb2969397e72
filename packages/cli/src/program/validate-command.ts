import { OUTPUTS } from '@pathspan/report';
import type { Command } from 'commander';
import { validate } from '../commands/validate.js';
import { finish } from './finish.js';
import { outputOption } from './flags.js';

const EXAMPLES = `  pathspan validate k8s/ 'config/**/*.toml'
  pathspan validate values.yaml --schema values.schema.json --output sarif`;

export function addValidateCommand(program: Command): void {
  finish(
    program
      .command('validate')
      .description('report syntax errors, duplicate keys and violations of a JSON Schema')
      .argument('<file...>', 'files, folders and globs, or - for standard input')
      .option('-s, --schema <file>', 'a JSON Schema, in JSON or YAML')
      .addOption(outputOption(OUTPUTS)),
    validate,
    EXAMPLES,
  );
}
