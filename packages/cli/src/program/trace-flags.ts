import { Option, type Command } from 'commander';

/** One `--var-file` or `--var`. Terraform applies them in the order in which they are given. */
export type VariableFlag = { readonly file: string } | { readonly assignment: string };

export interface TraceFlags {
  readonly values?: string[];
  readonly set?: string[];
  readonly release?: string;
  readonly namespace?: string;
  readonly kubeVersion?: string;
  readonly allowRemote?: boolean;
  /** Either flag holds the entries of both. */
  readonly varFile?: VariableFlag[];
  readonly var?: VariableFlag[];
  readonly plan?: string;
}

/** The flags that belong to each kind of source. */
export const SOURCE_FLAGS = {
  chart: {
    values: '--values',
    set: '--set',
    release: '--release',
    namespace: '--namespace',
    kubeVersion: '--kube-version',
  },
  kustomization: { allowRemote: '--allow-remote' },
  terraform: { varFile: '--var-file', var: '--var', plan: '--plan' },
} satisfies Record<string, Partial<Record<keyof TraceFlags, string>>>;

export type SourceKind = keyof typeof SOURCE_FLAGS;

export function addTraceFlags(command: Command): Command {
  const repeated = (value: string, others: string[] = []): string[] => [...others, value];
  const variables: VariableFlag[] = [];
  const variable = (flag: VariableFlag): VariableFlag[] => {
    variables.push(flag);
    return variables;
  };
  const add = (group: string, options: Option[]): void => {
    for (const option of options) command.addOption(option.helpGroup(group));
  };
  add('Tracing a Helm chart:', [
    new Option('--values <file>', 'a values file; may be repeated').argParser(repeated),
    new Option('--set <key=value>', "as helm's --set; may be repeated").argParser(repeated),
    new Option('--release <name>', "the release's name (default release-name)"),
    new Option('--namespace <name>', "the release's namespace"),
    new Option('--kube-version <version>', 'the version of Kubernetes that the chart sees'),
  ]);
  add('Tracing a kustomization:', [
    new Option('--allow-remote', 'let kustomize fetch remote bases'),
  ]);
  add('Tracing Terraform:', [
    new Option('--var-file <file>', 'a variables file; may be repeated').argParser((file) =>
      variable({ file }),
    ),
    new Option('--var <name=value>', 'a variable; may be repeated').argParser((assignment) =>
      variable({ assignment }),
    ),
    new Option('--plan <file>', 'the output of terraform show -json'),
  ]);
  return command;
}
