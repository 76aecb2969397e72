import { parse } from '@humanwhocodes/momoa';
import { questionsOf } from './question.js';
import type { Outline, Question } from './question.js';

function outline(node): Outline {
  const { line } = node.loc.start;
  return {
    line,
    text: node.type === 'String' ? node.value : undefined,
    items: node.elements?.map(({ value }) => outline(value)),
    entries: node.members?.map(({ name, value }) => ({
      key: name.value,
      line: name.loc.start.line,
      value: outline(value),
    })),
  };
}

/** From momoa's locations; `undefined` if it finds the text invalid. */
export function jsonQuestions(text: string): Question[] | undefined {
  let root;
  try {
    root = parse(text, { mode: 'jsonc' }).body;
  } catch {
    return undefined;
  }
  return [...questionsOf(outline(root), [])];
}
