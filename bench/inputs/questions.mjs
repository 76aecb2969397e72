// The paths to ask of a file, each with the right line according to a parser other than pathspan.
import { parse as hcl2json } from '@cdktf/hcl2json';
import { parse as momoa } from '@humanwhocodes/momoa';
import { parseTOML } from 'toml-eslint-parser';
import { isMap, isScalar, isSeq, LineCounter, parseAllDocuments } from 'yaml';

const PATHS_A_FILE = 20;

function spread(questions) {
  if (questions.length === 0) throw new Error('no keys');
  const pick = (_, index) =>
    questions[Math.floor(((index + 0.5) * questions.length) / PATHS_A_FILE)];
  return Array.from({ length: PATHS_A_FILE }, pick);
}

function yamlQuestions(text) {
  const lineCounter = new LineCounter();
  const questions = [];
  parseAllDocuments(text, { lineCounter, intAsBigInt: true }).forEach(
    ({ contents, errors }, document) => {
      if (errors.length > 0) throw errors[0];
      const visit = (node, path) => {
        if (isSeq(node)) node.items.forEach((item, index) => visit(item, [...path, index]));
        for (const { key, value } of isMap(node) ? node.items : []) {
          if (!isScalar(key)) throw new Error('a template, or a key that no path can name');
          const keys = [...path, String(key.value)];
          questions.push({ document, path: keys, line: lineCounter.linePos(key.range[0]).line });
          visit(value, keys);
        }
      };
      visit(contents, []);
    },
  );
  return questions;
}

function jsonQuestions(text) {
  const questions = [];
  const visit = (node, path) => {
    node.elements?.forEach(({ value }, index) => visit(value, [...path, index]));
    for (const { name, value } of new Map(
      node.members?.map((member) => [member.name.value, member]),
    ).values()) {
      questions.push({ document: 0, path: [...path, name.value], line: name.loc.start.line });
      visit(value, [...path, name.value]);
    }
  };
  visit(momoa(text).body, []);
  return questions;
}

/** hcl2json has no positions, so for HCL any line that sets the attribute counts as right. */
async function hclQuestions(text) {
  const questions = [];
  const visit = (value, path) => {
    for (const [key, child] of Object.entries(value)) {
      const keys = [...path, Array.isArray(value) ? Number(key) : key];
      if (typeof child === 'object' && child !== null) visit(child, keys);
      else if (/^[a-z][\w-]*$/i.test(key)) questions.push({ document: 0, path: keys, key });
    }
  };
  visit(await hcl2json('main.tf', text), []);
  return questions;
}

/** The keys that are assigned at the top of a TOML file or in one of its tables. */
export function tomlKeys(program) {
  const keyOf = (prefix, { key }) => ({
    document: 0,
    path: [...prefix, ...key.keys.map((part) => part.name ?? part.value)],
    line: key.loc.start.line,
  });
  return program.body[0].body.flatMap((node) =>
    node.type === 'TOMLTable'
      ? node.body.map((pair) => keyOf(node.resolvedKey, pair))
      : keyOf([], node),
  );
}

const QUESTIONS = {
  yaml: yamlQuestions,
  json: jsonQuestions,
  hcl: hclQuestions,
  toml: (text) => tomlKeys(parseTOML(text)),
};

/** Twenty paths spread through a text, each with its right lines. Throws if the text is not valid. */
export async function questionsFor(format, text) {
  const linesThatSet = (key) => {
    const setsKey = new RegExp(`(^|[\\s{,"])${key}"?\\s*[=:]`);
    return text.split('\n').flatMap((line, index) => (setsKey.test(line) ? index + 1 : []));
  };
  // Plain literals: on Node 20 a spread would give each question a hidden class of its own.
  return spread(await QUESTIONS[format](text)).map(({ document, path, key, line }) => ({
    document,
    path,
    lines: key === undefined ? [line] : linesThatSet(key),
  }));
}
