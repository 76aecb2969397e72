import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isTerraformFolder } from '@pathspan/node';
import { CommandError } from '../failure.js';
import { isFolder } from '../io/read-input.js';
import { SOURCE_FLAGS, type SourceKind, type TraceFlags } from '../program/trace-flags.js';

/** A folder from which text is generated. */
export interface SourceFolder {
  readonly folder: string;
  readonly kind: SourceKind;
  /** The file that stands for the whole source; for Terraform, the folder itself. */
  readonly main: string;
}

const KIND_NAMES: Record<SourceKind, string> = {
  chart: 'a Helm chart',
  kustomization: 'a kustomization',
  terraform: 'a Terraform folder',
};

/** The flags of tracing that were given, each with the kind of source that it belongs to. */
export function givenTraceFlags(flags: TraceFlags): { flag: string; kind: SourceKind }[] {
  return Object.entries(SOURCE_FLAGS).flatMap(([kind, names]) =>
    Object.entries(names)
      .filter(([key]) => flags[key as keyof TraceFlags] !== undefined)
      .map(([, flag]) => ({ flag, kind: kind as SourceKind })),
  );
}

function readingsOf(folder: string): SourceFolder[] {
  const marked = (kind: SourceKind, ...names: string[]): SourceFolder[] =>
    names
      .map((name) => ({ folder, kind, main: join(folder, name) }))
      .filter(({ main }) => existsSync(main));
  return [
    ...marked('chart', 'Chart.yaml'),
    ...marked('kustomization', 'kustomization.yaml', 'kustomization.yml', 'Kustomization'),
    ...(isTerraformFolder(folder) ? marked('terraform', '.') : []),
  ];
}

/** Tells what kind of source a folder is. Where it is several, the flags choose. */
export function sourceFolder(folder: string, flags: TraceFlags): SourceFolder {
  const expected = 'Chart.yaml, a kustomization or Terraform files';
  if (!isFolder(folder)) {
    const cause = existsSync(folder) ? 'it is a file' : 'no such folder';
    throw new CommandError(`cannot trace ${folder}: ${cause}; name a folder with ${expected}`);
  }
  const given = givenTraceFlags(flags);
  const readings = readingsOf(folder);
  const source = readings.find(({ kind }) => kind === given[0]?.kind) ?? readings[0];
  if (!source) throw new CommandError(`cannot trace ${folder}: name a folder with ${expected}`);
  const stray = given.find(({ kind }) => kind !== source.kind);
  if (!stray) return source;
  throw new CommandError(
    `${stray.flag} is for ${KIND_NAMES[stray.kind]}, but ${folder} is ${KIND_NAMES[source.kind]}`,
  );
}
