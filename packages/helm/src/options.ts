import { createLocator } from '@pathspan/core';
import type { Locator } from '@pathspan/core';
import { yaml } from '@pathspan/yaml';

export interface ChartValuesOptions {
  /** Parses the values files and the rendered text. It must hold the YAML adapter. */
  readonly locator?: Locator | undefined;
  /** Values files, as for helm's `--values`: the last one wins. */
  readonly values?: readonly string[] | undefined;
  /** Assignments such as `image.tag=2`, as for helm's `--set`. They win over every file. */
  readonly set?: readonly string[] | undefined;
}

export interface ChartOptions extends ChartValuesOptions {
  /** Helm's default is `release-name`. */
  readonly release?: string | undefined;
  readonly namespace?: string | undefined;
  readonly kubeVersion?: string | undefined;
  /** The program's name or path. The default is `PATHSPAN_HELM`, else `helm` on `PATH`. */
  readonly helm?: string | undefined;
  /** For each run of helm, in milliseconds; two minutes by default. */
  readonly timeout?: number | undefined;
}

export function locatorOf({ locator }: ChartValuesOptions): Locator {
  return locator ?? createLocator({ adapters: [yaml()] });
}
