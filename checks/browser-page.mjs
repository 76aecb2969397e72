// Runs in the browser, and writes what it found into the page.
import { createLocator, encode } from '../packages/core/dist/esm/index.js';
import { csv } from '../packages/csv/dist/esm/index.js';
import { frontMatter } from '../packages/front-matter/dist/esm/index.js';
import { hcl, traceTerraform } from '../packages/hcl/dist/esm/index.js';
import { json } from '../packages/json/dist/esm/index.js';
import { codeFrame } from '../packages/report/dist/esm/index.js';
import { compileSchema, validateSource } from '../packages/schema/dist/esm/index.js';
import { toml } from '../packages/toml/dist/esm/index.js';
import { yaml } from '../packages/yaml/dist/esm/index.js';

const locator = createLocator({ adapters: [yaml(), json(), hcl(), toml(), csv(), frontMatter()] });

const FILES = {
  'a.yaml': ['a:\n  b: 1\n', 'a.b'],
  'broken.yaml': ['a:\n  b: 1\nc: [\n', 'a.b'],
  'a.json': ['{"a":\n {"b": 1}}', 'a.b'],
  'a.json5': ['{a:\n {b: 1}}', 'a.b'],
  'a.tf': ['a {\n  b = 1\n}\n', 'a.b'],
  'a.toml': ['[a]\n  b = 1\n', 'a.b'],
  'a.csv': ['a,b\n1,2\n', '[0].b'],
  'a.md': ['---\n{ b: 1 }\n---\nText\n', 'b'],
};

const found = Object.entries(FILES).map(([filename, [text, path]]) => {
  const source = locator.parse(encode(text, { encoding: 'utf-16le', bom: true }), { filename });
  const { match, line, column, value } = source.locate(path);
  return `${filename} ${match} ${line}:${column} ${codeFrame(source, value).includes('^')}`;
});

const MODULE = {
  'infra/main.tf': 'variable "acl" {}\nresource "aws_s3_bucket" "logs" {\n  acl = var.acl\n}\n',
  'infra/terraform.tfvars': '# Production\nacl = "private"\n',
};
const files = {
  list: (folder) => (folder === 'infra' ? ['main.tf', 'terraform.tfvars'] : undefined),
  read: (file) => MODULE[file],
};
const { file, location } = traceTerraform('infra', { files, locator }).trace(
  'aws_s3_bucket.logs.acl',
);
found.push(`traced to ${file} ${location.match} ${location.line}:${location.column}`);

const schema = compileSchema({
  properties: { port: { type: 'integer' }, host: { format: 'ipv4' } },
});
const settings = locator.parse('port: 80\nhost: 10.0.0\n', { filename: 'settings.yaml' });
for (const { path } of validateSource(settings, { schema }).findings) {
  found.push(`invalid at line ${settings.locate(path).line}`);
}

globalThis.document.body.textContent = found.join(';');
