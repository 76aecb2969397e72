import { OUTPUTS, printable, TOOLS } from '@pathspan/report';
import { Command, Option } from 'commander';
import { annotate } from '../commands/annotate.js';
import { at } from '../commands/at.js';
import { convert } from '../commands/convert.js';
import { remove, set } from '../commands/edit.js';
import { get } from '../commands/get.js';
import { locate } from '../commands/locate.js';
import { trace } from '../commands/trace.js';
import { terminal, writeError, writeOut } from '../io/output.js';
import { finish } from './finish.js';
import {
  addWriteFlags,
  byteCount,
  documentOption,
  LOCATION_OUTPUTS,
  outputOption,
} from './flags.js';
import { OVERVIEW } from './help.js';
import { addTraceFlags } from './trace-flags.js';
import { addValidateCommand } from './validate-command.js';

/** The bundler puts the package's version here. */
declare const PATHSPAN_VERSION: string;

const FILE = 'a file, or - for standard input';
const EDITED_PATH = 'with wildcards, every match; in many files, only where it exists';
const SOURCE = 'a folder with a Helm chart, a kustomization or Terraform files';
const FILES = 'files, a folder, a quoted glob, or - for standard input';

function addReadingCommands(program: Command): void {
  finish(
    program
      .command('locate')
      .description('print the line and column of each path')
      .argument('<file>', FILES)
      .usage('[options] <file...> <path...>')
      .argument('<path...>', 'such as spec.containers[web].image or /spec/containers/0')
      .addOption(outputOption(LOCATION_OUTPUTS))
      .option('--exact', 'exit with 1 if any match is not exact')
      .addOption(documentOption()),
    locate,
  );
  finish(
    addTraceFlags(
      program
        .command('trace')
        .description('print the line to change for each path in generated text')
        .argument('<source>', SOURCE)
        .argument('<path...>', 'in the rendered chart, the built overlay or the plan')
        .addOption(outputOption(LOCATION_OUTPUTS))
        .option('--exact', 'exit with 1 if any match is not exact')
        .addOption(documentOption()),
    ),
    trace,
  );
  finish(
    program
      .command('at')
      // `-:12` is a place in standard input. Any other unknown flag is one argument too many.
      .allowUnknownOption()
      .description('print the path of the entry at a position')
      .argument('<file:line[:column]>', 'counted from 1; without a column, the first on the line')
      .addOption(outputOption(LOCATION_OUTPUTS)),
    at,
  );
  const getCommand = program
    .command('get')
    .description('print the value at a path, or of the whole file')
    .usage('[options] <file...> [path]')
    .argument('<file>', FILES)
    .argument('[path...]', 'with wildcards, every match')
    .addOption(
      new Option('-o, --output <reporter>', 'json is the same as --to json').choices(['json']),
    )
    .option('--raw', 'print a string as it is, even with control characters')
    .option('--exact', 'changes nothing: only an exact match has a value')
    .addOption(documentOption());
  finish(addWriteFlags(getCommand, 'optional'), get);
  const convertCommand = program
    .command('convert')
    .description('write a file in another format')
    .argument('<file>', FILE)
    .option('--max-row-length <size>', 'longest row of streamed CSV (default 16M)', byteCount)
    .addOption(documentOption());
  finish(addWriteFlags(convertCommand, 'required'), convert);
}

function addEditingCommands(program: Command): void {
  const editing = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<file>', FILES)
      .option('-w, --write', 'change the file; for standard input, print the new text')
      .addOption(documentOption());
  finish(
    editing('set', 'set a value, and print the change as a diff')
      .usage('[options] <file...> <path> <value>')
      .argument('<path>', EDITED_PATH)
      .argument('<value...>', 'JSON, or else a string')
      .option('--string', 'take the value as a string even if it is JSON'),
    set,
  );
  finish(
    editing('delete', 'remove an entry, and print the change as a diff')
      .usage('[options] <file...> <path>')
      .argument('<path...>', EDITED_PATH),
    remove,
  );
}

function addReportingCommands(program: Command): void {
  finish(
    addTraceFlags(
      program
        .command('annotate')
        .description("give another tool's findings their lines")
        .argument('[findings]', "a tool's output, mostly JSON; by default standard input")
        .addOption(
          new Option(
            '--from <tool>',
            'who wrote the findings; by default their shape tells',
          ).choices(TOOLS),
        )
        .option('--file <file>', 'for findings that name no file: the file, or a folder to search')
        .option('--root <folder>', 'read no file outside this folder (default: the working folder)')
        .addOption(outputOption(OUTPUTS))
        .option('--fix', 'apply the fixes that findings carry')
        .option('--trace <source>', `the findings are about what this generates: ${SOURCE}`),
    ),
    annotate,
  );
  addValidateCommand(program);
}

export function createProgram(): Command {
  const helpWidth = (): number => Math.min(terminal('stdout')?.columns || 100, 120);
  const program = new Command('pathspan')
    .description('A path in, a line out: for YAML, JSON, HCL, TOML, CSV and front matter.')
    .version(PATHSPAN_VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's help")
    .exitOverride()
    .configureOutput({
      writeOut,
      writeErr: writeError,
      outputError: (text, write) =>
        write(`pathspan: ${text.replace(/^error: /, '').replace(/[^\n]+/g, printable)}`),
      getOutHelpWidth: helpWidth,
      getErrHelpWidth: helpWidth,
    })
    .addHelpText('after', OVERVIEW);
  addReadingCommands(program);
  addEditingCommands(program);
  addReportingCommands(program);
  return program;
}
