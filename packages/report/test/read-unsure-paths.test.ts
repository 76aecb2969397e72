import { linesIn } from './annotated.js';

test("pydantic's last step is left out only where it can be a union's label", () => {
  const errors = [
    { type: 'extra_forbidden', loc: ['store', 's3', 'gone'], msg: 'm' },
    { type: 'string_type', loc: ['store', 's3', 'bucket'], msg: 'm' },
    { type: 'int_parsing', loc: ['store', 'bucket', 'int'], msg: 'm' },
    { type: 'value_error', loc: ['store', 's3'], msg: 'm' },
  ];
  expect(linesIn('store:\n  bucket: x\n', errors)).toEqual([
    '1: store: (nearest)',
    '2: bucket: x',
    '2: bucket: x',
    '1: store:',
  ]);
});

const DEPLOYMENT = `kind: Deployment
metadata:
  name: shop
spec:
  template:
    metadata:
      labels: {}
    spec:
      containers:
        - image: web
`;

test("the server's spec.template.labels lies under the template's metadata", () => {
  const error = 'The Deployment "shop" is invalid: spec.template.labels: Invalid value: "a b"';
  expect(linesIn(DEPLOYMENT, error)).toEqual(['7: labels: {}']);
});

test("each rule by which Kyverno's webhook blocks a resource is shown at its field", () => {
  const error = `Error from server: error when creating "a.yaml": admission webhook "validate.kyverno.svc-fail" denied the request:

resource Deployment/default/shop was blocked due to the following policies

pinned:
  autogen-tag: 'validation error: Pin the tag. rule autogen-tag failed at path
    /spec/template/spec/containers/0/image/'
owned:
  team: every workload needs a team
`;
  expect(linesIn(DEPLOYMENT, error)).toEqual(['10: - image: web', '1: kind: Deployment']);
});
