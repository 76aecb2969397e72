import { editError, orderedEntries, writeJson, type Value } from '@pathspan/core';
import { holdsFloat } from '@pathspan/core/adapter';
import type { Style } from './style.js';

/** Some JSON5 readers take the keywords for values wherever they stand. */
const BARE_KEY = /^(?!(?:true|false|null)$)[a-zA-Z_$][\w$]*$/;
const SWAPPED_QUOTES: Readonly<Record<string, string>> = { '\\"': '"', "'": "\\'" };

function spellString(value: string, quote: string): string {
  const quoted = JSON.stringify(value);
  if (quote === '"') return quoted;
  return `'${quoted.slice(1, -1).replace(/\\.|'/g, (part) => SWAPPED_QUOTES[part] ?? part)}'`;
}

export function spellEntry(
  key: string,
  value: Value,
  style: Style,
  spread: boolean,
  float = false,
): string {
  const isBare = style.keyQuote === '' && BARE_KEY.test(key);
  const name = isBare ? key : spellString(key, style.keyQuote || style.quote);
  return name + style.colon + spellValue(value, style, spread, float);
}

/**
 * With LF line breaks and no indent of its own. `spread` gives each member a line, and
 * `float` writes a whole number as `2.0`.
 */
export function spellValue(value: Value, style: Style, spread: boolean, float = false): string {
  if (typeof value === 'string') return spellString(value, style.quote);
  if (Array.isArray(value)) {
    const items = value.map((item, index) =>
      spellValue(item, style, spread, holdsFloat(value, index)),
    );
    return `[${joinMembers(items, spread ? '' : style.arrayPadding, style, spread)}]`;
  }
  if (typeof value === 'object' && value !== null) {
    const entries = orderedEntries(value).map(([key, item]) =>
      spellEntry(key, item, style, spread, holdsFloat(value, key)),
    );
    return `{${joinMembers(entries, spread ? '' : style.objectPadding, style, spread)}}`;
  }
  if (typeof value === 'number' && !Number.isFinite(value) && !style.allowsNonFinite) {
    throw editError(`JSON cannot hold ${value}; only JSON5 can`);
  }
  return writeJson(value, { nonFinite: 'literal', float });
}

/** What stands between the brackets. */
export function joinMembers(
  members: readonly string[],
  padding: string,
  style: Style,
  spread: boolean,
): string {
  if (members.length === 0) return '';
  if (!spread) return padding + members.join(style.comma) + padding;
  const lines = `\n${members.join(',\n')}`.replaceAll('\n', `\n${style.indent}`);
  return `${lines}${style.trailingComma ? ',' : ''}\n`;
}
