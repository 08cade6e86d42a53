import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (...group) => ({
  'no-restricted-imports': ['error', { patterns: [{ group, message: 'Imports run one way.' }] }],
});

export default defineConfig(
  globalIgnores(['**/dist', '**/generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'packages/*/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  { files: ['src/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  { files: ['packages/codec/src/**'], rules: forbidImports('@xdray/*', 'node:*') },
  {
    files: ['packages/{input,capture,protocols}/src/**'],
    rules: forbidImports('@xdray/cli', 'node:*'),
  },
);
