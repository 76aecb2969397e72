// The public files that tests and the benchmark read, by the folder of the corpus that holds them.
// `from` is the part of the repository to take, and `files` chooses among the paths below it.
import { yamlSuiteAsLines } from './yaml-suite.mjs';

export const SOURCES = {
  'kubernetes-examples': {
    repository: 'kubernetes/examples',
    commit: '279e8e4fe314f6cb7bc55fa3fbc21bbeaa48c0ea',
    files: /^[^.].*\.(ya?ml|json)$/,
  },
  'kube-prometheus': {
    repository: 'prometheus-operator/kube-prometheus',
    commit: '4d719f1dea8853540b3823ab1fbe6be74a9953b3',
    from: 'manifests',
    files: /\.yaml$/,
  },
  'cloudformation-templates': {
    repository: 'aws-cloudformation/aws-cloudformation-templates',
    commit: '142ce6f283d285fa370adb7f9d332d7f46dac5fc',
    files: /^[^.].*\.(ya?ml|json)$/,
  },
  'yaml-test-suite': {
    repository: 'yaml/yaml-test-suite',
    commit: '6ad3d2c62885d82fc349026c136ef560838fdf3d',
    files: /^[0-9A-Z]{4}\//,
    rearrange: yamlSuiteAsLines,
  },
  'json-test-suite': {
    repository: 'nst/JSONTestSuite',
    commit: '1ef36fa01286573e846ac449e8683f8833c5b26a',
    from: 'test_parsing',
    files: /^y_.*\.json$/,
  },
  'json-schema-test-suite': {
    repository: 'json-schema-org/JSON-Schema-Test-Suite',
    commit: '44401e0c046704b476ec9d2e2fccdaee618f259d',
    files: /^(tests|remotes)\//,
  },
  'hcl-specsuite': {
    repository: 'hashicorp/hcl',
    commit: '2efc2662361a9f5fd39f5d0cd46970ce4c3f7be2',
    from: 'specsuite/tests',
    files: /\.(hcl|t)$/,
  },
  'toml-test': {
    repository: 'toml-lang/toml-test',
    commit: 'd168c2a4f539a5219c804055af1600b8cf9ca6d7',
    from: 'tests',
    files: /^(valid\/|files-toml-)/,
  },
  'csv-spectrum': {
    repository: 'max-mapper/csv-spectrum',
    commit: 'd30e80f8b99d2eecb3778f1d7b9ed1cb425502ec',
    // The expected rows of location_coordinates differ from its own CSV.
    files: /^(csvs|json)\/(?!location_coordinates)/,
  },
};
