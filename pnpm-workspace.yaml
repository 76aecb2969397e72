packages:
  - packages/*
  - bench
  - playground
  - tooling

# These ship their binaries in platform packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - '@swc/core'
  - '@parcel/watcher'
  - esbuild
  - unrs-resolver

# The dependencies of tooling/ serve the whole repository, so they are linked at its root.
publicHoistPattern:
  - '@arethetypeswrong/cli'
  - '@changesets/cli'
  - '@eslint/js'
  - '@swc/core'
  - '@swc/jest'
  - '@types/node'
  - 'esbuild'
  - 'eslint'
  - 'fast-check'
  - 'fflate'
  - 'globals'
  - 'jest'
  - 'prettier'
  - 'publint'
  - 'turbo'
  - 'typescript'
  - 'typescript-eslint'
  - 'yaml'
