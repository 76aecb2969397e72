import type { Place } from './editor.js';

export interface Example {
  readonly title: string;
  readonly filename: string;
  readonly text: string;
  readonly cursor: Place;
  /** Paths to try, by what each shows. The example opens with the first. */
  readonly paths: Readonly<Record<string, string>>;
  readonly findings: readonly object[];
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Manifest with an alias',
    filename: 'deployment.yaml',
    text: `apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  labels: &labels
    app.kubernetes.io/name: shop
spec:
  replicas: 1
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      containers:
        - name: web
          image: example/shop:latest
          resources: &small
            limits:
              memory: 128Mi
        - name: proxy
          image: example/proxy:1.4.2
          resources: *small
`,
    cursor: { line: 17, column: 11 },
    paths: {
      'Through an alias': 'spec.template.spec.containers[proxy].resources.limits.memory',
      'A typo': 'spec.template.spec.contianers[0]',
      'Every image': '**.image',
      'A key with dots': 'metadata.labels.app.kubernetes.io/name',
      'JSON Pointer': '/spec/template/spec/containers/1',
    },
    findings: [
      { path: 'spec.replicas', message: 'Run at least two replicas', severity: 'warning' },
      { path: 'spec.template.spec.containers[web].image', message: 'Pin the image to a version' },
    ],
  },
  {
    title: 'Terraform',
    filename: 'main.tf',
    text: `resource "aws_security_group" "web" {
  name = "web"

  ingress {
    from_port   = 443
    to_port     = 443
    cidr_blocks = ["10.0.0.0/8"]
  }

  ingress {
    from_port   = 22
    to_port     = 22
    cidr_blocks = ["0.0.0.0/0"]
  }
}

resource "aws_iam_policy" "logs" {
  policy = jsonencode({
    Statement = [{
      Effect = "Allow"
      Action = "s3:*"
    }]
  })
}
`,
    cursor: { line: 11, column: 5 },
    paths: {
      'A block by its field': 'aws_security_group.web.ingress[from_port=22].cidr_blocks',
      'Inside jsonencode': 'aws_iam_policy.logs.policy.Statement[0].Action',
      'Which block?': 'aws_security_group.web.ingress.to_port',
      'Every port': '**.from_port',
    },
    findings: [
      { path: 'aws_iam_policy.logs.policy.Statement[0].Action', message: 'Name the actions' },
      {
        path: 'aws_security_group.web.description',
        message: 'Describe the group',
        severity: 'info',
      },
    ],
  },
  {
    title: 'Helm template',
    filename: 'service.yaml',
    text: `apiVersion: v1
kind: Service
metadata:
  name: {{ .Release.Name }}-shop
spec:
  {{- if .Values.public }}
  type: LoadBalancer
  {{- else }}
  type: ClusterIP
  {{- end }}
  ports:
    {{- if .Values.tls }}
    - name: https
      port: 443
    {{- end }}
    - name: http
      port: {{ .Values.port }}
`,
    cursor: { line: 17, column: 7 },
    paths: {
      'An unsettled index': 'spec.ports[0].port',
      'Settled by name': 'spec.ports[http].port',
      'Two branches': 'spec.type',
    },
    findings: [
      { path: 'spec.selector', message: 'The service selects no pods', severity: 'warning' },
    ],
  },
  {
    title: 'TOML with a mistake',
    filename: 'Cargo.toml',
    text: `[package]
name = "shop"
edition = 2021 edition

[dependencies]
serde = { version = "1", features = ["derive"] }

[[bin]]
name = "server"
path = "src/server.rs"
`,
    cursor: { line: 6, column: 11 },
    paths: {
      'Past the mistake': 'bin[server].path',
      'From the end': 'dependencies.serde.features[-1]',
    },
    findings: [],
  },
];
