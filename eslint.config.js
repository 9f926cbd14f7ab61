import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of lib/ imports only from the folders before it. */
const folders = [
  'support',
  'lifetime',
  'events',
  'messaging',
  'mobx',
  'view-model',
  'commands',
  'claims',
  'validation',
  'dom',
  'virtual',
  'rx',
  'adapters',
  'testing',
  'check',
];
const dependencyFree = ['support', 'lifetime', 'events', 'messaging'];
const sourcesOfWeakness = ['lifetime', 'events', 'testing'];

function folderRules(folder, index) {
  const later = folders.slice(index + 1);
  const patterns = [
    { regex: '^(weakbind|\\.\\./index\\.js)', message: 'Import the file, not an entry.' },
    {
      regex: `^(\\.\\./)+(${[...later, 'index'].join('|')})(/|\\.js)`,
      message: `lib/${folder} may import only from: ${folders.slice(0, index).join(', ') || 'itself'}.`,
    },
  ];
  if (dependencyFree.includes(folder)) {
    patterns.push({ regex: '^[^.]', message: `lib/${folder} has no dependency.` });
  }
  const weakNames = {
    selector: 'Identifier[name=/^(WeakRef|FinalizationRegistry)$/]',
    message: 'Take weakness from lib/lifetime or lib/events.',
  };
  return {
    files: [`lib/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': sourcesOfWeakness.includes(folder) ? 'off' : ['error', weakNames],
    },
  };
}

export default defineConfig(
  globalIgnores(['**/dist/', '.temp/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  folders.map(folderRules),
);
