import { isAlias, isMap, isScalar, isSeq, LineCounter, parseAllDocuments } from 'yaml';
import { questionsOf } from './question.js';
import type { Outline, Question } from './question.js';

/** From `yaml`'s ranges; `undefined` if it finds the text invalid. */
export function yamlQuestions(text: string): Question[] | undefined {
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(text, { lineCounter, uniqueKeys: false });
  if (documents.some(({ errors }) => errors.length > 0)) return undefined;
  const lineOf = (node) => lineCounter.linePos(node.range[0]).line;

  const commentCounts = text[0] === '#' && text.split('---').length === documents.length + 1;
  return documents.flatMap((document, index) => {
    function outline(node): Outline {
      const line = node?.range ? lineOf(node) : 0;
      if (isSeq(node)) return { line, items: node.items.map(outline) };
      if (isAlias(node)) {
        const target = node.resolve(document);
        return isSeq(target) ? { line, items: target.items.map(lineOnly) } : { line };
      }
      if (!isMap(node)) return { line, text: node?.source };
      const entries = node.items
        .filter(({ key }) => isScalar(key) && key.source)
        .map(({ key, value }) => ({ key: key.source, line: lineOf(key), value: outline(value) }));
      return { line, entries };
    }
    const lineOnly = (item) => ({ line: lineOf(item) });
    const docId = `[DocId: ${commentCounts ? index + 1 : index}]`;
    return [...questionsOf(outline(document.contents), [docId])];
  });
}
