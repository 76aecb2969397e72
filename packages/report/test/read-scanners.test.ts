import { openTerraformFolder } from '@pathspan/hcl';
import { readFindings } from '@pathspan/report';
import { linesIn, locator, outputOf, reader, reportOf } from './annotated.js';

const TERRAFORM = `resource "aws_s3_bucket" "b" {
  count = 1
  acl   = "public"
  versioning {
    enabled = false
  }
}
data "aws_iam_policy_document" "b" {
  version = "1"
}
`;
const STACK =
  'Resources:\n  Db:\n    Type: AWS::RDS::DBInstance\n    Properties:\n      Encrypted: false\n';
const OBJECTS = ['Service', 'Pod']
  .map((kind) => `kind: ${kind}\nmetadata: {name: a.b}\nspec:\n  containers:\n    - image: x\n`)
  .join('---\n');
const ARM = `{"resources": [
  {"type": "Microsoft.Web/sites", "name": "a", "properties": {"httpsOnly": true}},
  {"type": "Microsoft.Web/sites", "name": "b",
   "properties": {"httpsOnly": false},
   "resources": [{"type": "config", "name": "web",
     "properties": {"ftps": "on"}}]}
]}`;
const PLAN = JSON.stringify(
  {
    format_version: '1.2',
    resource_changes: [
      {
        address: 'module.m.aws_s3_bucket.b[0]',
        type: 'aws_s3_bucket',
        name: 'b',
        index: 0,
        change: { after: { acl: 'hidden' } },
      },
    ],
  },
  null,
  1,
);

/** A root module that calls `TERRAFORM`. */
function inFolder(input: unknown) {
  const texts = {
    'infra/main.tf': 'module "m" {\n  source = "./m"\n}\n',
    'infra/m/main.tf': TERRAFORM,
  };
  const folder = (name: string) =>
    openTerraformFolder(name, {
      locator,
      files: { list: () => ['main.tf'], read: (file) => texts[file] },
    });
  const { annotations } = reportOf({ infra: '' }, input, { files: { ...reader({}), folder } });
  return annotations.map(({ file, location, note }) => [file, location.line, note]);
}

describe('checkov', () => {
  const output = (
    check_type: string,
    resource: string,
    evaluated_keys: string[],
    file = 'a.yaml',
  ) => ({
    check_type,
    results: {
      failed_checks: [
        {
          check_id: 'CKV_1',
          check_name: 'm',
          check_result: { evaluated_keys },
          repo_file_path: `/${file}`,
          file_line_range: [2, 3],
          resource,
        },
      ],
    },
  });

  test.each([
    ['aws_s3_bucket.b', ['versioning/[0]/enabled'], '5: enabled = false'],
    ['module.m["k"].aws_s3_bucket.b[0]', ['logging', 'acl/[0]'], '3: acl   = "public"'],
    ['aws_s3_bucket.b', ['acl', 'versioning'], '3: acl   = "public" (uncertain)'],
    ['aws_s3_bucket.b', ['versioning/[0]/mfa'], '4: versioning { (nearest)'],
    ['aws_s3_bucket.b', [''], '1: resource "aws_s3_bucket" "b" {'],
    ['aws_iam_policy_document.b', ['version'], '9: version = "1"'],
  ])('finds %s with the keys %j in Terraform', (resource, keys, line) => {
    expect(linesIn(TERRAFORM, output('terraform', resource, keys, 'a.tf'), 'a.tf')).toEqual([line]);
  });

  test.each([
    [
      'cloudformation',
      STACK,
      'AWS::RDS::DBInstance.Db',
      'Properties/Encrypted',
      '5: Encrypted: false',
    ],
    ['kubernetes', OBJECTS, 'Pod.default.a.b', 'spec/containers/[0]/image', '11: - image: x'],
    ['kubernetes', OBJECTS, 'Pod.default.a.b', 'spec/initContainers/[0]', '11: - image: x'],
    [
      'arm',
      ARM,
      'Microsoft.Web/sites.b',
      'properties/httpsOnly',
      '4: "properties": {"httpsOnly": false},',
    ],
    ['dockerfile', 'FROM a\nUSER root\n', '/Dockerfile.USER', '', '2: USER root'],
  ])('finds its key in %s', (framework, text, resource, key, line) => {
    expect(linesIn(text, output(framework, resource, [key]))).toEqual([line]);
  });

  const planned = output('terraform_plan', 'module.m.aws_s3_bucket.b[0]', ['acl'], 'plan.json');

  test("places a plan's finding in the source folder", () => {
    expect(inFolder(planned)).toEqual([['infra/m/main.tf', 3, undefined]]);
  });

  test("places a plan's finding in the plan, and shows none of its values", () => {
    expect(linesIn(PLAN, planned, 'plan.json')).toEqual(['11: "acl": "hidden"']);
    expect(outputOf('pretty', { 'plan.json': PLAN }, planned)).not.toContain('hidden');
  });

  test('a file that it could not parse is no pass', () => {
    const summary = { parsing_errors: 1, checkov_version: '3' };
    const results = { parsing_errors: ['a.tf'] };
    expect(readFindings({ check_type: 'terraform', results, summary })).toMatchObject([
      { file: 'a.tf' },
    ]);
    expect(() => readFindings({ check_type: 'terraform', results: {}, summary })).toThrow(
      'checkov failed',
    );
    expect(readFindings({ ...summary, parsing_errors: 0 })).toEqual([]);
  });
});

describe("Snyk's newer engine", () => {
  const output = (msg: string, issue: object = {}, targetFile = 'a.yaml') => ({
    targetFile,
    infrastructureAsCodeIssues: [
      { title: 'm', severity: 'high', lineNumber: -1, path: msg.split('.'), ...issue },
    ],
  });

  test.each([
    [STACK, 'resource.Db.Encrypted', {}, '5: Encrypted: false'],
    [STACK, 'resource.Db', { subType: 'AWS::RDS::DBInstance' }, '2: Db:'],
    [OBJECTS, 'resource.a[b].spec.containers[0].image', { subType: 'Pod' }, '11: - image: x'],
    [OBJECTS, 'resource.a[b].spec.containers[0].image', {}, '5: - image: x (uncertain)'],
    [
      ARM,
      'resource.Microsoft[Web/sites/b].properties.httpsOnly',
      {},
      '4: "properties": {"httpsOnly": false},',
    ],
    [
      ARM,
      'resource.Microsoft[Web/sites/b/config/web].properties.ftps',
      {},
      '6: "properties": {"ftps": "on"}}]}',
    ],
    [
      ARM,
      'resource.Microsoft[Web/sites/c].properties.httpsOnly',
      { lineNumber: 4 },
      '4: "properties": {"httpsOnly": false}, (no)',
    ],
  ])('finds the resource of case %#', (text, path, issue, line) => {
    expect(linesIn(text, output(path, issue))).toEqual([line]);
  });

  test('finds an instance in Terraform', () => {
    const input = output('resource.aws_s3_bucket[b["0"]].acl', {}, 'a.tf');
    expect(linesIn(TERRAFORM, input, 'a.tf')).toEqual(['3: acl   = "public"']);
  });

  test("finds a plan's resource although Snyk leaves out its module", () => {
    const input = output('resource.aws_s3_bucket[b["0"]].acl', { type: 'tf_plan' }, 'plan.json');
    expect(inFolder(input)).toEqual([['infra/m/main.tf', 3, undefined]]);
    expect(linesIn(PLAN, input, 'plan.json')).toEqual(['11: "acl": "hidden"']);
  });
});
