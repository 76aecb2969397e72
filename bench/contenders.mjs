// Each contender parses a file and finds its paths. `prepare` spells the paths its way, untimed.
import { parse as hcl2json } from '@cdktf/hcl2json';
import snyk from '@snyk/cloud-config-parser';
import stoplight from '@stoplight/yaml';
// The entry that @pathspan/yaml uses: on Node 20 it is several times faster than the default one.
import { parseEvents } from 'js-yaml/browser';
import jsonc from 'jsonc-parser';
import { parse as smolToml } from 'smol-toml';
import { parseTOML } from 'toml-eslint-parser';
import { LineCounter, parseAllDocuments } from 'yaml';
import { tomlKeys } from './inputs/questions.mjs';
import { exactLine, locator } from './locator.mjs';

const pathspan = {
  name: 'pathspan',
  run({ name, format, text }, questions) {
    const source = locator.parse(text, { filename: name, format });
    for (const question of questions) {
      const line = exactLine(source, question.path, question);
      if (!question.lines.includes(line))
        throw new Error(`${name}: ${question.path} is not on line ${line}`);
    }
  },
};

/** `['ports', 0]` is `['ports[0]']` there. */
function withIndexesInKeys(path) {
  return path.reduce(
    (keys, key) =>
      typeof key === 'string'
        ? [...keys, key]
        : [...keys.slice(0, -1), `${keys.at(-1) ?? ''}[${key}]`],
    [],
  );
}

/** `resource.type.name[0].key` is `resource.type[name].key` there. */
function terraformKeys(path) {
  const block = path.findIndex((key) => typeof key === 'number');
  if (block < 0) return path;
  const head = block === 3 ? [path[0], `${path[1]}[${path[2]}]`] : path.slice(0, block);
  return [...head, ...withIndexesInKeys(path.slice(block + 1))];
}

function snykFor(type, floor, spell) {
  return {
    name: '@snyk/cloud-config-parser',
    floor,
    prepare: spell,
    run({ text }, paths) {
      const trees = snyk.getTrees(type, text);
      for (const path of paths) snyk.getLineNumber(path, type, trees);
    },
  };
}

const { YAML, JSON: SNYK_JSON, TF } = snyk.CloudConfigFileTypes;

/** Ours first. `floor` is how many times faster we mean to be; a `ceiling` finds no lines. */
export const CONTENDERS = {
  yaml: [
    pathspan,
    snykFor(YAML, 20, ({ document, path }) => [`[DocId: ${document}]`, ...withIndexesInKeys(path)]),
    {
      name: '@stoplight/yaml',
      floor: 1.7,
      run({ text }, questions) {
        const parsed = stoplight.parseWithPointers(text);
        for (const { document, path } of questions) {
          if (document > 0) throw new Error('it reads only the first document');
          stoplight.getLocationForJsonPath(parsed, path);
        }
      },
    },
    {
      name: 'yaml with getIn',
      floor: 6,
      run({ text }, questions) {
        const lineCounter = new LineCounter();
        const documents = parseAllDocuments(text, { lineCounter });
        for (const { document, path } of questions) {
          lineCounter.linePos(documents[document].getIn(path, true)?.range[0] ?? 0);
        }
      },
    },
    { name: 'js-yaml parseEvents', ceiling: true, run: ({ text }) => void parseEvents(text, {}) },
  ],
  json: [
    pathspan,
    snykFor(SNYK_JSON, 2, ({ path }) => withIndexesInKeys(path)),
    {
      name: 'jsonc-parser',
      floor: 1.2,
      // It gives offsets; turning them into lines is left out, in its favour.
      run({ text }, questions) {
        const tree = jsonc.parseTree(text);
        for (const { path } of questions) jsonc.findNodeAtLocation(tree, path);
      },
    },
    { name: 'JSON.parse', ceiling: true, run: ({ text }) => void JSON.parse(text) },
  ],
  hcl: [
    pathspan,
    snykFor(TF, 1.5, ({ path }) => terraformKeys(path)),
    { name: '@cdktf/hcl2json', floor: 20, run: ({ text }) => hcl2json('main.tf', text) },
  ],
  toml: [
    pathspan,
    {
      name: 'toml-eslint-parser',
      // It has no search of its own, so one pass over its tree serves all paths.
      prepare: ({ path }) => path.join('\0'),
      run({ text }, paths) {
        const lines = new Map(
          tomlKeys(parseTOML(text)).map(({ path, line }) => [path.join('\0'), line]),
        );
        for (const path of paths) lines.get(path);
      },
    },
    { name: 'smol-toml', ceiling: true, run: ({ text }) => void smolToml(text) },
  ],
};
