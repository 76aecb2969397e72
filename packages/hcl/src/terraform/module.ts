import { hasWildcard } from '@pathspan/core';
import type { Doubt, Location, Path, PathKey, Source } from '@pathspan/core';
import { MERGED_BLOCKS, TOP_LEVEL_BLOCKS } from './language.js';

export interface ModuleFile {
  readonly file: string;
  readonly source: Source;
  readonly isOverride: boolean;
}

export interface FolderLocation {
  /** The folder that was given, joined with the way to the file. */
  readonly file: string;
  readonly source: Source;
  /** Its `path` starts at the top of `file`. */
  readonly location: Location;
}

/** As `Doubt`, with each other place in its own file. */
export interface FolderDoubt {
  readonly reason: Doubt['reason'];
  readonly others: FolderLocation[];
}

/** The files of one folder, read as one configuration. */
export class Module {
  private readonly overrides: readonly ModuleFile[];

  /** `files` is not empty, and in the order of loading. */
  constructor(
    readonly folder: string,
    readonly files: readonly ModuleFile[],
  ) {
    this.overrides = files.filter(({ isOverride }) => isOverride);
  }

  locate(path: Path): FolderLocation {
    let best: FolderLocation | undefined;
    for (const { file, source, isOverride } of this.files) {
      if (!isOverride && best?.location.match === 'exact') continue;
      const found = { file, source, location: source.locate(path) };
      if (!best || getsFurther(found, best) || (isOverride && replaces(found, best))) best = found;
    }
    return best!;
  }

  /** The doubt about `found`, which `locate` gave for `path`. */
  doubt(path: Path, found: FolderLocation): FolderDoubt | undefined {
    const { file, source, location } = found;
    const own = source.doubt(path);
    const others = own?.others.map((other) => ({ file, source, location: other })) ?? [];
    if (location.match === 'exact' && !hasWildcard(path)) {
      for (const other of this.locateAll(path)) if (other.source !== source) others.push(other);
    }
    return own || others.length > 0 ? { reason: own?.reason ?? 'tie', others } : undefined;
  }

  locateAll(path: Path): FolderLocation[] {
    const blocks = new Set<string>();
    return this.files.flatMap((own) => {
      const { file, source, isOverride } = own;
      const later = this.overrides.slice(this.overrides.indexOf(own) + 1);
      const matches = source.locateAll(path).map((location) => ({ file, source, location }));
      return matches.filter((found) => {
        const argument = argumentOf(found.location.path);
        if (argument) {
          return !later.some((override) => {
            const location = override.source.locate(argument);
            return location.match === 'exact' && replaces({ ...override, location }, found);
          });
        }
        // An override's block is no second block.
        const header = JSON.stringify(wordsOf(found.location.path));
        if (isOverride) return !blocks.has(header);
        blocks.add(header);
        return true;
      });
    });
  }
}

export function getsFurther(
  { location: a }: FolderLocation,
  { location: b }: FolderLocation,
): boolean {
  if (a.match === 'none' || b.match === 'none') return a.match !== 'none';
  return a.missing.length < b.missing.length;
}

function wordsOf(path: readonly PathKey[]): string[] {
  return path.filter((key) => typeof key === 'string');
}

/** The block's header and the name of the argument or nested block that a path leads into. */
function argumentOf(path: readonly PathKey[]): string[] | undefined {
  const words = wordsOf(path);
  let length = 1 + (TOP_LEVEL_BLOCKS.get(words[0] ?? '') ?? 0);
  if (words[0] !== 'locals' && MERGED_BLOCKS.has(words[length] ?? '')) length++;
  if (words[length] === 'dynamic') words.splice(length, 1);
  return words.length > length ? words.slice(0, length + 1) : undefined;
}

/** An argument in an override file takes the place of the earlier one, with all that is inside it. */
function replaces(override: FolderLocation, earlier: FolderLocation): boolean {
  const own = argumentOf(override.location.path);
  const other = argumentOf(earlier.location.path);
  if (!own || (other && JSON.stringify(own) !== JSON.stringify(other))) return false;
  return own[0] !== 'provider' || aliasOf(override) === aliasOf(earlier);
}

/** Provider blocks share their header, and are told apart by `alias`. */
function aliasOf({ source, location: { path } }: FolderLocation): unknown {
  const block = path.slice(0, typeof path[2] === 'number' ? 3 : 2);
  return source.get([...block, 'alias']);
}
