replicas: 1
image:
  repository: example/shop
  tag: '1.4'
securityContext:
  runAsNonRoot: true
  privileged: true
