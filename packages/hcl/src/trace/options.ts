import { PathspanError } from '@pathspan/core';
import type { FolderOptions } from '../terraform/configuration.js';
import type { ParsedFile } from './place.js';

export interface InputFile {
  /** The name that answers and errors give. */
  readonly file: string;
  /** Without it, the file is read through `files`. */
  readonly content?: string | Uint8Array | undefined;
}

/** What Terraform's `-var name=value` gives. */
export interface GivenVariable {
  readonly name: string;
  readonly value: string;
  /** How a trail names the source of the value, such as a command's flag. */
  readonly label?: string | undefined;
}

export interface TerraformTraceOptions extends FolderOptions {
  /** Variables files and single values, in the order of Terraform's command line: the last wins. */
  readonly variables?: readonly (InputFile | GivenVariable)[] | undefined;
  /** What `terraform show -json` prints for a saved plan. It needs a JSON adapter in `locator`. */
  readonly plan?: InputFile | undefined;
}

/** `what` names the kind of file in the error for one that cannot be read. */
export function parseInput(
  input: InputFile,
  format: string,
  what: string,
  { files, locator }: FolderOptions,
): ParsedFile {
  const { file, content = files.read(file) } = input;
  if (content === undefined)
    throw new PathspanError('UNREADABLE_INPUT', `${file}: this ${what} cannot be read`);
  return { file, source: locator.parse(content, { filename: file, format }) };
}
