import type { Doubt, Location, Locator, Path, Source, Tracer } from '@pathspan/core';

/** A path's place among the files of a folder. */
export interface FolderMatch {
  readonly file: string;
  readonly source: Source;
  readonly location: Location;
}

export interface Folder {
  locate(path: Path): FolderMatch;
  locateAll?(path: Path): readonly FolderMatch[];
  doubt?(path: Path): { reason: Doubt['reason']; others: readonly FolderMatch[] } | undefined;
}

/** All that `annotate` knows of files. The message of anything that a member throws is reported. */
export interface FileReader {
  /** A file's content, or the file already parsed. It is asked for once. */
  read(file: string): string | Uint8Array | Source;
  /** The name to report a file by, and to pass to the other members: one for all its spellings. */
  name?(file: string): string;
  /** If the name is that of a folder, a way to find paths in it. */
  folder?(name: string): Folder | undefined;
  /** If the name is that of a folder, the files below it in which to search for resources. */
  list?(name: string): readonly string[] | undefined;
  /** The reason, if the file must not be fixed. `spelling` is its name as the finding gave it. */
  refuseFixes?(file: string, spelling: string): string | undefined;
  /** Applies the findings' fixes, if present. `source` is the file as it was read. */
  write?(file: string, text: string, source: Source): void;
}

export interface FrameStyle {
  readonly color?: boolean | undefined;
  /** The terminal's columns. */
  readonly width?: number | undefined;
}

export interface AnnotateOptions {
  readonly locator: Locator;
  readonly files: FileReader;
  /** The format of every file; by default each one's name or content tells. */
  readonly format?: string | undefined;
  /**
   * The look of the excerpts that `pretty` prints, which are made while a file is at hand. `false`
   * saves that work for other outputs.
   */
  readonly frames?: FrameStyle | false | undefined;
  /** `false` saves working out the edits of fixes, for an output that does not show them. */
  readonly suggestions?: boolean | undefined;
  /** `false` saves working out the fingerprints of lines, which only `sarif` shows. */
  readonly lineHashes?: boolean | undefined;
  /** Makes the findings be about what this tracer's source generates. No fix is applied then. */
  readonly tracer?: Tracer | undefined;
  /** The tracer for findings about a chart's values, which have a `chart`. */
  readonly valuesTracer?: Tracer | undefined;
  /** The file at which to show a finding that cannot be traced, such as `Chart.yaml`. */
  readonly tracedFile?: string | undefined;
  /** Called after each file. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}
