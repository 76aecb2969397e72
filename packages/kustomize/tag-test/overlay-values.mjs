// Finds the files of an overlay and the values in them that can take a tag, without pathspan.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { simpleYamlValues, yamlStrings } from '../../../scripts/tag-test/simple-values.mjs';

const NAMES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];
const read = (file) => readFileSync(file, 'utf8');

/** What a file is, by the field that names it. */
function roleOf(keys) {
  if (/^(resources|bases)$/.test(keys[0])) return 'resource';
  if (/^envs?$/.test(keys.at(-1))) return 'env';
  if (/^(generators|transformers)$/.test(keys[0])) return 'settings';
  return /^(patch|paths?$|replacements)/.test(keys[0]) ? 'patch' : 'other';
}

/** The role of each file that the overlay names, by its path. */
export function filesOf(folder, files = new Map()) {
  function follow(file, role) {
    if (files.has(file)) return;
    files.set(file, role);
    if (role !== 'settings') return;
    for (const { value, keys } of yamlStrings(read(file))) {
      const path = resolve(folder, value.replace(/^.*=/, ''));
      if (value.length > 200 || !existsSync(path)) continue;
      if (statSync(path).isFile()) follow(path, roleOf(keys));
      else if (keys.length === 1) filesOf(path, files);
    }
  }
  for (const name of NAMES)
    if (existsSync(join(folder, name))) follow(join(folder, name), 'settings');
  return files;
}

export function commonFolder([first, ...paths]) {
  let folder = first;
  while (!paths.every((path) => path.startsWith(join(folder, sep)))) folder = dirname(folder);
  return folder;
}

/** The settings whose values reach the build whole. The others name files, targets and fields. */
const VALUE_SETTINGS = new RegExp(
  '^namespace$|^metadata\\.namespace$|(^|\\.)(count|newName|type|sourceValue)$|' +
    '(^|\\.)(commonLabels|commonAnnotations|labels|annotations)\\.(?!include|fields)',
);
const isValue = ({ keys }) => !/^(apiVersion|kind|op|\$patch)$/.test(keys.at(-1));
const inPatch = (found) => isValue(found) && !/^(path|from)$/.test(found.keys.join());

/** The values of an inline patch, which is a block scalar and so stands in the file as it reads. */
function inlineValues(text, { start, end }) {
  const body = text.indexOf('\n', start) + 1;
  return simpleYamlValues(text.slice(body, end))
    .filter(inPatch)
    .map((found) => ({ ...found, end: body + found.end }));
}

function settingsValues(text) {
  const plain = simpleYamlValues(text).flatMap((found) => {
    const field = found.keys.join('.');
    if (field.endsWith('literals')) return { ...found, value: found.value.replace(/^.*?=/, '') };
    return VALUE_SETTINGS.test(field) ? { ...found, numeric: field.endsWith('count') } : [];
  });
  const inline = yamlStrings(text)
    .filter(({ start, keys }) => text[start] === '|' && /^(patch|jsonOp)/.test(keys.at(-1)))
    .flatMap((block) => inlineValues(text, block));
  return [...plain, ...inline];
}

const envValues = (text) =>
  [...text.matchAll(/^([\w.-]+)=([\w./:-]+)$/gm)].map(({ 0: line, 1: key, 2: value, index }) => ({
    value,
    end: index + line.length,
    keys: [key],
  }));

const VALUES_BY_ROLE = {
  resource: (text) => simpleYamlValues(text).filter(isValue),
  patch: (text) => simpleYamlValues(text).filter(inPatch),
  settings: settingsValues,
  env: envValues,
  other: () => [],
};

/** Layers find resources and items by these, so their tags often break the build. */
const IDENTIFYING = /^(name|namespace|image|mountPath|containerPort|port|protocol)$/;

/** The values to tag. Those that may break the build stand apart, so that fewer builds are needed. */
export function batchesOf(files) {
  const values = [...files].flatMap(([file, role]) =>
    VALUES_BY_ROLE[role](read(file)).map((found) => ({
      ...found,
      file,
      group: role === 'resource' ? 'bases' : 'layers',
    })),
  );
  const identifies = ({ keys }) => IDENTIFYING.test(keys.at(-1));
  return ['bases', 'layers'].flatMap((group) => {
    const own = values.filter((found) => found.group === group);
    return [own.filter((found) => !identifies(found)), own.filter(identifies)];
  });
}
