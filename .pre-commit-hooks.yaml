- id: validate
  name: pathspan validate
  description: Reports syntax errors and duplicate keys, and with --schema, violations of a JSON Schema.
  entry: pathspan validate
  language: node
  files: '\.(ya?ml|json[c5l]?|toml|tf|tfvars|tofu|hcl)$'
