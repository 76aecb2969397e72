export const OVERVIEW = `
Examples:
  pathspan locate pod.yaml 'spec.containers[web].image'
  pathspan trace chart '**.privileged' --values prod.yaml
  pathspan get k8s/ '**.image'
  pathspan set pod.yaml spec.replicas 3 --write
  kubeconform -output json k8s/ | pathspan annotate --output github

Paths:
  spec.containers[0].image      keys and indexes      /spec/containers/0    JSON Pointer
  containers[web]               item by name          ports[protocol=UDP]   by any field
  labels['app.io/name']         quoted key            [DocId: 1].spec       in one document
  containers[*].image           every item            **.image              at any depth
  containers[-1]                the last item         **[image^=nginx:]     by a field's start

Exit status:
  0 done; 1 a path not found, or findings of severity error; 2 wrong usage or unreadable input`;

export const EXAMPLES: Readonly<Record<string, string>> = {
  locate: `  pathspan locate pod.yaml 'spec.containers[web].image' /metadata/name
  pathspan locate all.yaml '[kind=Deployment].**.image' --output json
  pathspan locate infra 'module.net.aws_subnet.a[1].cidr_block'`,
  trace: `  pathspan trace chart '[kind=Deployment].spec.replicas' --values prod.yaml
  pathspan trace overlays/prod '**.image'
  pathspan trace infra module.logs.aws_s3_bucket.this.acl --var-file prod.tfvars`,
  at: `  pathspan at pod.yaml:12
  pathspan at package.json:4:7 --output json`,
  get: `  pathspan get pod.yaml 'spec.containers[*].image'
  pathspan get 'k8s/**/*.yaml' '**.image'
  pathspan get main.tf local.tags --to yaml`,
  convert: `  pathspan convert template.yaml --to json --sort-keys
  pathspan convert stock.csv --typed --to jsonl`,
  set: `  pathspan set pod.yaml '**.privileged' false --write
  pathspan set k8s/ '**[image^=nginx:].image' nginx:1.27 --write
  pathspan set Cargo.toml package.version 1.0 --string`,
  delete: `  pathspan delete pod.yaml 'spec.containers[debug]' --write`,
  annotate: `  kubeconform -output json k8s/ | pathspan annotate --output github
  helm template chart | kubeconform -output json | pathspan annotate --trace chart
  pathspan annotate errors.json --from ajv --file config.yaml
  pathspan annotate findings.jsonl --fix`,
};
