import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each layer imports only from those after it. */
const LAYERS = [
  'cli',
  'analyzer',
  'index',
  'rules',
  'fixes',
  'analysis',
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
      restricted('^(?:eslint|estree)', 'This layer knows nothing of ESLint.'),
    layer !== 'shell' && restricted('^unbash', 'Only the shell layer uses the parser.'),
    layer === 'rules' &&
      restricted(
        '/(?:semver|parse-shell|bindings|scopes)\\.js$',
        'Ask the analysis for a named fact.',
      ),
  ];
  return {
    files: [`src/${layer}/**`, `src/${layer}.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
}

export default defineConfig(
  globalIgnores(['build', 'dist']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 300],
    },
  },
  LAYERS.map(layerConfig),
);
