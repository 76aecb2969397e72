// A chart of any size, written the way that public charts are: helpers, loops, `toYaml` and `tpl`.

const HELPERS = `{{- define "shop.name" -}}
{{- default .Chart.Name .Values.nameOverride | trunc 63 | trimSuffix "-" -}}
{{- end }}
{{- define "shop.labels" -}}
{{- $own := dict "app.kubernetes.io/name" (include "shop.name" .context) "release" .context.Release.Name -}}
{{- merge (deepCopy .labels) $own | toYaml -}}
{{- end }}
`;

const values = (n) => `service${n}:
  replicas: 2
  labels:
    tier: web
  image:
    repository: example/web-${n}
    tag: "1.${n}"
  host: "{{ .Release.Name }}-${n}.example"
  env:
    MODE: production
    WORKERS: "4"
  resources:
    limits: { cpu: 500m, memory: 256Mi }
    requests: { cpu: 100m, memory: 128Mi }
  securityContext:
    runAsNonRoot: true
    capabilities:
      drop: [ALL]
`;

const template = (n) => `{{- $own := .Values.service${n} }}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "shop.name" . }}-${n}
  labels: {{- include "shop.labels" (dict "labels" $own.labels "context" $) | nindent 4 }}
spec:
  replicas: {{ $own.replicas }}
  template:
    metadata:
      labels: {{- include "shop.labels" (dict "labels" $own.labels "context" $) | nindent 8 }}
    spec:
      containers:
        - name: web
          image: "{{ $own.image.repository }}:{{ $own.image.tag }}"
          ports:
            - { name: http, containerPort: 8080 }
          env:
            - name: HOST
              value: {{ tpl $own.host $ | quote }}
            {{- range $name, $value := $own.env }}
            - name: {{ $name }}
              value: {{ quote $value }}
            {{- end }}
          resources: {{- toYaml $own.resources | nindent 12 }}
          {{- with $own.securityContext }}
          securityContext: {{- toYaml . | nindent 12 }}
          {{- end }}
`;

/** The files of a chart with `size` deployments, by their paths. */
export function chartFiles(size) {
  const numbers = Array.from({ length: size }, (_, n) => n);
  return [
    ['Chart.yaml', 'apiVersion: v2\nname: shop\nversion: 1.0.0\n'],
    ['values.yaml', numbers.map(values).join('')],
    ['templates/_helpers.tpl', HELPERS],
    ...numbers.map((n) => [`templates/deployment-${n}.yaml`, template(n)]),
  ];
}
