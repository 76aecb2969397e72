// hcl2json gives no positions. So the first word of each line that looks like an attribute or a block
// gets the line's number written into it, and hcl2json says which of them are entries, and of what.
import { parse } from '@cdktf/hcl2json';
import { withSelector } from './question.js';
import type { Question } from './question.js';

const ATTRIBUTE = /^(\s*(?:[a-z_][\w-]*|"[\w ./:-]+(?=")))(?="?\s*=(?![=>]))/i;
const BLOCK = /^(\s*[a-z_][\w-]*)((?:\s+(?:"[^"]*"|[\w-]+))*)(?=\s*\{)/i;
const STAMP = /^(.*)__line(\d+)(?:_labels(\d))?$/;

function stamp(line: string, index: number) {
  const mark = `__line${index + 1}`;
  if (ATTRIBUTE.test(line)) return line.replace(ATTRIBUTE, `$1${mark}`);
  return line.replace(BLOCK, (_, type, labels) => {
    return `${type}${mark}_labels${labels.match(/"[^"]*"|\S+/g)?.length ?? 0}${labels}`;
  });
}

function stampedMembers(body: object) {
  return Object.entries(body)
    .flatMap(([stamped, value]) => {
      const [, key, line, labels] = STAMP.exec(stamped) ?? [];
      return key ? { key, line: Number(line), labels, value } : [];
    })
    .sort((a, b) => a.line - b.line);
}

function* questionsIn(body: unknown, parent: string[]): Generator<Question> {
  if (Array.isArray(body)) {
    for (const [index, item] of body.entries())
      yield* questionsIn(item, withSelector(parent, index));
    return;
  }
  if (typeof body !== 'object' || body === null) return;
  const seen = new Map<string, number>();
  for (const member of stampedMembers(body)) {
    let { value } = member;
    let path = [...parent, member.key];
    for (let label = 0; label < Number(member.labels ?? 0); label++) {
      const [name] = Object.keys(value);
      path = label === 0 ? [...path, name] : withSelector(path, name);
      value = value[name];
    }
    // As in rules' paths, a block has an index only if it repeats an earlier one, and `locals` never.
    const earlier = seen.get(path.join('.')) ?? 0;
    seen.set(path.join('.'), earlier + 1);
    const indexed = earlier > 0 ? withSelector(path, earlier) : path;
    yield { path: indexed, line: member.line };
    const inside = member.labels === undefined ? value : value[0];
    yield* questionsIn(inside, path.join('.') === 'locals' ? path : indexed);
  }
}

/** The blocks, attributes and object keys that start a line; `undefined` if the text is invalid. */
export async function terraformQuestions(text: string): Promise<Question[] | undefined> {
  if (!(await parse('main.tf', text).catch(() => undefined))) return undefined;
  const stamped = await parse('main.tf', text.split('\n').map(stamp).join('\n'));
  return [...questionsIn(stamped, [])];
}
