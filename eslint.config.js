import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** The layers that each package may import. */
const LAYERS = {
  poset: [],
  flow: [],
  stable: ['poset'],
  robust: ['stable', 'flow', 'poset'],
  ties: ['robust', 'stable', 'flow', 'poset'],
  projects: ['ties', 'robust', 'stable', 'flow', 'poset'],
  roommates: ['robust', 'stable', 'flow', 'poset'],
  constrained: ['projects', 'ties', 'robust', 'stable', 'flow', 'poset'],
  io: ['stable', 'robust'],
  columns: ['io', 'robust', 'stable'],
  round: ['columns', 'io', 'matching'],
  report: ['round', 'robust', 'stable', 'flow', 'poset'],
  matching: ['constrained', 'ties', 'projects', 'roommates', 'robust', 'stable', 'flow', 'poset'],
  cli: ['round', 'report'],
  app: ['round', 'report'],
};

/** The layer of which a package may import only the types. */
const TYPES_ONLY = { io: 'robust', report: 'round' };

/** The folders of io, in the order of a table's way through them. Each may import only those before it. */
const IO_FOLDERS = [
  'words',
  'input',
  'grid',
  'documents',
  'text',
  'rules',
  'detect',
  'roles',
  'facts',
  'write',
  'read',
];

function folderRules(folder, at) {
  const before = IO_FOLDERS.slice(0, at);
  const pattern = {
    regex: `^(\\.\\.\\/)+((${IO_FOLDERS.slice(at + 1).join('|')})\\/|index|internal)`,
    message: `io/${folder} may import only: ${before.join(', ') || 'no other folder'}.`,
  };
  return { ...layerRules('io', LAYERS.io, [pattern]), files: [`packages/io/src/${folder}/**`] };
}

function layerRules(name, allowed, more = []) {
  const patterns = [
    ...more,
    {
      regex: allowed.length ? `^@rsm\\/(?!(${allowed.join('|')})(\\/[\\w-]+)?$)` : '^@rsm\\/',
      message: `@rsm/${name} may import only: ${allowed.join(', ') || 'no other layer'}.`,
    },
    { regex: '^\\.\\.\\/.*\\/(src|dist)\\/', message: 'Import a package by its public entry point.' },
  ];
  if (name !== 'cli') {
    patterns.push({
      regex: `^(node:|(${builtinModules.filter((module) => !module.includes('/')).join('|')})(\\/|$))`,
      message: "Only the command line and the benchmarks may use Node's modules.",
    });
  }
  // no-restricted-imports does not see import(), so the same patterns are repeated as selectors.
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('\\/', '\\x2F')}/]`,
    message,
  }));
  if (name in TYPES_ONLY) {
    patterns.push({
      regex: `^@rsm\\/${TYPES_ONLY[name]}`,
      allowTypeImports: true,
      message: 'Import types only.',
    });
  }
  return {
    files: [`packages/${name}/src/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
      'no-restricted-globals': name === 'cli' ? 'off' : ['error', 'process', 'Buffer', 'require'],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist', '**/.turbo', 'site', 'api', '.released'] },
  js.configs.recommended,
  ts.configs.recommended,
  // A method's default may not need what its overrides do.
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: { process: 'readonly', console: 'readonly', URL: 'readonly', module: 'readonly' },
    },
  },
  Object.entries(LAYERS).map(([name, allowed]) => layerRules(name, allowed)),
  IO_FOLDERS.map(folderRules),
);
