import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { PathspanError } from '@pathspan/core';
import type { Locator } from '@pathspan/core';
import type { Schema, SchemaDocument } from '@pathspan/schema';
import { isInside, realPath, reportedName } from '../files/paths.js';
import { isFolder } from '../files/read-file.js';
import type { Input } from '../files/read-file.js';
import { download } from './download.js';
import type { DownloadOptions } from './download.js';
import { LocalCopies, pathSteps } from './local-copies.js';
import { isRegularFile, onlySchema, SchemaFiles, schemaText } from './schema-files.js';
import type { SchemaText } from './schema-files.js';

export interface SchemaLoaderOptions extends DownloadOptions {
  /** Parses the schemas' files. */
  readonly locator: Locator;
  /** Folders in which to look for what a reference names, and for custom resource definitions. */
  readonly folders?: readonly string[] | undefined;
  /** Whether to fetch a web address that a schema or a checked file names, if no file stands for it. */
  readonly fetch?: boolean | undefined;
  /** Where a checked file may name a schema, besides `folders` and its own. The default is `['.']`. */
  readonly roots?: readonly string[] | undefined;
  /** The caller's words for how to allow what was refused. They end the error's message. */
  readonly remedies?: { readonly remote?: string; readonly outside?: string } | undefined;
}

/** A web address has no local copy, and may not be fetched. */
export class NotFetchedError extends PathspanError {
  constructor(
    readonly address: string,
    remedy = 'save a copy beside the schema',
  ) {
    super('UNREADABLE_INPUT', `it refers to ${address}, and only local files are read; ${remedy}`);
  }

  /** The inherited test would accept any `PathspanError`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof PathspanError && 'address' in value;
  }
}

/** What the loading of one schema may read, and has read. */
interface Job {
  readonly mayRead: (path: string) => boolean;
  readonly files: Set<string>;
  /** Web addresses to fetch before the next attempt. */
  readonly wanted: Set<string>;
}

/** A server could invent new references without end. */
const MOST_DOWNLOADS = 500;

const isWeb = (address: string): boolean => /^https?:\/\//i.test(address);
const canWait = (error: unknown): boolean => error instanceof NotFetchedError;
const unreadable = (message: string): Error => new PathspanError('UNREADABLE_INPUT', message);
const newJob = (mayRead: Job['mayRead']): Job => ({ mayRead, files: new Set(), wanted: new Set() });

/** Loads schemas, with all that they refer to, from files and, where allowed, from the web. */
export class SchemaLoader {
  /** The absolute paths of the files that the loaded schemas are made of. */
  readonly files = new Set<string>();
  private readonly folders: string[];
  private readonly reader: SchemaFiles;
  private readonly copies: LocalCopies;
  private readonly downloads = new Map<string, SchemaText | Error>();
  private readonly named = new Map<string, Promise<Schema>>();

  constructor(private readonly options: SchemaLoaderOptions) {
    const { folders = [], locator } = options;
    const missing = folders.find((folder) => !isFolder(folder));
    if (missing !== undefined)
      throw unreadable(`cannot look for schemas in ${missing}: no such folder`);
    this.folders = folders.map((folder) => resolve(folder));
    this.reader = new SchemaFiles(locator);
    this.copies = new LocalCopies(this.reader, this.folders);
  }

  /**
   * A schema that the user chose, so it may be anywhere: a file, a folder of custom resource
   * definitions, or a web address, which is fetched. A `#fragment` chooses a part of it.
   */
  async load(location: Input): Promise<Schema> {
    const job = newJob(() => true);
    if (typeof location !== 'string')
      return this.compile(() => this.reader.read(location), '', job);
    if (isFolder(location)) {
      const definitions = await this.definitions([location]);
      if (definitions) return definitions;
      throw unreadable('it is a folder, and has no custom resource definition');
    }
    const [place = '', fragment = ''] = existsSync(location) ? [location] : location.split('#');
    if (!isWeb(place)) return this.compile(() => this.readFile(resolve(place), job), fragment, job);
    const text = await this.download(new URL(place).href);
    if (text instanceof Error) throw text;
    return this.compile(() => text, fragment, job);
  }

  /**
   * The schema that a checked file names. That file is not trusted, so nothing is read outside its
   * folder, `roots` and `folders`, wherever links lead. Without `file`, paths start from `.`.
   */
  loadNamed(reference: string, file?: string): Promise<Schema> {
    const folder = file === undefined ? resolve() : dirname(resolve(file));
    const { roots = ['.'] } = this.options;
    const shared = [...roots, ...this.folders].map((path) => resolve(path));
    const allowed = shared.some((root) => isInside(root, folder)) ? shared : [...shared, folder];
    const [place = '', fragment = ''] = reference.split('#');
    const isUrl = !isAbsolute(place) && URL.canParse(place);
    // Editors read the reference as a URL, in which a space is written `%20`.
    const path = resolve(folder, existsSync(resolve(folder, place)) ? place : pathSteps(place));
    const address = (isUrl ? new URL(place) : pathToFileURL(path)).href;

    const key = JSON.stringify([address, fragment, allowed]);
    if (!this.named.has(key)) {
      const real = allowed.flatMap((root) => realPath(root) ?? []);
      const job = newJob((wanted) => {
        const target = realPath(wanted);
        return (target ? real : allowed).some((root) => isInside(root, target ?? wanted));
      });
      // The drafts' meta-schemas are built into the compiler, which a reference reaches.
      const isBuiltIn = /^https?:\/\/json-schema\.org\//.test(address);
      const root = isBuiltIn
        ? () => ({ values: [{ $ref: reference }], address: 'named:/', name: reference })
        : () => this.textAt(address, undefined, job);
      this.named.set(key, this.compile(root, isBuiltIn ? '' : fragment, job));
    }
    return this.named.get(key)!;
  }

  /** One schema of all custom resource definitions below some folders; `undefined` if there is none. */
  async definitions(folders: readonly string[] = this.folders): Promise<Schema | undefined> {
    const { compileDefinitions, holdsDefinitions } = await import('@pathspan/schema');
    const files = folders
      .flatMap((folder) => this.copies.below(resolve(folder)))
      .filter((path) =>
        /\bkind["']?\s*:\s*["']?CustomResourceDefinition\b/.test(this.reader.rawText(path)),
      )
      .filter((path) => this.reader.read(path).values.some(holdsDefinitions));
    for (const path of files) this.files.add(path);
    const documents = files.flatMap((path) => this.reader.read(path).values);
    return files.length > 0 ? compileDefinitions(documents) : undefined;
  }

  /** The compiler is synchronous, so it is tried again after each round of fetching. */
  private async compile(root: () => SchemaText, fragment: string, job: Job): Promise<Schema> {
    const { compileDefinitions, compileSchema, holdsDefinitions } =
      await import('@pathspan/schema');
    const { onWarning } = this.options;
    const load = (address: string, from: SchemaDocument): SchemaDocument =>
      onlySchema(this.textAt(address, from, job));
    for (;;) {
      try {
        const text = root();
        if (!fragment && text.values.some(holdsDefinitions)) return compileDefinitions(text.values);
        const { schema, address, name } = onlySchema(text);
        const compiled = compileSchema(schema, {
          address,
          name,
          fragment,
          load,
          canWait,
          onWarning,
        });
        if (job.wanted.size === 0) return compiled;
      } catch (error) {
        if (job.wanted.size === 0) throw error;
      }
      if (this.downloads.size + job.wanted.size > MOST_DOWNLOADS) {
        throw unreadable(`more than ${MOST_DOWNLOADS} addresses would have to be fetched`);
      }
      await Promise.all([...job.wanted].map((address) => this.download(address)));
      job.wanted.clear();
    }
  }

  private textAt(address: string, from: SchemaDocument | undefined, job: Job): SchemaText {
    const url = new URL(address);
    const referrer = from?.address.startsWith('file:') ? [fileURLToPath(from.address)] : [];
    // A schema from the web must not steer a search among the files beside a local one.
    const isRemote = from !== undefined && isWeb(from.address);
    const search = { near: isRemote ? [] : [...referrer, ...job.files], mayRead: job.mayRead };
    if (url.protocol === 'file:') {
      if (isRemote) throw unreadable(`${from.address} may not refer to a local file`);
      const path = fileURLToPath(url);
      const copy = job.mayRead(path) && !existsSync(path) && from && this.copies.find(url, search);
      if (copy) return this.readFile(copy, job);
      // A pipe or a device could keep the run waiting for ever.
      if (job.mayRead(path) && existsSync(path) && !isRegularFile(path)) {
        throw unreadable(`cannot read ${reportedName(path)}: it is not a regular file`);
      }
      return this.readFile(path, job);
    }
    const copy = this.copies.find(url, search);
    if (copy !== undefined) return this.readFile(copy, job);
    if (!isWeb(address)) throw unreadable(`it refers to ${address}, and no file has that $id`);
    const text = this.downloads.get(address);
    if (text instanceof Error) throw text;
    if (text) return text;
    if (this.options.fetch) job.wanted.add(address);
    throw new NotFetchedError(address, this.options.remedies?.remote);
  }

  private readFile(path: string, job: Job): SchemaText {
    if (!job.mayRead(path)) {
      const problem = `${reportedName(path)} is outside the folders in which a file may name a schema`;
      throw unreadable([problem, this.options.remedies?.outside].filter(Boolean).join('; '));
    }
    job.files.add(path);
    this.files.add(path);
    return this.reader.read(path);
  }

  /** A failure is kept too, so that a server that is down is waited for only once. */
  private async download(address: string): Promise<SchemaText | Error> {
    const read = (text: string, final: string): SchemaText => {
      const source = this.options.locator.parse(text, { filename: address, encoding: undefined });
      const parsed = schemaText(source, final, address);
      if (parsed.values.length < 2) onlySchema(parsed);
      return parsed;
    };
    const result =
      this.downloads.get(address) ??
      (await download(address, read, this.options).catch((error: Error) => error));
    this.downloads.set(address, result);
    return result;
  }
}
