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

const RULE_GROUPS = {
  'A value is altered, or runs as code':
    'no-quoted-interpolation no-unsafe-raw prefer-literal no-dynamic-command no-script-interpolation no-unsafe-context no-double-escaping no-echo-redirect no-option-injection',
  'The program gets other arguments than you meant':
    'no-joined-arguments no-empty-argument no-unexpanded-value no-lost-escape',
  'The text does not run as written':
    'valid-shell-syntax no-misread-command no-bash-syntax no-lost-shell-state',
  'The program cannot run here': 'no-interactive-command no-unportable-command',
  'A failure goes unseen': 'no-ineffective-catch no-unreachable-status-check no-masked-failure',
  'The library works differently than the code expects':
    'no-floating-command no-unsupported-api no-misused-result',
};

function rulesByFault() {
  const unlisted = RULES.find(
    ({ name }) => !Object.values(RULE_GROUPS).join(' ').split(' ').includes(name),
  );
  if (unlisted) throw new Error(`Add ${unlisted.name} to RULE_GROUPS.`);
  return Object.entries(RULE_GROUPS)
    .map(([title, names]) => {
      const items = RULES.filter(({ name }) => names.split(' ').includes(name)).map(
        ({ name, description, module }) =>
          `- [${name}](docs/rules/${name}.md)${module.meta?.fixable ? ' 🔧' : ''}: ${description}.`,
      );
      return `### ${title}\n\n${items.join('\n')}`;
    })
    .join('\n\n');
}

const PARTS = {
  'README.md': rulesByFault(),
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
