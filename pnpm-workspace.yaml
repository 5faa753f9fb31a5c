packages:
  - packages/*
  - scripts

# The tools of scripts/package.json, which every package and the root's configuration use.
publicHoistPattern:
  - '@arethetypeswrong/cli'
  - '@changesets/cli'
  - '@eslint/js'
  - '@types/node'
  - 'ajv'
  - 'axe-core'
  - 'esbuild'
  - 'eslint'
  - 'fast-check'
  - 'playwright-core'
  - 'pnpm'
  - 'prettier'
  - 'publint'
  - 'sirv'
  - 'turbo'
  - 'typedoc'
  - 'typescript-eslint'
  - 'vite'
  - 'vitest'

ignoredBuiltDependencies:
  - esbuild
