import * as node from '@pathspan/node';
import { STDIN } from './read-input.js';

/** The files that arguments stand for. The argument `-` stays standard input, and comes first. */
export function listFiles(patterns: readonly string[], options: node.ListOptions): node.Listing {
  const named = patterns.filter((pattern) => pattern !== STDIN);
  const { files, failures } = node.listFiles(named, options);
  const onDisk = files.map((file) => (file === STDIN ? `./${file}` : file));
  return { files: patterns.includes(STDIN) ? [STDIN, ...onDisk] : onDisk, failures };
}
