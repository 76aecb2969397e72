import type { Limits } from '@pathspan/core';
import type { TableOptions } from '@pathspan/csv';
import type { YamlOptions } from '@pathspan/yaml';
import { InvalidArgumentError, Option, type Command } from 'commander';

/** What every command takes. */
export interface CommonFlags extends Partial<Limits>, TableOptions {
  readonly format?: string;
  readonly encoding?: string;
  readonly adapter?: string[];
  readonly yamlSchema?: YamlOptions['schema'];
  readonly color?: boolean;
}

export interface DocumentFlags {
  readonly document?: number;
}

/** How values are written. */
export interface WriteFlags {
  readonly to?: string;
  readonly indent?: number;
  readonly sortKeys?: boolean;
  readonly formulaGuard?: boolean;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function byteCount(text: string): number {
  const [, digits, unit = ''] = /^(\d{1,15})(?:([kmg])(?:i?b)?)?$/i.exec(text) ?? [];
  if (!digits) throw new InvalidArgumentError('It must be a size such as 5000, 64K, 512M or 1G.');
  return Number(digits) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase());
}

export const LOCATION_OUTPUTS = ['pretty', 'line', 'json'];

export function outputOption(reporters: readonly string[]): Option {
  const description = 'how to print results; by default pretty on a terminal, line in a pipe';
  return new Option('-o, --output <reporter>', description).choices(reporters);
}

export function documentOption(): Option {
  const description = 'look only in this document, counted from 0';
  return new Option('-d, --document <number>', description).argParser(wholeNumber);
}

export function addWriteFlags(command: Command, to: 'optional' | 'required'): Command {
  const format = new Option('-t, --to <format>', 'write yaml, json, jsonl, toml or csv');
  return command
    .addOption(format.makeOptionMandatory(to === 'required'))
    .option('--indent <spaces>', 'spaces a level', wholeNumber)
    .option('--sort-keys', 'sort the keys of mappings')
    .option('--no-formula-guard', "in CSV, put no ' before cells that a spreadsheet would run");
}

export function addCommonFlags(command: Command): Command {
  const schemas = ['core', 'yaml-1.1', '1.1', 'json', 'failsafe'];
  return command
    .option('--color', 'use colour, also in a pipe')
    .option('--no-color', 'use no colour; NO_COLOR does the same')
    .helpOption('-h, --help', 'show this help')
    .optionsGroup('Input:')
    .option(
      '-f, --format <format>',
      'yaml, json, jsonc, json5, jsonl, hcl, toml, csv, tsv or front-matter; by default from the name or content',
    )
    .option('--encoding <label>', 'such as shift_jis or windows-1251; by default it is detected')
    .option(
      '--adapter <module>',
      'add the adapter that this file or package exports; may be repeated',
      (module: string, others: string[] = []) => [...others, module],
    )
    .addOption(new Option('--yaml-schema <name>', 'how YAML scalars are typed').choices(schemas))
    .option('--max-bytes <size>', 'largest input (default 256M)', byteCount)
    .option('--max-depth <levels>', 'deepest nesting (default 500)', wholeNumber)
    .option(
      '--max-alias-nodes <count>',
      'most nodes that aliases bring (default 1000000)',
      wholeNumber,
    )
    .optionsGroup('CSV:')
    .option('--delimiter <text>', 'between cells, or "tab"; detected by default')
    .option('--quote <character>', 'around cells (default ")')
    .option('--escape <character>', 'before a quote inside a cell (default: the quote)')
    .option('--comment <text>', 'skip lines that start with this')
    .option('--header', 'the first row is a header, which --columns replaces')
    .option('--no-header', 'the first row is data')
    .option('--columns <names>', 'column names, with commas between', (names) => names.split(','))
    .option('--skip-rows <lines>', 'lines above the table; detected by default', wholeNumber)
    .option('--trim', 'drop blanks around cells')
    .option('--typed', 'read numbers, booleans and empty cells as such')
    .option('--decimal <mark>', 'the decimal mark, . or ,')
    .option('--nested', 'read a column user.name as name inside user');
}
