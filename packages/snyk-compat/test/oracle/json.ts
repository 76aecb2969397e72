import { parse } from '@humanwhocodes/momoa';
import { questionsOf } from './question.js';
import type { Outline, Question } from './question.js';

function outline(node): Outline {
  const items = node.elements?.map(({ value }) => outline(value));
  return {
    // A JSON list has the line of its first item, at any depth.
    line: items?.[0]?.line ?? node.loc.start.line,
    text: node.type === 'String' ? node.value : undefined,
    items,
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
