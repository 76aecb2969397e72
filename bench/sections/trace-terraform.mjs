import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../measure.mjs';
import { runCommand } from '../run-command.mjs';
import { atMost, figure, megabytes, printTable, times } from '../table.mjs';

/** With this many resources the plan has a little over 100 MB. */
const RESOURCES = 20_000;
const RUNS = 3;

const MODULE = `variable "rule" {
  type = object({ port = number, cidr = optional(string, "10.0.0.0/8") })
}
resource "aws_security_group" "this" {
  ingress {
    from_port   = 443
    cidr_blocks = ["0.0.0.0/0"]
  }
  ingress {
    from_port   = var.rule.port
    cidr_blocks = [var.rule.cidr]
  }
}
`;

/** Half of the resources have a module call of their own, and half are instances of one call. */
function rootModule(count) {
  const calls = Array.from(
    { length: count / 2 },
    (_, n) => `module "m${n}" {\n  source = "./group"\n  rule   = var.rules["r${n}"]\n}\n`,
  );
  const each =
    'module "each" {\n  source   = "./group"\n  for_each = local.rules\n  rule     = each.value\n}\n';
  const rules = `locals {\n  rules = { for name, rule in var.rules : name => rule if rule.port > ${1000 + count / 2 - 1} }\n}\n`;
  return ['variable "rules" {}\n', rules, each, ...calls].join('');
}

function plan(count, rules) {
  const tags = Object.fromEntries(
    Array.from({ length: 60 }, (_, n) => [`example.com/tag-${n}`, `a value of tag ${n}`]),
  );
  const resources = Object.entries(rules).map(([name, { port }], n) => ({
    address: `module.${n < count / 2 ? `m${n}` : `each["${name}"]`}.aws_security_group.this`,
    mode: 'managed',
    type: 'aws_security_group',
    name: 'this',
    // The plan has the blocks in the opposite order.
    values: {
      ingress: [
        { from_port: port, cidr_blocks: ['10.0.0.0/8'] },
        { from_port: 443, cidr_blocks: ['0.0.0.0/0'] },
      ],
      tags_all: tags,
    },
  }));
  return JSON.stringify({
    variables: { rules: { value: rules } },
    planned_values: {
      root_module: { child_modules: resources.map((resource) => ({ resources: [resource] })) },
    },
    resource_changes: resources.map(({ values, ...resource }) => ({
      ...resource,
      change: { actions: ['create'], after: values },
    })),
  });
}

function writeInputs(scratch, count) {
  const folder = `terraform-${count}`;
  const write = (name, text) => writeFileSync(join(scratch, folder, name), text);
  const rules = Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`r${n}`, { port: 1000 + n }]),
  );
  const lines = Object.entries(rules).map(([name, { port }]) => `  ${name} = { port = ${port} }\n`);
  mkdirSync(join(scratch, folder, 'group'), { recursive: true });
  write('group/main.tf', MODULE);
  write('main.tf', rootModule(count));
  write('terraform.tfvars', `rules = {\n${lines.join('')}}\n`);
  write('plan.json', plan(count, rules));
  return folder;
}

export default function traceTerraform(setting) {
  const sizes = [RESOURCES / 10, RESOURCES].map((count) => ({
    count,
    folder: writeInputs(setting.scratch, count),
  }));
  const byAddress = 'module.*.aws_security_group.this.ingress';
  const ways = {
    'addresses, without a plan': (folder) => [folder, `${byAddress}[1].from_port`],
    'addresses, with the plan': (folder) => [
      folder,
      `${byAddress}[0].from_port`,
      '--plan',
      `${folder}/plan.json`,
    ],
    "the plan's paths": (folder) => [
      folder,
      'resource_changes[*].change.after.ingress[0].from_port',
      '--plan',
      `${folder}/plan.json`,
    ],
  };
  const rows = Object.entries(ways).map(([name, argsOf]) => {
    const [small, large] = sizes.map(({ count, folder }) => {
      const runs = Array.from({ length: RUNS }, () =>
        runCommand(setting, ['trace', ...argsOf(folder), '--exact']),
      );
      if (new Set(runs[0].stdout.match(/terraform\.tfvars:\d+/g)).size !== count) {
        throw new Error(`${name}: not every port was traced to its line of terraform.tfvars`);
      }
      return { seconds: median(runs.map(({ seconds }) => seconds)), peak: runs[0].peak };
    });
    const ratio = large.seconds / small.seconds;
    return [
      name,
      `${figure(small.seconds)} s`,
      `${figure(large.seconds)} s`,
      megabytes(large.peak),
      times(ratio),
      atMost(ratio, 15),
    ];
  });
  const { size } = statSync(join(setting.scratch, sizes[1].folder, 'plan.json'));
  printTable(
    `trace: one value of every Terraform resource; the larger plan has ${megabytes(size)}`,
    [
      'paths',
      ...sizes.map(({ count }) => `${count.toLocaleString('en')} resources`),
      'peak memory',
      'growth',
      'target',
    ],
    rows,
  );
}
