import { sep } from 'node:path';
import type { Locator, Tracer } from '@pathspan/core';
import {
  traceTerraform,
  type GivenVariable,
  type InputFile,
  type TerraformTraceOptions,
} from '@pathspan/hcl';
import { terraformFiles } from '@pathspan/node';
import { CommandError } from '../failure.js';
import { displayName, readBytes } from '../io/read-input.js';
import type { TraceFlags, VariableFlag } from '../program/trace-flags.js';
import type { SourceFolder } from './source-folder.js';

function terraformOptions(locator: Locator, flags: TraceFlags): TerraformTraceOptions {
  const input = (file: string): InputFile => ({
    file: displayName(file),
    content: readBytes(file, locator.limits),
  });
  const variable = (flag: VariableFlag): InputFile | GivenVariable => {
    if ('file' in flag) return input(flag.file);
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(flag.assignment) ?? [];
    // The text is not quoted back, because it may be a secret.
    if (name === undefined) throw new CommandError('--var needs NAME=VALUE');
    return { name, value, label: '--var' };
  };
  return {
    locator,
    files: terraformFiles(locator),
    variables: (flags.varFile ?? flags.var ?? []).map(variable),
    plan: flags.plan === undefined ? undefined : input(flags.plan),
  };
}

/** Builds a source once, with the real program where it needs one. */
export async function openTracer(
  { folder, kind }: SourceFolder,
  locator: Locator,
  flags: TraceFlags,
): Promise<Tracer> {
  if (kind === 'terraform') {
    return traceTerraform(folder.replaceAll(sep, '/'), terraformOptions(locator, flags));
  }
  if (kind === 'kustomization') {
    const { traceKustomization } = await import('@pathspan/kustomize');
    return traceKustomization(folder, {
      locator,
      allowRemote: flags.allowRemote,
      allowRemoteName: '--allow-remote',
    });
  }
  const { traceChart } = await import('@pathspan/helm');
  const { values, set, release, namespace, kubeVersion } = flags;
  return traceChart(folder, { locator, values, set, release, namespace, kubeVersion });
}

/** A tracer for a chart's merged values. It runs no program. */
export async function openValuesTracer(
  { folder }: SourceFolder,
  locator: Locator,
  { values, set }: TraceFlags,
): Promise<Tracer> {
  const { traceChartValues } = await import('@pathspan/helm');
  return traceChartValues(folder, { locator, values, set });
}
