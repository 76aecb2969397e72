import { formatPath, parsePath } from '@pathspan/core';
import type { Path, Segment } from '@pathspan/core';
import { Configuration } from './configuration.js';
import type { FolderOptions } from './configuration.js';
import type { FolderDoubt, FolderLocation, Module } from './module.js';
import { getsFurther } from './overrides.js';

export type { FolderDoubt, FolderLocation, FolderOptions };

/** A Terraform root module. Each file is read and parsed once, when a path first needs its folder. */
export interface TerraformFolder {
  /** The place of a path or address, or the nearest that exists. */
  locate(path: Path): FolderLocation;
  /** Every exact match that no override file replaces, file by file. */
  locateAll(path: Path): FolderLocation[];
}

/** What `openTerraformFolder` gives. */
export interface OpenTerraformFolder extends TerraformFolder {
  /** Why a path may mean another place than the one that `locate` gives, in any file of its module. */
  doubt(path: Path): FolderDoubt | undefined;
}

/** An answer, with the module that gave it and the path inside that module. */
interface Found extends FolderLocation {
  readonly module: Module;
  readonly path: Path;
}

/** The start of a path that names a module, and the address inside that module. */
interface ModuleCall {
  /** `undefined` for a wildcard. */
  readonly name: string | undefined;
  readonly rest: string;
}

/** Throws `UNREADABLE_INPUT` if the folder has no Terraform file. */
export function openTerraformFolder(folder: string, options: FolderOptions): OpenTerraformFolder {
  const configuration = new Configuration(folder, options);
  const { root } = configuration;
  return {
    locate(path) {
      const { file, source, location } = locateIn(configuration, root, [], path);
      return { file, source, location };
    },
    locateAll: (path) => locateAllIn(configuration, root, [], path),
    doubt(path) {
      const found = locateIn(configuration, root, [], path);
      return found.module.doubt(found.path, found);
    },
  };
}

/** One lookup. For several, `openTerraformFolder` spares the parsing. */
export function locateInFolder(folder: string, path: Path, options: FolderOptions): FolderLocation {
  return openTerraformFolder(folder, options).locate(path);
}

/** In these functions, `names` are those of the module calls from the root to `module`. */
function locateIn(
  configuration: Configuration,
  module: Module,
  names: readonly string[],
  path: Path,
): Found {
  const own = { module, path, ...module.locate(path) };
  const call = own.location.match === 'exact' ? undefined : moduleCall(path);
  if (!call) return own;
  const called = call.name === undefined ? moduleNames(module) : [call.name];
  const inside = called.flatMap((name) => {
    const callee = configuration.callee(module, names, name);
    return callee ? locateIn(configuration, callee, [...names, name], call.rest) : [];
  });
  if (call.name === undefined)
    return inside.find(({ location }) => location.match === 'exact') ?? own;
  return inside[0] && getsFurther(inside[0], own) ? inside[0] : own;
}

function locateAllIn(
  configuration: Configuration,
  module: Module,
  names: readonly string[],
  path: Path,
): FolderLocation[] {
  const own = module.locateAll(path);
  const call = moduleCall(path);
  if (!call) return own;
  const called = call.name === undefined ? moduleNames(module) : [call.name];
  const inside = called.flatMap((name) => {
    const callee = configuration.callee(module, names, name);
    return callee ? locateAllIn(configuration, callee, [...names, name], call.rest) : [];
  });
  // Several calls may share one source.
  const place = ({ file, location }: FolderLocation): string =>
    JSON.stringify([file, location.path]);
  return [...new Map([...own, ...inside].map((found) => [place(found), found])).values()];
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
