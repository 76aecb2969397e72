import { isHeaderLine, pairValue } from './parse/line-shapes.js';

const SAMPLE_LENGTH = 16_384;
const VALUE_START = /^(?:["'[{]|[+-]?(?:\d|inf\b|nan\b)|true\b|false\b)/;
/** What HCL, the other format of `a = …` lines, has no way to write. */
const TOML_ONLY_VALUE = /^(?:'|"""|\d{4}-\d\d-\d\d|\d\d:\d\d|\d+_\d|0[xob]|[+-]?(?:inf|nan)\b)/;
const TOML_ONLY_KEY = /^(?:["']|[\w-]+ *\.)/;

export function recognize(text: string): number {
  let score = 0;
  let afterHeader = false;
  for (const written of text.slice(0, SAMPLE_LENGTH).split(/[\r\n]+/)) {
    const line = written.trim();
    if (line === '' || line.startsWith('#')) continue;
    const value = pairValue(line, 0);
    if (value !== undefined && VALUE_START.test(value)) {
      if (afterHeader) return 0.7;
      const tomlOnly = TOML_ONLY_VALUE.test(value) || TOML_ONLY_KEY.test(written);
      score = Math.max(score, tomlOnly ? 0.45 : 0.3);
    } else {
      afterHeader = isHeaderLine(line, 0);
      // After the first pair, any line may be a part of a value.
      if (!afterHeader && score === 0) return 0;
    }
  }
  return score;
}
