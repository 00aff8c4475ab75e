// Fills the generated parts of the docs that eslint-doc-generator does not. --check only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { HELP } from '../build/cli/options/help.js';
import { libraryFor } from '../build/libraries/library.js';
import { LIBRARY_NAMES } from '../build/libraries/types.js';
import { RULES } from '../build/rules/index.js';

function rulesByLibrary() {
  const libraries = LIBRARY_NAMES.map((name) => libraryFor(name, undefined));
  const rows = [
    ['Rule', ...libraries.map(({ label }) => label)],
    ['---', ...libraries.map(() => ':-:')],
    ...RULES.map(({ name, appliesTo }) => [
      `[${name}](rules/${name}.md)`,
      ...libraries.map((library) => (appliesTo(library) ? 'yes' : '')),
    ]),
  ];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const PARTS = {
  'docs/libraries.md': rulesByLibrary(),
  'docs/cli.md': `\`\`\`text\n${HELP.slice(HELP.indexOf('Checking:'))}\`\`\``,
};

for (const [file, part] of Object.entries(PARTS)) {
  const current = readFileSync(file, 'utf8');
  const filled = current.replace(
    /(?<=<!-- begin generated \w+ -->)[^]*(?=<!-- end generated)/,
    () => `\n\n${part}\n\n`,
  );
  const wanted = await format(filled, { parser: 'markdown', embeddedLanguageFormatting: 'off' });
  if (!process.argv.includes('--check')) {
    writeFileSync(file, wanted);
  } else if (wanted !== current) {
    console.error(`${file} is out of date. Run npm run docs.`);
    process.exitCode = 1;
  }
}
