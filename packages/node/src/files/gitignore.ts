import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import ignore from 'ignore';
import { isInside } from './paths.js';

/** The patterns of one `.gitignore`. */
interface IgnoreFile {
  /** The absolute path of its folder, with a separator at the end. */
  readonly base: string;
  readonly patterns: ignore.Ignore;
}

/** The ignore files that hold for a folder, innermost first, which is their order of precedence. */
export type IgnoreRules = readonly IgnoreFile[];

/** The rules for a folder's entries: those of its own `.gitignore`, then those from above. */
export function rulesIn(folder: string, outer: IgnoreRules): IgnoreRules {
  let text: string;
  try {
    text = readFileSync(join(folder, '.gitignore'), 'utf8');
  } catch {
    // Git, too, goes on without an ignore file that it cannot read.
    return outer;
  }
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return [{ base: join(resolve(folder), sep), patterns }, ...outer];
}

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { base, patterns } of rules) {
    const name = resolve(path).slice(base.length).replaceAll(sep, '/');
    const { ignored, unignored } = patterns.test(isFolder ? `${name}/` : name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * The folders above one, outermost first, up to the top of its repository. Outside a repository
 * they end at the working folder.
 */
function foldersAbove(folder: string): string[] {
  const above: string[] = [];
  for (let at = resolve(folder); !existsSync(join(at, '.git')); above.unshift(at)) {
    if (dirname(at) === at) return above.filter((one) => isInside('.', one));
    at = dirname(at);
  }
  return above;
}

/** The rules that reach a folder from above. Rules that ignore the folder itself are left out. */
export function rulesAbove(folder: string): IgnoreRules {
  const rules = foldersAbove(folder).reduce<IgnoreRules>((outer, one) => rulesIn(one, outer), []);
  return rules.filter((file) => !isIgnored([file], folder, true));
}
