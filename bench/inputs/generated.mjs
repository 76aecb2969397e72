import { closeSync, openSync, writeSync } from 'node:fs';

export const manifest = (n) => `apiVersion: apps/v1
kind: Deployment
metadata:
  name: service-${n}
  labels:
    app.kubernetes.io/name: service-${n}
spec:
  replicas: 2
  selector:
    matchLabels:
      app: service-${n}
  template:
    spec:
      containers:
        - name: web
          image: registry.example/web:1.${n}
          ports:
            - containerPort: 8080
          env:
            - name: MODE
              value: "production"
          resources:
            limits: { cpu: 500m, memory: 256Mi }
          securityContext:
            privileged: false
`;

/** One of a Terraform plan's `resource_changes`. */
export const resourceChange = (n) => ({
  address: `module.net.aws_subnet.tier[${n}]`,
  mode: 'managed',
  type: 'aws_subnet',
  name: 'tier',
  index: n,
  provider_name: 'registry.terraform.io/hashicorp/aws',
  change: {
    actions: ['create'],
    before: null,
    after: {
      availability_zone: 'eu-west-1a',
      cidr_block: `10.${n % 250}.${n % 199}.0/24`,
      map_public_ip_on_launch: false,
      tags: { Name: `tier-${n}`, Team: 'network' },
      timeouts: null,
    },
    after_unknown: { arn: true, id: true, tags: {} },
    after_sensitive: { tags: {} },
  },
});

/** One small item of a long YAML list. */
export const listEntry = (n) => `- id: ${n}\n  name: item-${n}\n  tags: [a, b]\n`;

/** One package of a lock file such as Cargo's. */
export const lockEntry = (n) => `[[package]]
name = "crate-${n}"
version = "1.${n % 40}.${n % 7}"
source = "registry+https://example.com/index"
checksum = "${String(n).padStart(64, 'f')}"
dependencies = [
 "crate-${n + 1}",
 "crate-${n + 2}",
]

`;

export const CSV_HEADER = 'id,name,city,note,price,stock\n';
export const csvRow = (n) =>
  `${n},Item ${n},Oslo,${n % 5 ? 'in stock' : '"late, and ""fragile"""'},${n % 900}.50,${n % 77}\n`;

export function repeat(count, piece, separator = '') {
  return Array.from({ length: count }, (_, n) => piece(n)).join(separator);
}

/** Writes pieces until the file has `bytes`, and gives their number. */
export function writePieces(file, bytes, piece, { head = '', separator = '', tail = '' }) {
  const BATCH = 1000;
  const fd = openSync(file, 'w');
  let count = 0;
  for (let size = writeSync(fd, head); size < bytes; count += BATCH) {
    const batch = repeat(BATCH, (n) => piece(count + n), separator);
    size += writeSync(fd, count > 0 ? separator + batch : batch);
  }
  writeSync(fd, tail);
  closeSync(fd);
  return count;
}
