import { describeWithKubectl } from '../../../test/real-tools.js';
import { sharedOverlay } from './overlay.js';

describeWithKubectl('generators, vars and replacements', (kubectl) => {
  const { answer, trail, tracer } = sharedOverlay(kubectl, {
    'base/kustomization.yaml': `
resources: [pod.yaml, script.yaml]
generatorOptions:
  labels:
    made: here #@option
configMapGenerator:
  - name: settings #@settings
    literals:
      - KEPT=same #@kept
      - MERGED=same
      - QUOTED="a b" #@quoted
    envs: [app.env]
    files: [config=app.yaml]
  - name: replaced
    literals: [A=1]
secretGenerator:
  - name: settings #@secret
    literals:
      - TOKEN=${'x'.repeat(80)} #@token
    files:
      - key.bin #@binary
vars:
  - name: HOST #@var
    objref: { apiVersion: v1, kind: Service, name: db }
  - name: PORT
    objref: { apiVersion: v1, kind: Service, name: db }
    fieldref: { fieldPath: 'spec.ports[0].port' }
`,
    'base/script.yaml':
      'apiVersion: v1\nkind: ConfigMap\nmetadata: { name: run }\ndata:\n  run: |\n    ls',
    'base/app.env': '# A comment\r\nFIRST=same\r\n\r\n  SECOND=a=b\r\n',
    'base/app.yaml': 'server:\n  port: 80\n',
    'base/key.bin': Buffer.from([0xff, 0, 1]),
    'base/pod.yaml': `
apiVersion: v1
kind: Service
metadata:
  name: db #@db
spec:
  ports:
    - port: 5432 #@port
---
apiVersion: v1
kind: Pod
metadata: { name: app }
spec:
  hostname: $(HOST) #@not-expanded
  containers:
    - name: app
      image: app:old #@image
      args:
        - $(HOST) #@whole-use
        - $(HOST):$(PORT) #@joined-use
      envFrom:
        - configMapRef: { name: settings }
        - secretRef: { name: settings }
      env:
        - name: COPIED
          value: placeholder #@placeholder
        - name: OTHER
          value: same #@other
`,
    'prod/kustomization.yaml': `
resources: [../base]
buildMetadata: [managedByLabel]
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - MERGED=same #@merged
  - name: replaced
    behavior: replace
    literals:
      - A=1 #@replaced
replacements:
  - path: copy.yaml
  - source: { kind: ConfigMap, name: replaced, fieldPath: data.A }
    targets:
      - select: { kind: Pod }
        options: { delimiter: ':', index: 1 }
        fieldPaths:
          - spec.containers.0.image #@delimited
`,
    'prod/copy.yaml': `
source: { kind: ConfigMap, name: settings, fieldPath: data.MERGED }
targets:
  - select: { name: app }
    fieldPaths:
      - spec.containers.[name=app].env.[name=COPIED].value #@field-path
  - select: {}
    reject: [{ kind: ConfigMap }, { kind: Secret }, { kind: Pod }]
    options: { create: true }
    fieldPaths: ['metadata.annotations.[example.com/mode]']
`,
  });
  const settings = '[data.KEPT=same]';
  const app = '[kind=Pod].spec.containers[app]';

  test.each([
    ['a literal', `${settings}.data.KEPT`, 'kept'],
    ['a quoted literal', `${settings}.data.QUOTED`, 'quoted'],
    ['a merged literal', `${settings}.data.MERGED`, 'merged'],
    ['a literal of a replacing generator', '[data.A=1].data.A', 'replaced'],
    ['a line of an env file', `${settings}.data.FIRST`, 'base/app.env:2'],
    ['an indented line with two equal signs', `${settings}.data.SECOND`, 'base/app.env:4'],
    ['a block scalar that ends its file', 'data.run', 'base/script.yaml:5'],
    ['a file', `${settings}.data.config`, 'base/app.yaml:1'],
    ['a path into a file', `${settings}.data.config.server.port`, 'base/app.yaml:2'],
    ['a label of the options', `${settings}.metadata.labels.made`, 'option'],
    ['a name with a hash', `${settings}.metadata.name`, 'settings'],
    ['an encoded literal', '[kind=Secret].data.TOKEN', 'token'],
    ['a binary file', '[kind=Secret].data["key.bin"]', 'binary'],
    ['a reference to a ConfigMap', `${app}.envFrom[0].configMapRef.name`, 'settings'],
    ['a reference to a Secret of the same name', `${app}.envFrom[1].secretRef.name`, 'secret'],
    ['a var that is the whole value', `${app}.args[0]`, 'db'],
    ['vars in a longer value', `${app}.args[1]`, 'joined-use'],
    ['a var in a field that is not expanded', '[kind=Pod].spec.hostname', 'not-expanded'],
    ['a replacement', `${app}.env[COPIED].value`, 'merged'],
    ['an equal value beside its target', `${app}.env[OTHER].value`, 'other'],
    ['a created field', '[kind=Service].metadata.annotations["example.com/mode"]', 'merged'],
    ['a replaced part', `${app}.image`, 'delimited'],
  ])('%s', (_, path, place) => expect(answer(path)).toBe(place));

  test('the trail shows how a value travels', () => {
    expect(trail(`${app}.args[0]`).slice(0, 2)).toEqual(['used by whole-use', 'declared at var']);
    expect(trail(`${app}.args[1]`)).toEqual(['joined with db', 'joined with port']);
    expect(trail(`${app}.env[COPIED].value`)).toEqual([
      'copied by field-path',
      'overrides placeholder',
    ]);
  });

  test('an entry that no layer writes is nearest, with a note', () => {
    const { location, note } = tracer().trace('[kind=Pod].metadata.labels.*');
    expect(location.match).toBe('nearest');
    expect(note).toContain('no layer explains');
  });
});
