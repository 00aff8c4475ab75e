import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const IMPORT = "import { $, raw } from 'command-stream';\n";

/** Everyday commands, of which the last two draw reports. */
const COMMANDS = [
  'git log --format=%H ${name}',
  'gh api repos/${name}/tags --jq .[].name',
  'cd ${name} && npm ci 2>&1 | tail -5',
  'git commit -m "release ${name}"',
  'tool ${raw(name)} ${name ? "--all" : ""}',
];

/** @param {number} count @param {(index: number) => string} text */
export const repeat = (count, text) =>
  Array.from({ length: count }, (_, index) => text(index)).join('');

/** @param {number} index */
const plainFunction = (index) => `
export function summarise${index}(items, limit = ${index}) {
  const totals = new Map();
  for (const { key, amount } of items.filter((item) => item.amount > limit)) {
    totals.set(key, (totals.get(key) ?? 0) + amount);
  }
  return [...totals].map(([key, total]) => \`\${key}: \${total}\`).join('\\n');
}
`;

/** @param {number} index */
const commandFunction = (index) => `
export async function run${index}(name) {
  const result = await $\`${COMMANDS[index % COMMANDS.length]}\`;
  return result.code === 0;
}
`;

/** @param {number} count */
export const fileWithTemplates = (count) => IMPORT + repeat(count, commandFunction);

/** @param {number} count */
export const fileWithHoles = (count) =>
  `${IMPORT}await $\`tool${repeat(count, (index) => ` --item "\${items[${index}]}"`)}\`;\n`;

/**
 * Writes 400 files, one in four of which runs commands.
 * @param {string} folder
 */
export function writeProject(folder) {
  mkdirSync(folder, { recursive: true });
  for (let index = 0; index < 400; index++) {
    const commands = index % 4 === 0 ? fileWithTemplates(5) : '';
    writeFileSync(path.join(folder, `file-${index}.mjs`), commands + repeat(25, plainFunction));
  }
}

/**
 * Writes files that take their tag from a shared loader, a constant from a barrel that lists them
 * all, and a helper from the file before. One in ten passes that helper several words in one string.
 * @param {string} folder
 * @param {number} count
 */
export function writeLinkedProject(folder, count) {
  /** @param {string} name @param {string} text */
  const write = (name, text) => writeFileSync(path.join(folder, `${name}.js`), text);
  write('shell', "export { $, raw } from 'command-stream';\n");
  write(
    'index',
    repeat(count, (index) => `export * from './file-${index}.js';\n`),
  );
  for (let index = 0; index < count; index++) {
    const [before, other] = [(index || count) - 1, (index * 7 + 3) % count];
    write(
      `file-${index}`,
      `import { $, raw } from './shell.js';
import { FLAGS${other} as flags } from './index.js';
import { compose${before} as compose } from './file-${before}.js';
export const FLAGS${index} = '--all';
export const compose${index} = (args) => $\`docker compose \${args} \${raw(flags)}\`;
await compose(${index % 10 === 0 ? "'up -d'" : "['up', '-d']"});
${plainFunction(index)}`,
    );
  }
}
