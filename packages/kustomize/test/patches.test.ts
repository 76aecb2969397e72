import { describeWithKubectl } from '../../../test/real-tools.js';
import { sharedOverlay } from './overlay.js';

const files = {
  'base/kustomization.yaml': 'resources:\n  - apps.yaml #@listed\n',
  'base/apps.yaml': `
apiVersion: apps/v1
kind: Deployment #@web-kind
metadata:
  name: web #@web-name
  labels: { tier: front }
spec:
  replicas: 1 #@web-replicas
  paused: false #@web-paused
  minReadySeconds: 5
  template:
    spec:
      hostPID: no #@host-pid
      nodeSelector:
        disk: ssd
      tolerations:
        - key: spot
      containers:
        - name: app #@app-name
          image: app:1
          imagePullPolicy: &policy Always #@anchor
          args:
            - --a #@arg-a
            - --b
            - --a #@arg-a-again
          env:
            - name: KEPT
              value: same #@kept
            - name: CHANGED
              value: old
            - name: DROPPED
              value: same
          ports:
            - { containerPort: 53, protocol: TCP, name: tcp } #@tcp
            - { containerPort: 53, protocol: UDP, name: udp }
        - name: proxy
          image: proxy:1 #@proxy-image
          imagePullPolicy: *policy #@alias
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
  labels: { tier: back }
spec:
  replicas: 3 #@worker-replicas
  revisionHistoryLimit: 2 #@worker-history
---
apiVersion: v1
kind: List
items:
  - apiVersion: example.com/v1
    kind: Widget
    metadata: { name: widget }
    spec:
      size: 1 #@widget-size
      containers:
        - name: part
          color: red
  - apiVersion: v1
    kind: Service
    metadata: { name: gone }
  - apiVersion: v1
    kind: Service
    metadata: { name: old-name }
`,
  'hardened/kustomization.yaml': `
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: { labelSelector: 'tier in (front, edge), !canary' }
    patch: |-
      kind: Any
      metadata: { name: any }
      spec:
        revisionHistoryLimit: 2 #@component
        minReadySeconds: 9
`,
  'prod/kustomization.yaml': `
resources:
  - ../base #@base
components:
  - ../hardened
patchesStrategicMerge:
  - |-
    apiVersion: example.com/v1
    kind: Widget
    metadata: { name: widget }
    spec:
      containers:
        - name: part #@widget-part
  - |-
    apiVersion: v1
    kind: Service
    metadata: { name: gone }
    $patch: delete
patches:
  - path: web.yaml #@patch-entry
  - target: { kind: Service, name: old-.* }
    options: { allowNameChange: true }
    patch: |-
      kind: Service
      metadata:
        name: new-name #@renamed
  - target: { name: web }
    patch: |-
      - op: remove
        path: /spec/template/spec/containers/1/args/1
      - op: add
        path: /spec/template/spec/containers/1/args/0
        value: --a #@arg-added
      - op: copy #@copy
        from: /spec/paused
        path: /spec/template/spec/hostIPC
patchesJson6902:
  - target: { group: apps, version: v1, kind: Deployment, name: worker }
    path: worker.json
`,
  'prod/worker.json': '[\n  {"op": "add", "path": "/spec/paused",\n   "value": true}\n]\n',
  'prod/web.yaml': `
apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
spec:
  replicas: 3 #@patched-replicas
  minReadySeconds: 9 #@restated
  template:
    spec:
      nodeSelector: #@replaced
        $patch: replace
        zone: a
      tolerations:
        - key: spot #@toleration
      containers:
        - name: logger #@logger
          image: proxy:1 #@logger-image
        - name: app
          env:
            - name: CHANGED
              value: same #@changed
            - name: DROPPED
              $patch: delete
          ports:
            - { containerPort: 53, protocol: UDP, name: dns } #@udp
`,
};

const web = '[metadata.name=web]';
const pod = `${web}.spec.template.spec`;

describeWithKubectl('patches', (kubectl) => {
  const { answer, trail, tracer } = sharedOverlay(kubectl, files);

  test.each([
    ['a patched value', `${web}.spec.replicas`, 'patched-replicas'],
    ['a value that the patch leaves alone', `${web}.spec.paused`, 'web-paused'],
    ['the kind, which a patch only names', `${web}.kind`, 'web-kind'],
    ['the name, which a patch only names', `${web}.metadata.name`, 'web-name'],
    ['a merge key, which a patch only names', `${pod}.containers[app].name`, 'app-name'],
    [
      'an equal value in another resource',
      '[metadata.name=worker].spec.replicas',
      'worker-replicas',
    ],
    ['an equal value in another item', `${pod}.containers[app].env[KEPT].value`, 'kept'],
    ['a value in a merged item', `${pod}.containers[app].env[CHANGED].value`, 'changed'],
    ['an item that a patch puts first', `${pod}.containers[0].image`, 'logger-image'],
    ['an item that has moved down', `${pod}.containers[2].image`, 'proxy-image'],
    ['an item with two merge keys', `${pod}.containers[app].ports[dns].name`, 'udp'],
    ['its sibling with the same port', `${pod}.containers[app].ports[tcp].containerPort`, 'tcp'],
    ['a list without a merge key', `${pod}.tolerations[0].key`, 'toleration'],
    ['a list of a custom resource', '[kind=Widget].spec.containers[0].name', 'widget-part'],
    ['an object of a List', '[kind=Widget].spec.size', 'widget-size'],
    ['a replaced mapping', `${pod}.nodeSelector`, 'replaced'],
    ["a component's patch", `${web}.spec.revisionHistoryLimit`, 'component'],
    [
      'what its selector skips',
      '[metadata.name=worker].spec.revisionHistoryLimit',
      'worker-history',
    ],
    ['a value that a later layer restates', `${web}.spec.minReadySeconds`, 'restated'],
    ['a name that a patch may change', '[kind=Service].metadata.name', 'renamed'],
    ['an item that a JSON patch inserts', `${pod}.containers[app].args[0]`, 'arg-added'],
    ['the equal item after it', `${pod}.containers[app].args[1]`, 'arg-a'],
    ['the equal item after a removed one', `${pod}.containers[app].args[2]`, 'arg-a-again'],
    ['a copied value', `${pod}.hostIPC`, 'web-paused'],
    ['a JSON patch in a file', '[metadata.name=worker].spec.paused', 'prod/worker.json:3'],
    ['an alias', `${pod}.containers[proxy].imagePullPolicy`, 'anchor'],
    ['a boolean of YAML 1.1', `${pod}.hostPID`, 'host-pid'],
    ['a missing key of a base item', `${pod}.containers[app].resources`, 'nearest app-name'],
    ['a missing key of a patch item', `${pod}.containers[logger].resources`, 'nearest logger'],
  ])('%s', (_, path, place) => expect(answer(path)).toBe(place));

  test('the trail leads from the answer outwards', () => {
    expect(trail(`${web}.spec.replicas`)).toEqual([
      'applied by patch-entry',
      'overrides web-replicas',
    ]);
    expect(trail(`${pod}.hostIPC`)).toEqual([
      'copied by copy',
      'included by listed',
      'included by base',
    ]);
  });

  test('an answer in an inline patch has the columns of the file', () => {
    const { source, location, resource } = tracer().trace(`${web}.spec.revisionHistoryLimit`);
    const textOf = ({ start, end }) => source.text.slice(start.offset, end.offset);
    expect([textOf(location.key), textOf(location.value)]).toEqual(['revisionHistoryLimit', '2']);
    expect(location.column).toBe(9);
    expect(resource).toEqual({ kind: 'Deployment', name: 'web' });
  });

  test('a wildcard gives every match', () => {
    expect(tracer().traceAll(`${pod}.containers[*].image`)).toHaveLength(3);
  });
});
