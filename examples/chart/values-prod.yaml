# The values for production.
replicas: 5
