import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['src/**/*.{ts,tsx}', 'packages/*/src/**/*.ts'];

/** The packages that each package may import. docs/architecture.md draws the same. */
const MAY_IMPORT = {
  codec: [],
  capture: [],
  input: ['capture'],
  language: ['codec', 'document'],
  document: ['codec', 'input'],
  teach: ['codec', 'document'],
  protocols: ['codec', 'capture', 'input', 'document'],
  inspector: ['codec', 'capture', 'input', 'document', 'teach', 'protocols'],
  cli: ['codec', 'capture', 'input', 'document', 'protocols', 'inspector'],
};

const zones = [
  ...Object.entries(MAY_IMPORT).flatMap(([name, allowed]) => [
    {
      target: `packages/${name}/src`,
      from: 'packages',
      except: [name, ...allowed],
      message: 'Imports run one way: see docs/architecture.md.',
    },
    { target: `packages/${name}/src`, from: 'src' },
  ]),
  { target: 'src', from: 'packages/cli' },
  { target: 'packages/protocols/src/rpc', from: 'packages/protocols/src/nfs' },
];

export default defineConfig(
  globalIgnores(['**/dist', '**/generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: SOURCE,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [
        createNodeResolver({ conditionNames: ['xdray-source', 'import', 'default'] }),
      ],
    },
    rules: {
      // These two follow `import()` too.
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      // The command's build makes imports constants.
      'import-x/no-mutable-exports': 'error',
    },
  },
  {
    // A frozen sample of generated code, whose functions all take the same parameters.
    files: ['packages/codec/test/fixtures/released-with-code.ts'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_depth$' }] },
  },
  { files: ['src/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: SOURCE,
    ignores: ['packages/cli/**', 'src/saving/build/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['node:*'], message: 'This code runs in the browser.' }] },
      ],
    },
  },
  {
    files: SOURCE,
    ignores: ['packages/protocols/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(BinaryExpression, SwitchCase) > Literal[value=/^(rpc|nfs|stellar|sep51|libvirt)$/]',
          message: 'Only packages/protocols knows a protocol by name: ask what it offers.',
        },
      ],
    },
  },
);
