import { expectLocation } from './expect-location.js';

test('CRLF', () => {
  expectLocation('a.yaml', '# one\r\n# two\r\na:\r\n  ▶b: 1\r\n', 'a.b');
});

test('lone CR', () => {
  expectLocation('a.yaml', 'a:\r  ▶b: 1\r', 'a.b');
});

test("flow list closed at its key's indent", () => {
  expectLocation('a.yaml', 'a:\n  list: [\n  "x",\n  ▶"y"\n  ]\n', 'a.list[1]');
});

test('syntax error further down', () => {
  expectLocation('a.yaml', 'a:\n  ▶b: 1\nc: [1, 2\n', 'a.b', { hasError: true });
});

test('broken document before a good one', () => {
  expectLocation('a.yaml', 'a: "open\n---\nb:\n  ▶c: 1\n', '[DocId: 1].b.c', { hasError: true });
});

test('JSON cut short', () => {
  expectLocation('a.json', '{\n  "a": {\n    ▶"b": 1,\n    "c": [1,', 'a.b', { hasError: true });
});

test('HCL with a broken attribute above', () => {
  expectLocation('main.tf', 'resource "a" "b" {\n  x = = 1\n  ▶y = 2\n}\n', 'resource.a.b.y', {
    hasError: true,
  });
});

test('Helm template', () => {
  const text = `metadata:
  name: {{ include "app.name" . }}
  labels:
    {{- include "app.labels" . | nindent 4 }}
spec:
  {{- if .Values.ha }}
  ▶replicas: {{ .Values.replicas }}
  {{- end }}
`;
  expectLocation('a.yaml', text, 'spec.replicas');
});

test('workflow expression and the key on', () => {
  expectLocation(
    'ci.yml',
    'on:\n  push:\n    ▶branches: [main]\nenv:\n  A: ${{ github.sha }}\n',
    'on.push.branches',
  );
});

test('JSON Lines', () => {
  expectLocation('a.jsonl', '{"a": 1}\n{"a": 2, ▶"b": 3}\n', '[DocId: 1].b');
});

test('upper-case extension', () => {
  expectLocation('DEPLOY.YML', 'a:\n  ▶b: 1\n', 'a.b');
});

test('format from content', () => {
  expectLocation('stack.template', '{\n  "Resources": {\n    ▶"B": {}\n  }\n}\n', 'Resources.B');
});

test('dynamic block', () => {
  const text = `resource "a" "b" {
  dynamic "ingress" {
    for_each = var.rules
    content {
      ▶from_port = ingress.value
    }
  }
}
`;
  expectLocation('main.tf', text, 'resource.a[b].ingress[2].from_port');
});

test('jsonencode', () => {
  const text = `resource "a" "b" {
  policy = jsonencode({
    Statement = [
      { Effect = "Deny" },
      {
        ▶Action = "*"
      },
    ]
  })
}
`;
  expectLocation('main.tf', text, 'resource.a[b].policy.Statement[1].Action');
});

test('merge call', () => {
  const text = `resource "a" "b" {
  tags = merge(var.tags, {
    ▶Env = "prod"
  })
}
`;
  expectLocation('main.tf', text, 'resource.a[b].tags.Env');
});

test('JSON in a heredoc', () => {
  const text = `resource "a" "b" {
  policy = <<-EOF
    {
      "Statement": [{
        "Resource": "\${aws_s3_bucket.x.arn}/*",
        ▶"Action": "*"
      }]
    }
  EOF
}
`;
  expectLocation('main.tf', text, 'resource.a[b].policy.Statement[0].Action');
});

test('YAML in a block scalar', () => {
  expectLocation(
    'a.yaml',
    'data:\n  app.yaml: |\n    server:\n      ▶port: 80\n',
    "data['app.yaml'].server.port",
  );
});

test('JSON in an escaped string', () => {
  expectLocation('a.json', '{\n  "policy": "{\\"a\\":{▶\\"b\\":1}}"\n}', 'policy.a.b');
});

test('a plain string is not a document', () => {
  expectLocation('a.yaml', '▶note: hello there\n', 'note.x', { match: 'nearest' });
});
