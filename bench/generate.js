/** @typedef {Record<string, string>} Files The text of each file, by its name. */

export const IMPORT = "import { $, raw } from 'command-stream';\n";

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
export const plainFunction = (index) => `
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

/**
 * 400 files, one in four of which runs commands.
 * @returns {Files}
 */
export function everydayProject() {
  const files = Array.from({ length: 400 }, (_, index) => {
    const commands = index % 4 === 0 ? fileWithTemplates(5) : '';
    return [`file-${index}.mjs`, commands + repeat(25, plainFunction)];
  });
  return Object.fromEntries(files);
}
