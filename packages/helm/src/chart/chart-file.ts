import { readFileSync } from 'node:fs';
import { createLocator, PathspanError } from '@pathspan/core';
import type { Locator, Source } from '@pathspan/core';

/** A template needs lines and columns, and no tree. */
const plainText = /* @__PURE__ */ createLocator({
  adapters: [{ name: 'text', files: ['*'], parse: () => ({ documents: [] }) }],
});

export function unreadable(name: string, error: unknown): PathspanError {
  const { code, message } = error as NodeJS.ErrnoException;
  const cause =
    code === 'ENOENT' ? 'it does not exist' : code === 'EISDIR' ? 'it is a folder' : message;
  return new PathspanError('UNREADABLE_INPUT', `cannot read ${name}: ${cause}`);
}

/** A file of a chart, or a values file. It is read and parsed on first use. */
export class ChartFile {
  /** The folder that the caller named, joined with the way to the file. */
  readonly name: string;
  /** For a file inside an archive: the name of the archive that is on the disk. */
  readonly archive: string | undefined;
  private readonly locator: Locator;
  private content: Buffer | undefined;
  private decoded: string | undefined;
  private asYaml: Source | undefined;
  private asText: Source | undefined;

  constructor(name: string, locator: Locator, packed?: { archive: string; bytes: Buffer }) {
    this.name = name;
    this.locator = locator;
    this.archive = packed?.archive;
    this.content = packed?.bytes;
  }

  get bytes(): Buffer {
    try {
      return (this.content ??= readFileSync(this.name));
    } catch (error) {
      throw unreadable(this.name, error);
    }
  }

  /** The text as Helm reads a template: UTF-8, without a byte-order mark. */
  get text(): string {
    return (this.decoded ??= new TextDecoder().decode(this.bytes));
  }

  get yaml(): Source {
    return (this.asYaml ??= this.locator.parse(this.bytes, {
      filename: this.name,
      format: 'yaml',
    }));
  }

  /** `text` as a source without documents. */
  get lines(): Source {
    return (this.asText ??= plainText.parse(this.text, { filename: this.name, format: 'text' }));
  }
}
