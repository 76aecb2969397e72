import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PathspanError } from '@pathspan/core';
import { findProgram, runProgram } from '@pathspan/node';
import type { ProgramResult } from '@pathspan/node';
import type { ChartFile } from '../chart/chart-file.js';
import { writeFile } from '../chart/write-copy.js';
import type { ChartOptions } from '../options.js';

/** Runs `helm template` on a chart's folder, with the caller's values and further flags. */
export type Helm = (chart: string, ...flags: string[]) => Promise<ProgramResult>;

export function findHelm(options: ChartOptions): string {
  const named = options.helm || process.env.PATHSPAN_HELM;
  const program = findProgram(named || 'helm');
  if (program) return program;
  const cause = named ? `${named} is no program that can be run` : 'helm is not on PATH';
  const remedy = 'install Helm 3 or 4 (https://helm.sh), or set PATHSPAN_HELM to its path';
  throw new PathspanError('PROGRAM_FAILED', `${cause}; ${remedy}`);
}

/**
 * The argument for a values file. It is an absolute path, which helm cannot take for an address to
 * download. A pipe can be read only once, so helm gets a copy of it.
 */
function valuesArgument(file: ChartFile, copy: string): string {
  const { bytes } = file;
  const isPipe = !statSync(file.name).isFile() || /^\/(dev|proc)\//.test(resolve(file.name));
  if (isPipe) writeFile(copy, bytes);
  // Helm reads the argument as a row of CSV.
  return `--values="${resolve(isPipe ? copy : file.name).replaceAll('"', '""')}"`;
}

export function helmFor(
  program: string,
  valuesFiles: readonly ChartFile[],
  { set = [], release, namespace, kubeVersion, timeout }: ChartOptions,
  scratch: string,
): Helm {
  const shared = [
    ...valuesFiles.map((file, index) =>
      valuesArgument(file, join(scratch, `values-${index}.yaml`)),
    ),
    ...set.map((assignment) => `--set=${assignment}`),
    ...(namespace ? [`--namespace=${namespace}`] : []),
    ...(kubeVersion ? [`--kube-version=${kubeVersion}`] : []),
  ];
  const names = release ? [release] : [];
  return (chart, ...flags) =>
    runProgram(program, ['template', ...shared, ...flags, '--', ...names, resolve(chart)], {
      timeout,
      env: { HELM_DEBUG: 'false' },
    });
}

/** Helm's own error, without the warnings before it and the advice about `--debug` after it. */
export function errorOf({ stderr, status }: ProgramResult): string {
  const error = stderr.slice(Math.max(stderr.search(/^Error: /m), 0));
  return error.replace(/^Error: |^Use --debug flag.*/gm, '').trim() || `its status is ${status}`;
}
