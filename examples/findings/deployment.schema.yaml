$schema: https://json-schema.org/draft/2020-12/schema
required: [kind, metadata]
properties:
  metadata:
    required: [name, namespace]
  spec:
    properties:
      replicas:
        anyOf:
          - { type: string, pattern: '^\d+%$' }
          - { type: integer, minimum: 3 }
