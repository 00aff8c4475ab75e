import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each layer imports only from those after it. Circles are found by oxlint, in `npm run lint`. */
const LAYERS = [
  'cli',
  'server',
  'analyzer',
  'index',
  'rules',
  'edits',
  'commands',
  'templates',
  'values',
  'tags',
  'flow',
  'project',
  'javascript',
  'shell',
  'programs',
  'libraries',
];
const BELOW_ESLINT = ['shell', 'programs', 'libraries'];

const restricted = (regex, message) => ({ regex, message });

function layerConfig(layer, index) {
  const above = LAYERS.slice(0, index).map((name) =>
    name === 'index' ? 'index\\.js' : `${name}/`,
  );
  const patterns = [
    index > 0 &&
      restricted(`^(?:\\./|(?:\\.\\./)+)(?:${above.join('|')})`, 'Imports point down the layers.'),
    BELOW_ESLINT.includes(layer) &&
      restricted('^(?:@typescript-)?eslint', 'This layer knows nothing of ESLint.'),
    layer === 'javascript' &&
      restricted('/(?:shell|programs|libraries)/', 'This layer knows nothing of shells.'),
    layer !== 'shell' && restricted('^unbash', 'Only the shell layer uses the parser.'),
    layer === 'rules' &&
      restricted('/(?:semver|parse-shell)\\.js$', 'Ask a named question instead.'),
    index < LAYERS.indexOf('flow') && {
      ...restricted(
        '/(?:bindings|variable-pass|uses|sources)\\.js$',
        'Ask the flow layer instead.',
      ),
      importNames: ['onlyExpressionOf', 'VariablePass', 'findUses', 'findSources'],
    },
    {
      ...restricted('^@typescript-eslint/utils', 'Only its types are used.'),
      allowTypeImports: true,
    },
  ].filter(Boolean);
  const config = (files, ...more) => ({
    files,
    rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, ...more] }] },
  });
  const all = config([`src/${layer}/**`, `src/${layer}.ts`]);
  if (layer !== 'rules') return all;
  const otherRule = restricted(
    '/(?:no|prefer|valid)-[\\w-]+(?:/|\\.js$)',
    'Code that rules share goes below them.',
  );
  return [all, { ...config(['src/rules/**'], otherRule), ignores: ['src/rules/index.ts'] }];
}

export default defineConfig(
  globalIgnores(['build', 'dist']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['tests/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 300],
      'no-nested-ternary': 'error',
    },
  },
  LAYERS.map(layerConfig),
);
