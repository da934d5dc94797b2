import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const specs = ['**/*.spec.ts', '**/testing/**'];

/** Forbids imports that match `regex` in the source under `folders`. */
const forbid = (folders, regex, message) => ({
  files: folders.map((folder) => `${folder}/**/*.ts`),
  ignores: specs,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  globalIgnores(['dist', 'coverage', '**/*.generated.ts']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    ignores: specs,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: [{ target: './libs', from: './apps' }] }],
    },
  },
  forbid(['libs/solver'], '^[^.]', 'The solver is pure: it imports no other lib, package or Node module.'),
  forbid(['libs/contract'], '^[^.]', 'The contract imports nothing, so that anything can import it.'),
  forbid(
    ['libs/client', 'libs/input', 'libs/library', 'libs/local', 'libs/results', 'libs/threads'],
    '^(@nestjs/|bullmq|ioredis|@ssr/(callbacks|jobs|redis|runtime))',
    'The library and `ssr solve` load neither Nest nor Redis.',
  ),
);
