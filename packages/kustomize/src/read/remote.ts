// Finds the references that would make kustomize download a file or clone a repository.
import { PathspanError } from '@pathspan/core';
import { entriesOf, itemsOf, type Cell, type Place, type Scalar } from '../cell.js';
import { existing } from './files.js';
import { foldCase } from './settings.js';

const URL_START = /^\s*(git::|https?:|[a-z][a-z\d+.-]*:\/\/)/i;
/** `git@host:repo` and `github.com/org/repo` are cloned even if a folder has that name. */
const REPOSITORY = /^([a-z][a-z\d-]*@[^/:]+|github\.com)[/:]/i;
/** Older versions of kustomize also clone `gitlab.com/org/repo` and `gh:org/repo`. */
const HOST = /^(gh:|[\w-]+(\.[\w-]+)*\.[a-z]{2,}(:\S|\/))/i;

/** The fields that name a file, a folder or a repository. Their lists are left out. */
const FOLDER_FIELDS = /^(resources|bases|components|generators|transformers|validators)$/;
const FILE_FIELDS = new RegExp(
  `^(${[
    'crds|configurations|patchesstrategicmerge|patches|paths?|targetfilepath',
    '(openapi|patches|patchesjson6902|replacements)\\.path',
    '((configmap|secret)generator\\.)?(files|envs?)',
    '(helmcharts\\.)?(repo|valuesfile|additionalvaluesfiles)',
    'helmchartinflationgenerator\\.(chartrepourl|values)',
  ].join('|')})$`,
);

/** Whether an entry of `resources`, or of a field like it, is remote. */
export function isRemote(reference: string, folder: string): boolean {
  if (URL_START.test(reference) || REPOSITORY.test(reference)) return true;
  const isLocal = existing('file', folder, reference) ?? existing('folder', folder, reference);
  return !isLocal && HOST.test(reference);
}

/** The remote references in a kustomization, or in the settings of a built-in plugin. */
export function remoteReferences(settings: Cell, folder: string, field = ''): Scalar[] {
  if (settings.kind !== 'scalar') {
    return [
      ...itemsOf(settings).flatMap((item) => remoteReferences(item, folder, field)),
      ...entriesOf(settings).flatMap(([key, value]) =>
        remoteReferences(value, folder, (field && `${field}.`) + foldCase(key)),
      ),
    ];
  }
  const { text } = settings;
  if (FOLDER_FIELDS.test(field)) return isRemote(text, folder) ? [settings] : [];
  // A generator's file may be written as `key=path`.
  const paths = field.endsWith('files') ? [text, text.slice(text.indexOf('=') + 1)] : [text];
  return FILE_FIELDS.test(field) && paths.some((path) => URL_START.test(path)) ? [settings] : [];
}

/** Where text that could not be parsed seems to name something remote, outside of comments. */
export function remoteInBrokenText(text: string): number | undefined {
  const match = /^[^#\n]*?(:\/\/|\bgit@|\bgithub\.com[/:])/im.exec(text);
  return match?.index;
}

/** The message leaves out the user name and the query of an address, which may hold a token. */
export function remoteError(reference: string, { file, value }: Place, remedy: string): Error {
  const { line, column } = file.source.positionAt(value.start);
  const shown = reference.replace(/\/\/[^/]*@/, '//').replace(/\?.*/s, '');
  const message = `${file.name}:${line}:${column}: ${shown} is remote, so nothing was built; ${remedy}`;
  return new PathspanError('INVALID_ARGUMENT', message, { offset: value.start });
}
