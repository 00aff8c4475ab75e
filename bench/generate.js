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
