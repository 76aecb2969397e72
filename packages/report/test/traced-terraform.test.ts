import { traceTerraform } from '@pathspan/hcl';
import { annotate, formatReport, readFindings } from '@pathspan/report';
import { locator, reader } from './annotated.js';

const FILES = {
  'infra/main.tf': `module "logs" {
  source = "./logs"
  acl    = "public-read"
}
resource "aws_security_group" "web" {
  ingress {
    from_port = 443
  }
  ingress {
    from_port = 22
  }
}
resource "aws_sqs_queue" "twin" {
  name = "outer"
}
`,
  'infra/logs/main.tf': `variable "acl" {}
resource "aws_s3_bucket" "this" {
  acl = var.acl
}
resource "aws_sqs_queue" "twin" {
  name = "inner"
}
`,
};
const change = (address: string, after: object) => {
  const [name, type, ...module] = address.split('.').reverse();
  const module_address = module.reverse().join('.') || undefined;
  return { address, module_address, mode: 'managed', type, name, change: { after } };
};
const PLAN = JSON.stringify({
  format_version: '1.2',
  resource_changes: [
    change('aws_security_group.web', { ingress: [{ from_port: 22 }, { from_port: 443 }] }),
    change('module.logs.aws_s3_bucket.this', { acl: 'public-read' }),
  ],
});

function lineFor(input: unknown, hasPlan: boolean) {
  const files = reader({ ...FILES, 'plan.json': PLAN });
  const tracer = traceTerraform('infra', {
    locator,
    files: { ...files, list: () => ['main.tf'] },
    plan: hasPlan ? { file: 'plan.json' } : undefined,
  });
  const findings = readFindings(input, { traced: true });
  return formatReport(annotate(findings, { locator, files, tracer, tracedFile: 'infra' }), 'line');
}

const conftest = (failure: object, filename = 'plan.json') => [
  { filename, failures: [{ msg: 'm', ...failure }] },
];
const snyk = (msg: string, targetFile = 'plan.json') => ({
  targetFile,
  projectType: 'terraformconfig',
  infrastructureAsCodeIssues: [{ title: 'm', msg, lineNumber: -1 }],
});
const checkov = (resource: string, key: string) => ({
  check_type: 'terraform_plan',
  results: {
    failed_checks: [
      {
        check_name: 'm',
        file_path: '/plan.json',
        resource,
        check_result: { evaluated_keys: [key] },
      },
    ],
  },
});

describe.each([
  ['conftest', conftest({ metadata: { path: 'aws_security_group.web.ingress[0].from_port' } })],
  ['Snyk', snyk('resource.aws_security_group[web].ingress[0].from_port')],
  ['checkov', checkov('aws_security_group.web', 'ingress/[0]/from_port')],
])("%s's index among a plan's blocks", (_, input) => {
  test('is matched by content', () => {
    expect(lineFor(input, true)).toBe('infra/main.tf:10:5: error: m\n');
  });

  test('is uncertain without the plan', () => {
    expect(lineFor(input, false)).toContain('(uncertain match: ');
  });
});

test.each([
  [
    "conftest, by the plan's path",
    conftest({ metadata: { path: ['resource_changes', 1, 'change', 'after', 'acl'] } }),
  ],
  ['Snyk, which leaves out the module', snyk('resource.aws_s3_bucket[this].acl')],
  ["Snyk, about the module's file", snyk('resource.aws_s3_bucket[this].acl', 'infra/logs/main.tf')],
  ['checkov', checkov('module.logs.aws_s3_bucket.this', 'acl/[0]')],
])("a finding of %s lands at the module's argument", (_, input) => {
  expect(lineFor(input, true)).toMatch(
    /^infra\/main.tf:3:3: error: m \(.+ infra\/logs\/main.tf:\d/,
  );
});

test('a name that two modules have is uncertain, unless the finding names its file', () => {
  const path = 'resource.aws_sqs_queue[twin].name';
  expect(lineFor(snyk(path), false)).toContain('uncertain match: it fits 2 places');
  expect(lineFor(snyk(path, 'infra/logs/main.tf'), false)).toBe(
    'infra/logs/main.tf:6:3: error: m\n',
  );
});

test('a finding without a path is shown at the resource that its message names', () => {
  expect(lineFor(conftest({ msg: "'module.logs.aws_s3_bucket.this' is public." }), true)).toMatch(
    /^infra\/logs\/main.tf:2:1: .*\(nearest match: /,
  );
  expect(lineFor(conftest({}), true)).toMatch(/^infra:1:1: .*\(no match: /);
});
