import { readFindings } from '@pathspan/report';
import { linesIn, reader, reportOf } from './annotated.js';

const SHOP = `kind: Service
metadata: {name: shop, namespace: store}
spec:
  ports:
    - {port: 80, protocol: TCP, nope: 1}
---
kind: Deployment
metadata:
  name: shop
  namespace: store
  labels:
    app.io/a b: 1
spec:
  replicas: -1
  on: x
  template:
    spec:
      hostPID: true
      securityContext: {runAsUser: 0}
      initContainers:
        - name: setup
          image: setup:latest
      containers:
        - name: web
          env:
            - {name: A, value: a}
            - {name: SECRET, value: 1}
          securityContext:
            privileged: true
`;
const POD = 'spec.template.spec';

describe('kubeconform', () => {
  const output = (msg: string, validationErrors: object[] = [], more = {}) => ({
    resources: [
      { kind: 'Deployment', name: 'shop', status: 'statusInvalid', msg, validationErrors, ...more },
    ],
  });
  const tree = (...lines: string[]) =>
    output(["jsonschema validation failed with 'file:///s.json#'", ...lines].join(' '), [
      { path: '/spec', msg: 'validation failed' },
    ]);
  const messages = (input: unknown) => readFindings(input).map(({ message }) => message);

  test('0.7 has the real errors in its msg', () => {
    const input = tree(
      "- at '/spec': validation failed",
      "  - at '/spec/replicas': minimum: got -1, want 0",
      "  - at '/spec': additional properties 'template', 'true' not allowed",
      "- at '/metadata/labels/app.io~1a b': got number, want string",
    );
    expect(linesIn(SHOP, input)).toEqual([
      '14: replicas: -1',
      '16: template:',
      '15: on: x',
      '12: app.io/a b: 1',
    ]);
    expect(messages(input).slice(0, 2)).toEqual([
      'minimum: got -1, want 0',
      "additional properties 'template' not allowed",
    ]);
  });

  test('a oneOf that no branch comes close to is one finding', () => {
    const input = tree(
      "- at '/spec/replicas': oneOf failed, none matched",
      "  - at '/spec/replicas': got number, want string",
      "  - at '/spec/replicas': got number, want null",
    );
    expect(messages(input)).toEqual([
      'oneOf failed, none matched: got number, want string; got number, want null',
    ]);
  });

  test('0.6 escapes its pointers, and has the first error of a group in its msg', () => {
    const input = output(
      "jsonschema: '/spec/replicas' does not validate with file:///s.json#/minimum: must be >= 0",
      [
        { path: '/spec', msg: '' },
        { path: '/metadata/labels/app.io~1a%20b', msg: 'expected string' },
        { path: '/metadata', msg: '' },
      ],
    );
    expect(linesIn(SHOP, input)).toEqual(['14: replicas: -1', '12: app.io/a b: 1', '8: metadata:']);
    expect(messages(input)).toEqual([
      'must be >= 0',
      'expected string',
      'does not match its schema in several ways',
    ]);
  });

  test.each([
    ['the document that has none', 'kind: A\n---\n---\nb: 1\n', '4: b: 1'],
    ['a syntax error', 'kind: A\n---\nkind: B\nb: "\\q"\n', '4: b: "\\q" (nearest)'],
    ['the file, with a note', 'kind: A\n', '1: kind: A (no)'],
  ])('an error with no kind is shown at %s', (_, text, line) => {
    const input = output('error', [], { kind: '', name: '', status: 'statusError' });
    expect(linesIn(text, input)).toEqual([line]);
  });
});

describe('kube-linter', () => {
  const output = (Check: string, Message: string) => ({
    Checks: [{ name: 'own-check', template: 'host-pid' }],
    Reports: [
      {
        Diagnostic: { Message },
        Check,
        Object: {
          Metadata: { FilePath: 'a.yaml' },
          K8sObject: { Namespace: 'store', Name: 'shop', GroupVersionKind: { Kind: 'Deployment' } },
        },
      },
    ],
  });

  test.each([
    ['privileged-container', 'container "web" is privileged', '29: privileged: true'],
    ['latest-tag', 'The container "setup" is using an invalid image', '22: image: setup:latest'],
    ['no-liveness-probe', 'container "setup" does not specify one', '21: - name: setup (nearest)'],
    [
      'env-var-secret',
      'environment variable SECRET in container "web" found',
      '27: - {name: SECRET, value: 1}',
    ],
    [
      'run-as-non-root',
      'container "web" is set to runAsNonRoot, but runAsUser set to 0',
      '19: securityContext: {runAsUser: 0}',
    ],
    ['own-check', 'shares the namespace', '18: hostPID: true'],
    ['unknown', 'container "web" is odd', '24: - name: web'],
    ['unknown', 'it is odd', '7: kind: Deployment'],
  ])('%s: %s', (check, message, line) => {
    expect(linesIn(SHOP, output(check, message))).toEqual([line]);
  });

  test('a clean run has no findings', () => {
    expect(
      readFindings({ Checks: [], Reports: null, Summary: { ChecksStatus: 'Passed' } }),
    ).toEqual([]);
  });
});

test('Polaris is shown at the field of each failed check', () => {
  const failed = (Severity = 'warning') => ({ Message: 'm', Success: false, Severity });
  const Results = {
    runAsPrivileged: failed('danger'),
    tagNotSpecified: { Success: true },
    own: failed(),
  };
  const PodResult = {
    Results: { hostPIDSet: failed(), own: failed(), hostIPCSet: failed('ignore') },
    ContainerResults: [{ Name: 'web', Results }],
  };
  const audit = {
    PolarisOutputVersion: '1.0',
    SourceType: 'Path',
    SourceName: 'k8s/',
    Results: [{ Name: 'shop', Namespace: 'store', Kind: 'Deployment', Results: {}, PodResult }],
  };
  expect(linesIn(SHOP, audit)).toEqual([
    '18: hostPID: true',
    '17: spec:',
    '29: privileged: true',
    '24: - name: web',
  ]);
  expect(readFindings(audit)[2]).toMatchObject({ file: 'k8s/', severity: 'error' });
});

describe('Kyverno', () => {
  const scope = { kind: 'Deployment', name: 'shop', namespace: 'store' };
  const report = (message: string, result = 'fail') => ({
    apiVersion: 'wgpolicyk8s.io/v1alpha2',
    kind: 'PolicyReport',
    scope,
    results: [{ policy: 'p', rule: 'r', result, message }, { result: 'pass' }],
  });

  test.each([
    ['rule r failed at path /metadata/labels/', '11: labels:'],
    [
      'rule r failed at path /spec/template/spec/containers/0/resources/',
      '24: - name: web (nearest)',
    ],
    [
      'rule r[0] failed at path /spec/a/ rule r[1] failed at path /spec/replicas/',
      '14: replicas: -1',
    ],
    [
      '(Forbidden reason: host namespaces, field error list: [spec.hostPID is forbidden])',
      '18: hostPID: true',
    ],
    ['denied', '7: kind: Deployment'],
  ])('%s', (message, line) => expect(linesIn(SHOP, report(message))).toEqual([line]));

  test('reads YAML below its progress, JSON between dashes, and a List', () => {
    const yaml = `
Applying 1 policy rule(s) to 2 resource(s)...
apiVersion: openreports.io/v1alpha1
kind: ClusterReport
results:
- message: 'validation error: Too few. rule r failed
    at path /spec/replicas/'
  resources:
  - ${JSON.stringify(scope)}
  result: fail
`;
    const one = report('failed at path /spec/replicas/');
    for (const input of [
      yaml,
      `---\n${JSON.stringify(one)}\n`,
      `[]\n---\n${JSON.stringify(one)}`,
      { kind: 'List', items: [one] },
    ]) {
      expect(linesIn(SHOP, input)).toEqual(['14: replicas: -1']);
    }
  });

  test('a rule that could not be run is an error', () => {
    const findings = readFindings([report('m', 'error'), report('m', 'warn')], { file: 'k8s' });
    expect(findings).toMatchObject([{ severity: 'error', rule: 'p/r' }, { severity: 'warning' }]);
  });
});

describe('kubectl', () => {
  const creating = (reason: string) =>
    `Error from server (${reason}): error when creating "a.yaml": `;
  const undecodable = `${creating('BadRequest')}Deployment in version "v1" cannot be handled as a Deployment: `;
  const negative = 'spec.replicas: Invalid value: -1: must be, at least, 0';
  const noImage = `${POD}.containers[0].image: Required value`;
  const both = ['14: replicas: -1', '24: - name: web (nearest)'];

  test.each([
    [
      `service/shop created (server dry run)\nThe Deployment "shop" is invalid: ${negative}`,
      both.slice(0, 1),
    ],
    [`The Deployment "shop" is invalid: \r\n* ${negative}\r\n* ${noImage}\r\n`, both],
    [`${creating('Invalid')}Deployment.apps "shop" is invalid: [${negative}, ${noImage}]`, both],
    [
      'Error from server (Invalid): error when applying patch:\n{"spec":{}}\nto:\n' +
        'Resource: "apps/v1, Resource=deployments", GroupVersionKind: "apps/v1, Kind=Deployment"\n' +
        `Name: "shop", Namespace: "store"\nfor: "a.yaml": error when patching "a.yaml": Deployment.apps "shop" is invalid: ${negative}`,
      both.slice(0, 1),
    ],
    [
      `${undecodable}strict decoding error: unknown field "spec.on", unknown field "${POD}.hostPID"`,
      ['15: on: x', '18: hostPID: true'],
    ],
    [
      `${undecodable}json: cannot unmarshal number into Go struct field EnvVar.${POD}.containers.env.value of type string`,
      ['27: - {name: SECRET, value: 1}'],
    ],
    [
      'error: unable to decode "a.yaml": json: cannot unmarshal number into Go struct field ObjectMeta.metadata.labels of type string',
      ['12: app.io/a b: 1'],
    ],
    [
      'error: error validating "STDIN": error validating data: [ValidationError(Service.spec.ports[0]): unknown field "nope" in io.k8s.ServicePort, ' +
        'ValidationError(Deployment.spec): missing required field "selector" in io.k8s.DeploymentSpec]; if you choose to ignore these errors, turn validation off',
      ['5: - {port: 80, protocol: TCP, nope: 1}', '13: spec:'],
    ],
    [
      'Error from server: failed to create typed patch object (store/shop; /v1, Kind=Service): .spec.ports[port=80,protocol="TCP"].nope: field not declared in schema',
      ['5: - {port: 80, protocol: TCP, nope: 1}'],
    ],
    [
      `${creating('Forbidden')}deployments.apps "shop" is forbidden: exceeded quota`,
      ['7: kind: Deployment'],
    ],
    [`${creating('NotFound')}namespaces "store" not found`, ['1: kind: Service']],
    [
      'Warning: unknown field "spec.on"\nWarning: v1beta1 is deprecated\nservice/shop configured',
      ['15: on: x'],
    ],
    ['service/shop unchanged\ndeployment.apps/shop configured\n', []],
  ])('%s', (text, lines) => expect(linesIn(SHOP, text)).toEqual(lines));

  test('a value of the wrong type is uncertain if several have that type', () => {
    const text = `${undecodable}json: cannot unmarshal string into Go struct field A.${POD}.containers.env.name of type int`;
    expect(linesIn(SHOP, text)).toEqual(['26: - {name: A, value: a} (uncertain)']);
  });
});

describe('Helm', () => {
  const values =
    'replicas: two\nimage:\n  tga: 1\nlabels:\n  app.io/a: 1\nports:\n  - port: x\nglobal:\n  zone: 1\nstore:\n  replicas: 0\n';
  const header = "values don't meet the specifications of the schema(s) in the following chart(s):";
  const three = `${header}
shop:
- (root): name is required
- labels.app.io/a: Invalid type. Expected: string, given: integer
- ports.0: Must validate at least one schema (anyOf)
- ports.0.port: Invalid type. Expected: integer, given: string
- image: Additional property tga is not allowed
store:
- replicas: Must be greater than or equal to 1
- global.zone: Invalid type. Expected: string, given: integer
`;
  const four = `${header}
shop:
- at '': missing property 'name'
- at '/labels/app.io~1a': got number, want string
- at '/ports/0': 'anyOf' failed
  - at '/ports/0': got object, want integer
  - at '/ports/0/port': got string, want integer
- at '/image': additional properties 'tga' not allowed
store:
- at '/replicas': minimum: got 0, want 1
- at '/global/zone': got number, want string
`;

  test.each([
    ['3', `Error: ${three}`],
    ['4', `Error: INSTALLATION FAILED: ${four}`],
    [
      'lint',
      `==> Linting shop\n[ERROR] values.yaml: - at '': missing property 'name'\n\n[ERROR] templates/: ${four}\n\nError: 1 chart(s) linted, 1 chart(s) failed\n`,
    ],
  ])('%s is placed in a values file, subcharts included', (_, text) => {
    expect(linesIn(values, text)).toEqual([
      '1: replicas: two',
      '5: app.io/a: 1',
      '7: - port: x',
      '3: tga: 1',
      '11: replicas: 0',
      '9: zone: 1',
    ]);
  });

  test("a chart's folder stands for its values file", () => {
    const files = { ...reader({ 'shop/values.yaml': values }), list: () => ['shop/values.yaml'] };
    const { annotations } = reportOf({ 'shop/': '' }, `Error: ${four}`, { files });
    expect(annotations[1]).toMatchObject({ file: 'shop/values.yaml', location: { line: 5 } });
  });

  test('the first chart may be the root or a subchart', () => {
    const text = `Error: ${header}\nstore:\n- replicas: Too few\n`;
    expect(linesIn(values, text)).toEqual(['11: replicas: 0 (uncertain)']);
    expect(linesIn('store:\n  replicas: 0\n', text)).toEqual(['2: replicas: 0']);
  });

  test("a later chart's value is never taken for the root's", () => {
    const text = `Error: ${header}\nshop:\n- image: Bad\nredis:\n- replicas: Too few\n`;
    expect(reportOf({ 'a.yaml': values }, text).annotations[1].location.match).toBe('none');
  });
});

test.each([
  [
    'kubectl',
    'The connection to the server localhost:8080 was refused - did you specify the right host or port?',
  ],
  [
    'kubectl',
    'pod/a created\nerror: error validating "a.yaml": error validating data: failed to download openapi: timeout',
  ],
  [
    'kubectl',
    'Error from server (Forbidden): error when creating "a.yaml": pods "a" is forbidden: User "u" cannot create resource',
  ],
  ['kubectl', 'error: the path "gone.yaml" does not exist'],
  ['helm', '==> Linting shop\n[ERROR] templates/: parse error at (shop/templates/a.yaml:1)\n'],
  ['the tool', 'Error: Chart.yaml file is missing'],
  ['kyverno', 'Applying 0 policy rule(s) to 1 resource(s)...\nInvalid Policies:\n1. p\n'],
  ['kube-linter', { Checks: [], Reports: null, Summary: { ChecksStatus: 'Failed' } }],
])('a failure of %s is no pass: %j', (tool, input) => {
  expect(() => readFindings(input, { file: 'a.yaml' })).toThrow(`${tool} failed: `);
});
