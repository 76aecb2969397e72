import { hasWildcard } from '@pathspan/core';
import type { Doubt, Location, Path, Source } from '@pathspan/core';
import {
  argumentOf,
  getsFurther,
  namesRepeatedBlockByIndex,
  overridden,
  wordsOf,
} from './overrides.js';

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
      if (!best) best = found;
      else if (isOverride) best = overridden(best, found);
      else if (getsFurther(found, best)) best = found;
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
    // An index counts the blocks of the ordinary files. In an override file it would mean another one.
    const hasIndex = namesRepeatedBlockByIndex(path);
    return this.files.flatMap((own) => {
      const { file, source, isOverride } = own;
      if (isOverride && hasIndex) return [];
      const later = this.overrides.slice(this.overrides.indexOf(own) + 1);
      return source.locateAll(path).flatMap((location) => {
        const found = { file, source, location };
        const argument = argumentOf(location.path);
        if (argument) {
          const last = later.reduce<FolderLocation>(
            (earlier, { file, source }) =>
              overridden(earlier, {
                file,
                source,
                location: source.locate(argument),
              }),
            found,
          );
          return last === found || (hasIndex && last.location.match === 'exact') ? last : [];
        }
        // An override's block is no second block.
        const header = JSON.stringify(wordsOf(location.path));
        if (isOverride && blocks.has(header)) return [];
        blocks.add(header);
        return found;
      });
    });
  }
}
