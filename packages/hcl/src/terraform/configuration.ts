import { createLocator, PathspanError } from '@pathspan/core';
import type { Locator } from '@pathspan/core';
import { configurationFiles, installedModules, isOverrideFile, joinPath } from './files.js';
import type { FileReader } from './files.js';
import { Module } from './module.js';
import type { ModuleFile } from './module.js';
import { terraformJson } from './respell-json.js';

export interface FolderOptions {
  /** Holds `hcl()`, and a JSON adapter if there are `.tf.json` files. */
  readonly locator: Locator;
  readonly files: FileReader;
}

/** A root module and the modules that it calls. Each is read when it is first needed. */
export class Configuration {
  readonly root: Module;
  private readonly modules = new Map<string, Module | undefined>();
  private installed: Map<string, string> | undefined;
  private jsonLocator: Locator | undefined;

  constructor(
    folder: string,
    private readonly options: FolderOptions,
  ) {
    const root = this.load(joinPath(folder, '.'));
    if (!root) {
      const message = `${folder}: no .tf, .tofu or .tf.json file can be read in this folder`;
      throw new PathspanError('UNREADABLE_INPUT', message);
    }
    this.root = root;
  }

  /** The module that a call leads to. `names` are those of the calls from the root to `module`. */
  callee(module: Module, names: readonly string[], name: string): Module | undefined {
    if (module.locate(['module', name]).location.match !== 'exact') return undefined;
    const { source, location } = module.locate(['module', name, 'source']);
    const written = location.match === 'exact' ? source.get(location.path) : undefined;
    if (typeof written === 'string' && /^\.\.?(?:[\\/]|$)/.test(written)) {
      return this.load(joinPath(module.folder, written.replaceAll('\\', '/')));
    }
    this.installed ??= installedModules(this.root.folder, this.options.files);
    const folder = this.installed.get([...names, name].join('.'));
    return folder === undefined ? undefined : this.load(folder);
  }

  private load(folder: string): Module | undefined {
    if (!this.modules.has(folder)) {
      const names = configurationFiles(this.options.files.list(folder) ?? []);
      const files = names.flatMap((name) => this.parse(folder, name) ?? []);
      this.modules.set(folder, files.length > 0 ? new Module(folder, files) : undefined);
    }
    return this.modules.get(folder);
  }

  private parse(folder: string, name: string): ModuleFile | undefined {
    const { locator, files } = this.options;
    const file = joinPath(folder, `./${name}`);
    const content = files.read(file);
    if (content === undefined) return undefined;
    const source = name.endsWith('.json')
      ? (this.jsonLocator ??= withTerraformJson(locator)).parse(content, {
          filename: file,
          format: 'json',
        })
      : locator.parse(content, { filename: file, format: 'hcl' });
    return { file, source, isOverride: isOverrideFile(name) };
  }
}

function withTerraformJson(locator: Locator): Locator {
  const json = locator.adapterFor({ format: 'json' });
  const adapters = locator.adapters.map((adapter) =>
    adapter === json ? terraformJson(adapter) : adapter,
  );
  return createLocator({ adapters, limits: locator.limits });
}
