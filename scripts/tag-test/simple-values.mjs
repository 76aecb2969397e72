// Finds the values that can take a tag. Nothing here may use pathspan, whose answers it judges.
import { isPair, parseAllDocuments, visit } from 'yaml';

/**
 * @typedef {object} SimpleValue
 * @property {string} value The text of the value, without quotes.
 * @property {number} end The offset at which a tag is inserted: before a closing quote.
 * @property {string[]} keys The keys that lead to the value, as far as they are known.
 */

const SIMPLE = /^[\w./][\w./:@=+ -]*$/;

/** The one-line values of a YAML or JSON text that are written as they read, without escapes. */
export function simpleYamlValues(text) {
  const found = [];
  for (const document of parseAllDocuments(text, { uniqueKeys: false })) {
    visit(document, {
      Scalar(role, { source, range, type, value }, ancestors) {
        if (role === 'key' || value === null || !SIMPLE.test(source)) return;
        const end = type === 'PLAIN' ? range[1] : range[1] - 1;
        if (type.startsWith('BLOCK') || text.slice(end - source.length, end) !== source) return;
        const keys = ancestors.filter(isPair).map(({ key }) => String(key));
        found.push({ value: source, end, keys });
      },
    });
  }
  return found;
}

const LINE = /^[ \t]*(?:(?:- +)*([\w./-]+): +|(?:- +)+)(["']?)([\w./][\w./:@=+-]*)\2[ \t]*\r?$/dgm;

/** The values of lines such as `key: value` and `- value`, for text that is no YAML as a whole. */
export function simpleLineValues(text) {
  return [...text.matchAll(LINE)]
    .filter(([, , , value]) => !value.endsWith(':') && value !== 'null')
    .map(({ 1: key, 3: value, indices }) => ({
      value,
      end: indices[3][1],
      keys: key ? [key] : [],
    }));
}
