// Joins what tsc has compiled into a few files, which load in a third of the time of a hundred.
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'rolldown';

const PARSER_NOTICE = `/*! Includes unbash.\n\n${readFileSync('node_modules/unbash/LICENSE', 'utf8')}*/`;

/** Copies a declaration file with all that it imports, so that internal types are not published. */
function copyDeclarations(module) {
  const file = module.replace(/\.js$/, '.d.ts');
  cpSync(path.join('build', file), path.join('dist', file));
  const text = readFileSync(path.join('build', file), 'utf8');
  for (const [, imported] of text.matchAll(/(?:from |import\()['"](\.[^'"]+)/g)) {
    copyDeclarations(path.join(module, '..', imported));
  }
}

const copyTypes = {
  name: 'copy-types',
  writeBundle: () => ['index.js', 'analyzer/index.js'].forEach(copyDeclarations),
};

export default defineConfig({
  input: {
    index: 'build/index.js',
    'analyzer/index': 'build/analyzer/index.js',
    'cli/bin': 'build/cli/bin.js',
    'parser-relay': 'build/javascript/native-parser/relay.js',
    'parser-process': 'build/javascript/native-parser/process.js',
  },
  platform: 'node',
  external: /^(?!unbash$|build\/)[@\w][^:]*$/,
  preserveEntrySignatures: 'strict',
  plugins: [copyTypes],
  output: {
    dir: 'dist',
    cleanDir: true,
    // src/package.ts counts on being one folder down.
    chunkFileNames: ({ name }) => `chunk-${name === 'build' ? 'plugin' : name}.js`,
    // One wide character would make Node keep a whole file at two bytes each.
    charset: 'ascii',
    comments: { jsdoc: false },
    banner: ({ moduleIds }) => (moduleIds.some((id) => /\bunbash\b/.test(id)) ? PARSER_NOTICE : ''),
  },
});
