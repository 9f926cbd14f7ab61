import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layout } from './scripts/layout-rule.js';

/** A folder of lib/ imports only from the layers before its own. */
const layers = [
  'support',
  'lifetime',
  'events',
  'messaging',
  'mobx',
  'model',
  'view-model',
  'drafts',
  'commands',
  'resources',
  'router',
  'claims',
  'validation/rules',
  'validation/engine',
  'validation',
  'dom/engine',
  'dom/writers',
  'dom/converters',
  ['dom/forms', 'dom/lists'],
  'dom/behaviours',
  'dom/views',
  'dom/template',
  'dom',
  'virtual',
  'rx',
  'adapters',
  'devtools',
  'testing',
  'check',
  'vite',
];
const dependencyFree = 'lib/{support,lifetime,events,messaging}/**';
const sourcesOfWeakness = 'lib/{lifetime,events,mobx,devtools,testing}/**';

const commaOperator = { selector: 'SequenceExpression', message: 'Write separate statements.' };
const weakNames = {
  selector: 'Identifier[name=/^(WeakRef|FinalizationRegistry)$/]',
  message: 'Take weakness from lib/lifetime, lib/events or lib/mobx.',
};
const ownEntries = { regex: '^weakbind', message: 'Import the file, not an entry.' };
const packages = { regex: '^[^.]', message: 'weakbind/events has no dependency.' };

export default defineConfig(
  globalIgnores(['**/dist/', '.temp/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['{lib,demo,scripts}/**/*.{js,ts,tsx}'],
    rules: {
      'no-cond-assign': ['error', 'always'],
      'no-restricted-syntax': ['error', commaOperator],
    },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    plugins: { project: { rules: { layout } } },
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-restricted-imports': ['error', { patterns: [ownEntries] }],
      'project/layout': ['error', layers],
    },
  },
  {
    files: ['lib/**/*.ts'],
    ignores: [sourcesOfWeakness],
    rules: { 'no-restricted-syntax': ['error', commaOperator, weakNames] },
  },
  {
    files: [dependencyFree],
    rules: { 'no-restricted-imports': ['error', { patterns: [packages] }] },
  },
);
