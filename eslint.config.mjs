import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const NODE_PACKAGES = ['cli', 'node', 'helm', 'kustomize'].map((name) => `packages/${name}/**`);
const NO_NODE = { group: ['node:*'], message: 'Libraries also run in a browser.' };

export default defineConfig(
  globalIgnores(['**/dist', '**/.turbo', 'coverage', '.corpus', 'packed']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['**/test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['packages/*/src/**/*.ts', 'playground/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: NODE_PACKAGES,
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require'] },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: [...NODE_PACKAGES, 'packages/snyk-compat/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            NO_NODE,
            { group: ['@pathspan/*', '!@pathspan/core'], message: 'Import core alone.' },
          ],
        },
      ],
    },
  },
  {
    // The validator's results are the findings that the report package defines.
    files: ['packages/schema/src/**/*.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_NODE] }] },
  },
  {
    files: ['playground/src/**/*.ts'],
    languageOptions: { parserOptions: { project: './playground/tsconfig.json' } },
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text must stay text: build elements with dom.ts.",
        })),
      ],
    },
  },
);
