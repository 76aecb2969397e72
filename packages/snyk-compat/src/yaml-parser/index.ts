import { parseAllDocuments } from 'yaml';
import type { Document } from 'yaml';
import { indentEnclosed } from '../read/indent-enclosed.js';
import { locator } from '../read/locator.js';

export type ParserFileType = 'json' | 'yaml' | 'yml';

function compose(text: string): Document[] {
  return parseAllDocuments(text, { uniqueKeys: false, logLevel: 'error' });
}

/**
 * One value a document. The values are those of `yaml` and `JSON.parse`, as policies expect them:
 * no merged keys, no long forms of tags, no bigints.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- callers rely on the original's type
export function parseFileContent(fileContent: string, fileType: ParserFileType = 'yaml'): any[] {
  if (fileType === 'json') return [JSON.parse(fileContent) as unknown];
  let documents = compose(fileContent);
  if (documents.some(({ errors }) => errors.some(({ code }) => code === 'BAD_INDENT'))) {
    const source = locator.parse(fileContent, { format: 'yaml' });
    const indented = indentEnclosed(source, { strings: false });
    if (indented !== source.text) documents = compose(indented);
  }
  return documents.map((document): unknown => {
    const [error] = document.errors;
    if (error) throw error;
    return document.toJSON();
  });
}
