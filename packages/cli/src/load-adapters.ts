import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FormatAdapter } from '@pathspan/core';
import { CommandError, describeError } from './failure.js';
import { isFolder } from './io/read-input.js';

function isAdapter(value: unknown): value is FormatAdapter {
  return typeof (value as Partial<FormatAdapter> | undefined)?.parse === 'function';
}

/** A file, or a package as a program in the working folder would find it. */
function moduleUrl(module: string): string {
  const local = resolve(module);
  const file =
    existsSync(local) && !isFolder(local)
      ? local
      : createRequire(resolve('any.js')).resolve(existsSync(local) ? local : module);
  return pathToFileURL(file).href;
}

/** The adapters in an export: an adapter, a function that makes one, or a list of either. */
function adaptersIn(exported: unknown): FormatAdapter[] {
  if (Array.isArray(exported)) return exported.flatMap(adaptersIn);
  const made: unknown = typeof exported === 'function' ? (exported as () => unknown)() : exported;
  return isAdapter(made) ? [made] : [];
}

/** What a module exports by default, else the adapters that it names, else its only export. */
function chooseExport(exports: Record<string, unknown>): unknown {
  const main = exports.default;
  if (typeof main === 'function' || Array.isArray(main) || isAdapter(main)) return main;
  // The default export of a CommonJS module is all of its exports.
  if (typeof main === 'object' && main !== null) return chooseExport({ ...main });
  const named = Object.values(exports);
  if (named.some(isAdapter)) return named.filter(isAdapter);
  const functions = named.filter((value) => typeof value === 'function');
  return functions.length === 1 ? functions[0] : undefined;
}

export async function loadAdapters(module: string): Promise<FormatAdapter[]> {
  let adapters: FormatAdapter[];
  try {
    adapters = adaptersIn(
      chooseExport((await import(moduleUrl(module))) as Record<string, unknown>),
    );
  } catch (error) {
    const [cause] = describeError(error).split('\n');
    throw new CommandError(`cannot load the adapter ${module}: ${cause}`);
  }
  if (adapters.length > 0) return adapters;
  throw new CommandError(
    `${module} exports no adapter; make one, or a function that returns one, its default export`,
  );
}
