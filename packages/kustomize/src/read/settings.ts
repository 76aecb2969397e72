// Reads the fields of kustomizations and of built-in plugins. Kustomize ignores their letter case.
import { at, entriesOf, itemsOf, textOf, type Cell } from '../cell.js';

/** Through upper case, so that letters such as `ſ` fold as they do in Go. */
export const foldCase = (name: string): string => name.toUpperCase().toLowerCase();

/** Of several spellings of one field, kustomize keeps the one that sorts last. */
export function setting(settings: Cell | undefined, name: string): Cell | undefined {
  const wanted = foldCase(name);
  const spellings = entriesOf(settings)
    .map(([key]) => key)
    .filter((key) => foldCase(key) === wanted);
  return at(settings, spellings.sort().at(-1) ?? name);
}

/** The field, unless it is missing, empty or no scalar. */
export function given(settings: Cell | undefined, name: string): Cell | undefined {
  const cell = setting(settings, name);
  return textOf(cell) === '' ? undefined : cell;
}

export const textSetting = (settings: Cell | undefined, name: string): string =>
  textOf(setting(settings, name));

/** The items of these fields, one field after the other. */
export const listSetting = (settings: Cell | undefined, ...names: string[]): Cell[] =>
  names.flatMap((name) => itemsOf(setting(settings, name)));

/** Kustomize reads its settings as YAML 1.1, which has several words for true. */
export const isOn = (settings: Cell | undefined, name: string): boolean =>
  /^(true|yes|on|y)$/i.test(textSetting(settings, name));
