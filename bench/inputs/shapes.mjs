// Inputs that grow with `n`, and the paths to ask of them.
import { manifest, repeat, resourceChange } from './generated.mjs';
import { terraform } from './terraform.mjs';

const twenty = (n, path) => Array.from({ length: 20 }, (_, i) => path(Math.floor((i * n) / 20)));
const everyKey = (n) => Array.from({ length: n }, (_, i) => [`key${i}`]);
const keys = (format, entry, [open, separator, close]) => ({
  format,
  n: 20_000,
  text: (n) => open + repeat(n, entry, separator) + close,
  paths: everyKey,
  isAboutKeys: true,
});

export const SHAPES = {
  'YAML, a stream of manifests': {
    format: 'yaml',
    n: 2000,
    text: (n) => repeat(n, manifest, '---\n'),
    paths: (n) => twenty(n, (i) => `[DocId: ${i}].spec.template.spec.containers[web].image`),
  },
  'YAML, every key of a mapping': keys('yaml', (i) => `key${i}: value`, ['', '\n', '\n']),
  'YAML, the same on one line': keys('yaml', (i) => `key${i}: value`, ['{', ', ', '}']),
  'JSON, a plan on one line': {
    format: 'json',
    n: 3000,
    text: (n) => `[${repeat(n, (i) => JSON.stringify(resourceChange(i)), ',')}]`,
    paths: (n) => twenty(n, (i) => `[${i}].change.after.cidr_block`),
  },
  'JSON, every key of a mapping': keys('json', (i) => `  "key${i}": "value"`, [
    '{\n',
    ',\n',
    '\n}',
  ]),
  'JSON, the same on one line': keys('json', (i) => `"key${i}":"value"`, ['{', ',', '}']),
  'HCL, a module': {
    format: 'hcl',
    n: 700,
    text: terraform,
    paths: (n) => twenty(n, (i) => `aws_security_group.tier_${i}.ingress.to_port`),
  },
  'HCL, every key of a body': keys('hcl', (i) => `key${i} = "value"`, ['', '\n', '\n']),
  'HCL, an object on one line': {
    ...keys('hcl', (i) => `key${i} = "value"`, ['a = {', ', ', '}\n']),
    paths: (n) => everyKey(n).map((path) => ['a', ...path]),
  },
};
