import { describeWithKubectl } from '../../../test/real-tools.js';
import { sharedOverlay } from './overlay.js';

describeWithKubectl('the fields of a kustomization', (kubectl) => {
  const { answer, trail } = sharedOverlay(kubectl, {
    'base/kustomization.yaml': 'resources: [app.yaml]\n',
    'base/app.yaml': `
apiVersion: apps/v1
kind: Deployment
metadata:
  name: web #@name
  labels:
    team: shop
spec:
  replicas: 2 #@replicas
  template:
    metadata:
      labels:
        team: shop #@pod-team
    spec:
      serviceAccountName: web #@account-reference
      containers:
        - name: web #@container-name
          image: registry:5000/web:1 #@web-image
        - name: helper
          image: registry:5000/web-helper:2 #@helper-image
        - name: same
          image: same:1 #@same-image
        - name: moved
          image: moved
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: web #@account-name
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: { name: web }
roleRef:
  kind: ClusterRole
  name: view #@role
subjects:
  - kind: ServiceAccount
    name: web
  - kind: ServiceAccount
    name: monitor
    namespace: eu #@foreign-namespace
`,
    'eu/kustomization.yaml': `
resources: [../base]
namespace: eu #@eu
namePrefix: eu- #@eu-prefix
labels:
  - pairs:
      team: shop #@team
  - includeSelectors: true
    pairs:
      region: eu #@region
replicas:
  - name: web
    count: 2 #@count
images:
  - name: registry:5000/web
    newTag: '2' #@tag
  - { name: same, newName: same }
  - name: moved
    newName: mirror/moved #@new-name
`,
    'us/kustomization.yaml': `
bases: [../base]
Namespace: us #@us
nameSuffix: -us #@us-suffix
transformers:
  - labels.yaml
  - |-
    apiVersion: builtin
    kind: PatchTransformer
    metadata: { name: inline }
    target: { kind: Deployment }
    patch: |-
      - op: add
        path: /spec/paused
        value: true #@twice-inline
  - |-
    apiVersion: builtin
    kind: ValueAddTransformer
    metadata: { name: unknown }
    value: added
    targets:
      - { selector: { kind: RoleBinding }, fieldPath: roleRef/name }
`,
    'us/labels.yaml': `
apiVersion: builtin
kind: LabelTransformer
metadata: { name: labels }
labels:
  region: us #@plugin-label
fieldSpecs:
  - { path: metadata/labels, create: true }
`,
    'prod/kustomization.yaml': `
resources: [../eu, ../us]
commonAnnotations:
  owner: ops #@owner
`,
  });
  const [eu, us] = ['[metadata.name=eu-web]', '[metadata.name=web-us]'].map(
    (name) => `[kind=Deployment]${name}`,
  );
  const pod = `${eu}.spec.template.spec`;
  const binding = '[kind=RoleBinding][metadata.namespace=eu]';

  test.each([
    ['a namespace', `${eu}.metadata.namespace`, 'eu'],
    ['the same base in another layer', `${us}.metadata.namespace`, 'us'],
    ['a prefix', `${eu}.metadata.name`, 'eu-prefix'],
    ['a suffix', `${us}.metadata.name`, 'us-suffix'],
    ['a rewritten reference', `${pod}.serviceAccountName`, 'eu-prefix'],
    ['that of the other copy', `${us}.spec.template.spec.serviceAccountName`, 'us-suffix'],
    ['a name that is no reference', `${pod}.containers[0].name`, 'container-name'],
    ['a reference to no resource of the build', `${binding}.roleRef.name`, 'role'],
    ["a subject's namespace", `${binding}.subjects[0].namespace`, 'eu'],
    ['an equal namespace of another', `${binding}.subjects[1].namespace`, 'foreign-namespace'],
    ['a label', `${eu}.metadata.labels.team`, 'team'],
    ['an equal label beyond its reach', `${eu}.spec.template.metadata.labels.team`, 'pod-team'],
    ['a label in a selector', `${eu}.spec.selector.matchLabels.region`, 'region'],
    ['an annotation', `${us}.spec.template.metadata.annotations.owner`, 'owner'],
    ['a count', `${eu}.spec.replicas`, 'count'],
    ['the equal count of the other copy', `${us}.spec.replicas`, 'replicas'],
    ['a new tag', `${pod}.containers[web].image`, 'tag'],
    ['an image with a longer name', `${pod}.containers[helper].image`, 'helper-image'],
    ['a new name that changes nothing', `${pod}.containers[same].image`, 'same-image'],
    ['a new name', `${pod}.containers[moved].image`, 'new-name'],
    ['a transformer in a file', `${us}.metadata.labels.region`, 'plugin-label'],
    ['a patch inside an inline transformer', `${us}.spec.paused`, 'twice-inline'],
    [
      'what an unknown transformer changes',
      '[kind=RoleBinding][metadata.namespace=us].roleRef.name',
      'nearest role',
    ],
  ])('%s', (_, path, place) => expect(answer(path)).toBe(place));

  test('the trail of a joined value names its parts', () => {
    expect(trail(`${eu}.metadata.name`)).toEqual(['joined with name']);
    expect(trail(`${pod}.containers[web].image`)).toEqual(['joined with web-image']);
    expect(trail(`${pod}.serviceAccountName`)).toEqual([
      'referred to at account-reference',
      'joined with account-name',
    ]);
  });
});
