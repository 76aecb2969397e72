/** The encodings that are detected. Others are read only when the `encoding` option names them. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a text was stored. A string counts as UTF-8. */
export interface Storage {
  /**
   * With the `encoding` option, this is `TextDecoder`'s name for that label, such as `shift_jis`.
   * The type lists only the detected encodings, so compare it as a string in that case.
   */
  readonly encoding: Encoding;
  /** It began with a byte-order mark. */
  readonly bom: boolean;
  /**
   * The bytes after the mark, kept where the text alone does not determine them: in a file with
   * invalid bytes, or in an encoding that may spell a character in two ways. `encode` reuses them.
   */
  readonly original?: Uint8Array | undefined;
}

export interface DecodeOptions {
  /**
   * Any label that `TextDecoder` knows, such as `shift_jis` or `latin2`. By default the encoding is
   * detected. A byte-order mark takes precedence, and strings are not affected.
   */
  readonly encoding?: string | undefined;
}

export interface ChunkOptions extends DecodeOptions {
  /**
   * A stream is taken for UTF-8 by its first 64 KiB beyond ASCII. If those are all valid, a later
   * invalid byte is an error. With this option it gets a warning, as it does in a whole file.
   */
  readonly allowStrayBytes?: boolean | undefined;
}
