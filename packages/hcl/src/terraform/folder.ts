import { createLocator, formatPath, parsePath, PathspanError } from '@pathspan/core';
import type { Locator, Path, Segment } from '@pathspan/core';
import { configurationFiles, installedModules, isOverrideFile, joinPath } from './files.js';
import type { FileReader } from './files.js';
import { getsFurther, Module } from './module.js';
import type { FolderLocation, ModuleFile } from './module.js';
import { terraformJson } from './respell-json.js';

export type { FolderLocation };

export interface FolderOptions {
  /** Holds `hcl()`, and a JSON adapter if there are `.tf.json` files. */
  readonly locator: Locator;
  readonly files: FileReader;
}

/** A Terraform root module. Each file is read and parsed once, when a path first needs its folder. */
export interface TerraformFolder {
  /** The place of a path or address, or the nearest that exists. */
  locate(path: Path): FolderLocation;
  /** Every exact match that no override file replaces, file by file. */
  locateAll(path: Path): FolderLocation[];
}

/** The start of a path that names a module, and the address inside that module. */
interface ModuleCall {
  /** `undefined` for a wildcard. */
  readonly name: string | undefined;
  readonly rest: string;
}

/** Throws `UNREADABLE_INPUT` if the folder has no Terraform file. */
export function openTerraformFolder(folder: string, options: FolderOptions): TerraformFolder {
  const configuration = new Configuration(folder, options);
  const { root } = configuration;
  return {
    locate: (path) => configuration.locate(root, [], path),
    locateAll: (path) => configuration.locateAll(root, [], path),
  };
}

/** One lookup. For several, `openTerraformFolder` spares the parsing. */
export function locateInFolder(folder: string, path: Path, options: FolderOptions): FolderLocation {
  return openTerraformFolder(folder, options).locate(path);
}

/** In its methods, `names` are those of the module calls from the root to `module`. */
class Configuration {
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

  locate(module: Module, names: readonly string[], path: Path): FolderLocation {
    const own = module.locate(path);
    const call = own.location.match === 'exact' ? undefined : moduleCall(path);
    if (!call) return own;
    if (call.name === undefined) return this.locateAll(module, names, path)[0] ?? own;
    const callee = this.callee(module, names, call.name);
    const inside = callee && this.locate(callee, [...names, call.name], call.rest);
    return inside && getsFurther(inside, own) ? inside : own;
  }

  locateAll(module: Module, names: readonly string[], path: Path): FolderLocation[] {
    const own = module.locateAll(path);
    const call = moduleCall(path);
    if (!call) return own;
    const called = call.name === undefined ? moduleNames(module) : [call.name];
    const inside = called.flatMap((name) => {
      const callee = this.callee(module, names, name);
      return callee ? this.locateAll(callee, [...names, name], call.rest) : [];
    });
    // Several calls may share one source.
    const place = ({ file, location }: FolderLocation): string =>
      JSON.stringify([file, location.path]);
    return [...new Map([...own, ...inside].map((found) => [place(found), found])).values()];
  }

  private callee(module: Module, names: readonly string[], name: string): Module | undefined {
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
    const source = /\.json$/i.test(name)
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

function moduleNames(module: Module): string[] {
  const names = module.locateAll('module.*').map(({ location }) => location.path.at(-1));
  return [...new Set(names)].filter((name) => typeof name === 'string');
}

function keyOf(segment: Segment | undefined): string | undefined {
  if (typeof segment !== 'object') return segment?.toString();
  if ('name' in segment) return segment.name;
  return 'token' in segment ? segment.token : undefined;
}

/** A step in brackets. A key that is no identifier can only have been written so. */
function isInstanceSegment(segment: Segment | undefined): boolean {
  if (typeof segment === 'object' && segment.kind !== 'token') {
    return segment.kind === 'quoted' || segment.kind === 'name';
  }
  const key = keyOf(segment);
  return key !== undefined && !/^[\p{ID_Start}_][\p{ID_Continue}-]*$/u.test(key);
}

function moduleCall(path: Path): ModuleCall | undefined {
  const segments = parsePath(path);
  const start = keyOf(segments[0]) === 'input' ? 1 : 0;
  const [first, second, third] = segments.slice(start);
  const name = keyOf(second);
  const isWildcard = typeof second === 'object' && second.kind === 'any';
  if (keyOf(first) !== 'module' || (name === undefined && !isWildcard)) return undefined;
  const rest = segments.slice(start + (isInstanceSegment(third) ? 3 : 2));
  return rest.length > 0 ? { name, rest: formatPath(rest) } : undefined;
}
