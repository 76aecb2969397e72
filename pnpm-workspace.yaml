packages:
  - packages/*
  - bench

# These ship their binaries in platform packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - '@swc/core'
  - '@parcel/watcher'
  - esbuild
  - unrs-resolver
