export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a text was stored. A string counts as UTF-8. */
export interface Storage {
  readonly encoding: Encoding;
  /** It began with a byte-order mark. */
  readonly bom: boolean;
}
