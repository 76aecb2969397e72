import { expectLocation } from './expect-location.js';

const POD = `apiVersion: v1
kind: Pod
metadata:
  name: shop
  labels:
    app.kubernetes.io/name: shop
spec:
  containers:
    - name: web
      image: nginx
      securityContext:
        capabilities:
          drop:
            - NET_RAW
            - SYS_ADMIN
    - image: envoy
      name: proxy
      securityContext:
        privileged: true
`;

const STREAM = `# rendered by hand
---
kind: Service
metadata:
  name: shop
spec:
  type: NodePort
---
# nothing here
---
kind: Deployment
metadata:
  name: shop
spec:
  replicas: 1
`;

const POD_JSON = `{
  "spec": {
    "containers": [
      { "name": "web", "ports": [80, 443] },
      {
        "name": "proxy",
        "a/b~c":
          1
      }
    ]
  }
}
`;

const TERRAFORM = `terraform {
  required_version = ">= 1.5"
}

locals {
  region = "eu-west-1"
}

resource "aws_security_group" "edge" {
  name = "edge-\${var.env == "prod" ? "p" : "d"}" # not a block: }
  ingress {
    from_port = 443
  }
  ingress {
    from_port   = 22
    cidr_blocks = [
      "10.0.0.0/8",
      "0.0.0.0/0",
    ]
  }
  tags = {
    "cost.centre" = "web"
    Team : "ops"
  }
}

data "aws_ami" "base" { most_recent = true }

locals {
  zone = "a"
}
`;

test('index', () => {
  expectLocation('a.yaml', POD, 'spec.containers[1].securityContext.privileged', {
    line: 19,
    column: 9,
  });
});

test('item by name', () => {
  expectLocation('a.yaml', POD, 'spec.containers[proxy].securityContext.privileged', {
    line: 19,
    column: 9,
    path: ['spec', 'containers', 1, 'securityContext', 'privileged'],
  });
});

test('item by another key', () => {
  expectLocation('a.yaml', POD, 'spec.containers[image=envoy].name', { line: 17, column: 7 });
});

test('array of segments with input and DocId', () => {
  expectLocation(
    'a.yaml',
    POD,
    ['[DocId: 0]', 'input', 'spec', 'containers[proxy]', 'securityContext', 'privileged'],
    { line: 19, column: 9 },
  );
});

test('array of keys, index as a string', () => {
  expectLocation('a.yaml', POD, ['spec', 'containers', '1', 'securityContext', 'privileged'], {
    line: 19,
    column: 9,
  });
});

test('missing step gives the deepest entry', () => {
  expectLocation('a.yaml', POD, 'spec.containers[0].nope.securityContext', {
    match: 'nearest',
    line: 9,
    column: 7,
  });
});

test('missing first step', () => {
  expectLocation('a.yaml', POD, 'specs.containers', { match: 'none', line: 1, column: 1 });
});

test('list key points at the key', () => {
  expectLocation('a.yaml', POD, 'spec.containers[0].securityContext.capabilities.drop', {
    line: 13,
    column: 11,
  });
});

test('scalar item', () => {
  expectLocation('a.yaml', POD, 'spec.containers[0].securityContext.capabilities.drop[1]', {
    line: 15,
    column: 15,
  });
});

test('keys, not values', () => {
  expectLocation(
    'a.yaml',
    POD,
    "spec.containers[0].securityContext.capabilities.drop['SYS_ADMIN']",
    { match: 'nearest', line: 13, column: 11 },
  );
});

test('quoted key', () => {
  expectLocation('a.yaml', POD, "metadata.labels['app.kubernetes.io/name']", {
    line: 6,
    column: 5,
  });
});

test('unquoted key in brackets', () => {
  expectLocation('a.yaml', POD, 'metadata.labels[app.kubernetes.io/name]', { line: 6, column: 5 });
});

test('unquoted dotted key', () => {
  expectLocation('a.yaml', POD, 'metadata.labels.app.kubernetes.io/name', { line: 6, column: 5 });
});

test('JSON Pointer', () => {
  expectLocation('a.yaml', POD, '/metadata/labels/app.kubernetes.io~1name', { line: 6, column: 5 });
});

test('unescaped pointer with trailing slash', () => {
  expectLocation('a.yaml', POD, '/metadata/labels/app.kubernetes.io/name/', { line: 6, column: 5 });
});

test('JSONPath', () => {
  expectLocation('a.yaml', POD, "$.spec.containers[1]['image']", { line: 16, column: 7 });
});

test('leading dot', () => {
  expectLocation('a.yaml', POD, '.spec.containers[0].image', { line: 10, column: 7 });
});

test('a real key named input', () => {
  expectLocation('a.yaml', 'name: a\ninput:\n  ▶name: b\n', 'input.name');
});

test('a key that starts with $', () => {
  expectLocation('a.json', '{\n  "defs": 1,\n  ▶"$defs": {}\n}', '$defs');
});

test('a literal key with brackets', () => {
  expectLocation('a.yaml', 'a:\n  - x\n▶"a[0]": y\n', ['a[0]']);
});

test('number as key', () => {
  expectLocation('a.yaml', 'responses:\n  ▶404:\n    description: gone\n', 'responses.404');
});

test('prototype names are not keys', () => {
  expectLocation('a.json', '{\n  ▶"a": {}\n}', 'a.constructor', { match: 'nearest' });
});

test('DocId counts empty documents, not leading comments', () => {
  expectLocation('a.yaml', STREAM, '[DocId: 2].spec.replicas', {
    line: 15,
    column: 3,
    document: 2,
  });
});

test('document by kind and name', () => {
  expectLocation('a.yaml', STREAM, '[kind=Deployment][metadata.name=shop].spec.replicas', {
    line: 15,
    column: 3,
    document: 2,
  });
});

test('no document given: the first that matches best', () => {
  expectLocation('a.yaml', STREAM, 'spec.replicas', { line: 15, column: 3, document: 2 });
});

test('key through an alias', () => {
  expectLocation('a.yaml', 'base: &b\n  ▶port: 80\nweb: *b\n', 'web.port', { viaLines: [3] });
});

test('merged key', () => {
  expectLocation('a.yaml', 'base: &b\n  ▶port: 80\nweb:\n  <<: *b\n  host: x\n', 'web.port', {
    viaLines: [4],
  });
});

test('own key beats a later merge', () => {
  expectLocation('a.yaml', 'base: &b\n  port: 80\nweb:\n  ▶port: 81\n  <<: *b\n', 'web.port');
});

test('last duplicate wins', () => {
  expectLocation('a.yaml', 'a: 1\nb: 2\n▶a: 3\n', 'a');
});

test('tagged value', () => {
  expectLocation(
    'a.yaml',
    'Resources:\n  B:\n    Properties:\n      ▶Name: !Ref N\n',
    'Resources[B].Properties.Name',
  );
});

test('long form into a short tag', () => {
  const text = `Resources:
  B:
    Acl: !If
      - Open
      - ▶PublicRead
      - Private
`;
  expectLocation('a.yaml', text, 'Resources.B.Acl.Fn::If[1]');
});

test('columns are UTF-16 units', () => {
  expectLocation('a.yaml', '{ "😀é": 1, ▶b: 2 }\n', 'b');
});

test('JSON item on one line', () => {
  expectLocation('a.json', POD_JSON, 'spec.containers[web].ports[1]', { line: 4, column: 38 });
});

test('JSON key above its value', () => {
  expectLocation('a.json', POD_JSON, '/spec/containers/1/a~1b~0c', { line: 7, column: 9 });
});

test('JSON root array of arrays', () => {
  expectLocation('a.json', '[\n  [1],\n  [2,\n   ▶3]\n]', '[1][1]');
});

test('JSON with comments in a .json file', () => {
  expectLocation(
    'tsconfig.json',
    '{\n  // strict\n  "o": {\n    ▶"strict": true,\n  },\n}',
    'o.strict',
  );
});

test('JSON5', () => {
  expectLocation('a.json5', "{\n  o: {\n    ▶'k': 0x10,\n  },\n}", 'o.k');
});

test('HCL label in brackets', () => {
  expectLocation(
    'main.tf',
    TERRAFORM,
    'input.resource.aws_security_group[edge].ingress[1].cidr_blocks[1]',
    { line: 18, column: 7 },
  );
});

test('HCL as hcl2json nests it', () => {
  expectLocation('main.tf', TERRAFORM, 'resource.aws_security_group.edge[0].ingress[1].from_port', {
    line: 15,
    column: 5,
  });
});

test('HCL repeated block without an index', () => {
  expectLocation('main.tf', TERRAFORM, 'resource.aws_security_group.edge.ingress.cidr_blocks', {
    line: 16,
    column: 5,
  });
});

test('Terraform address with an instance key', () => {
  expectLocation('main.tf', TERRAFORM, 'aws_security_group.edge["blue"].name', {
    line: 10,
    column: 3,
  });
});

test('HCL missing attribute', () => {
  expectLocation('main.tf', TERRAFORM, 'resource.aws_security_group[edge].vpc_id', {
    match: 'nearest',
    line: 9,
    column: 1,
  });
});

test('HCL second locals block', () => {
  expectLocation('main.tf', TERRAFORM, 'locals.zone', { line: 30, column: 3 });
});

test('HCL quoted object key', () => {
  expectLocation('main.tf', TERRAFORM, 'resource.aws_security_group[edge].tags["cost.centre"]', {
    line: 22,
    column: 5,
  });
});

test('HCL one-line block', () => {
  expectLocation('main.tf', TERRAFORM, 'data.aws_ami.base.most_recent', { line: 27, column: 25 });
});

test('HCL heredoc that looks like code', () => {
  expectLocation('main.tf', 'a = <<-EOT\n  b = {\n  EOT not yet\n  EOT\n▶b = 2\n', 'b');
});

test('tfvars', () => {
  const text = `subnets = [
  { name = "a", cidr = "x" },
  { name = "b", ▶cidr = "y" },
]
`;
  expectLocation('prod.tfvars', text, 'subnets[b].cidr');
});
