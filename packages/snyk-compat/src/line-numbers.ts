import { findLine } from './find/find-line.js';
import { readPath } from './find/read-path.js';
import { readJson } from './read/json.js';
import { readTerraform } from './read/terraform.js';
import { readYaml } from './read/yaml.js';
import { createTree, documentOf } from './trees.js';
import { CloudConfigFileTypes } from './types.js';
import type { MapsDocIdToTree } from './types.js';

const READERS = {
  [CloudConfigFileTypes.YAML]: readYaml,
  [CloudConfigFileTypes.JSON]: readJson,
  [CloudConfigFileTypes.TF]: readTerraform,
};

function checkType(fileType: CloudConfigFileTypes): void {
  if (typeof fileType !== 'number' || !(fileType in READERS)) throw new Error('Unknown format');
}

/** Parses a file once, for any number of calls of `getLineNumber`. Throws if it is broken or empty. */
export function getTrees(fileType: CloudConfigFileTypes, fileContent: string): MapsDocIdToTree {
  checkType(fileType);
  if (typeof fileContent !== 'string') throw new TypeError('the file content must be a string');
  const trees: MapsDocIdToTree = {};
  for (const document of READERS[fileType](fileContent)) {
    trees[document.docId] = createTree(document);
  }
  return trees;
}

/** The line of a path, from 1, or of its deepest entry that exists; -1 if its first step does not. */
export function getLineNumber(
  path: readonly string[],
  fileType: CloudConfigFileTypes,
  trees: MapsDocIdToTree,
): number {
  checkType(fileType);
  const { docId, elements } = readPath(path, fileType);
  const document = documentOf(trees, docId, fileType);
  return document ? findLine(document, elements) : -1;
}

/** `getTrees` and `getLineNumber` in one call. */
export function issuesToLineNumbers(
  fileContent: string,
  fileType: CloudConfigFileTypes,
  path: readonly string[],
): number {
  return getLineNumber(path, fileType, getTrees(fileType, fileContent));
}
