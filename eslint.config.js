import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

/** The layers of src-main, lowest first. A layer may import only from the rows above its own. */
const LAYERS = [
  ['core'],
  ['presentation'],
  ['importers'],
  ['project', 'instruments', 'report'],
  ['service'],
  ['hosts'],
];

const ban = (regex, message) => ({ regex, message });
const NODE = ban('^node:', 'This layer is pure: no Node modules.');
const ELECTRON = ban('^electron$', 'Only the Electron host imports electron.');
const RENDERER = ban('^#renderer/|/src-renderer/', 'Nothing imports the renderer.');
const MAIN = ban('^#main/|/src-main/', 'Reach main through the API in src-shared.');

function restrict(folder, patterns) {
  return {
    files: [`${folder}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

function restrictLayer(layer, row) {
  const higher = LAYERS.slice(row)
    .flat()
    .filter((other) => other !== layer);
  const upward = ban(
    `^(#main/|(\\.\\./)+)(${higher.join('|')})/`,
    'Imports go one way: see docs/architecture.md.',
  );
  return restrict(`src-main/${layer}`, [
    RENDERER,
    ELECTRON,
    ...(higher.length ? [upward] : []),
    ...(row < 2 ? [NODE] : []),
  ]);
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    rules: {
      // The type checker finds undefined names, and knows each runtime's globals.
      'no-undef': 'off',
      'vue/require-default-prop': 'off',
      'vue/no-v-html': 'error',
      eqeqeq: 'error',
      // In Electron prompt() throws, and the other two leave text fields dead on Windows.
      'no-restricted-globals': ['error', 'alert', 'confirm', 'prompt'],
      'no-restricted-properties': [
        'error',
        ...['alert', 'confirm', 'prompt'].map((property) => ({ object: 'window', property })),
      ],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  restrict('src-shared', [NODE, ELECTRON, MAIN, RENDERER]),
  restrict('src-renderer', [NODE, ELECTRON, MAIN]),
  LAYERS.flatMap((layers, row) => layers.map((layer) => restrictLayer(layer, row))),
  restrict('src-main/hosts/electron', [RENDERER]),
);
