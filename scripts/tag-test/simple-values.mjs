// Finds the values that can take a tag. Nothing here may use pathspan, whose answers it judges.
import { isPair, parseAllDocuments, visit } from 'yaml';

/**
 * @typedef {object} SimpleValue
 * @property {string} value The text of the value, without quotes.
 * @property {number} end The offset at which a tag is inserted: before a closing quote.
 * @property {string[]} keys The keys that lead to the value, as far as they are known.
 */

const SIMPLE = /^[\w./][\w./:@=+ -]*$/;

function scalarsOf(text) {
  const found = [];
  for (const document of parseAllDocuments(text, { uniqueKeys: false })) {
    visit(document, {
      Scalar(role, { source, range, type, value }, ancestors) {
        if (role === 'key' || value === null) return;
        const keys = ancestors.filter(isPair).map(({ key }) => String(key));
        found.push({ source, range, type, value, keys });
      },
    });
  }
  return found;
}

/** The one-line values of a YAML or JSON text that are written as they read, without escapes. */
export function simpleYamlValues(text) {
  return scalarsOf(text).flatMap(({ source, range, type, keys }) => {
    const end = type === 'PLAIN' ? range[1] : range[1] - 1;
    const isAsWritten =
      !type.startsWith('BLOCK') && text.slice(end - source.length, end) === source;
    return isAsWritten && SIMPLE.test(source) ? [{ value: source, end, keys }] : [];
  });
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

/** Every string value of a YAML text, with the offsets of its text and the keys that lead to it. */
export function yamlStrings(text) {
  return scalarsOf(text)
    .filter(({ value }) => typeof value === 'string')
    .map(({ value, range: [start, end], keys }) => ({ value, start, end, keys }));
}
