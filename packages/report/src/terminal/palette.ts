export type Paint = (text: string) => string;

export interface Palette {
  readonly error: Paint;
  readonly warning: Paint;
  readonly info: Paint;
  readonly added: Paint;
  readonly removed: Paint;
  readonly bold: Paint;
  readonly dim: Paint;
}

function createPalette(style: (on: number, off: number) => Paint): Palette {
  return {
    error: style(31, 39),
    warning: style(33, 39),
    info: style(36, 39),
    added: style(32, 39),
    removed: style(31, 39),
    bold: style(1, 22),
    dim: style(2, 22),
  };
}

const PLAIN = createPalette(() => (text) => text);
const COLORED = createPalette((on, off) => (text) => text && `\x1b[${on}m${text}\x1b[${off}m`);

/** ANSI styles by meaning. Without `color`, each leaves its text as it is. */
export function palette(color: boolean | undefined): Palette {
  return color ? COLORED : PLAIN;
}
