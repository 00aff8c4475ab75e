import { fileWithTemplates, IMPORT, plainFunction, repeat } from './generate.js';

/** @typedef {import('./generate.js').Files} Files */

/** @param {string} code @returns {Files} */
const oneFile = (code) => ({ 'input.js': IMPORT + code });

/** @param {number} count */
const barrel = (count) => repeat(count, (index) => `export * from './file-${index}.js';\n`);

/** @param {number} index */
const testOfResult = (index) => `test('case ${index}', async () => {
  result = await $\`tool ${index}\`;
  expect(result.code).toBe(0);
  expect(result.stdout).toContain('ok');
});
`;

/**
 * Ten variables. A loop assigns each from the other nine, and then each is read in two templates.
 * @param {number} group
 */
function tenTangledVariables(group) {
  const names = Array.from({ length: 10 }, (_, index) => `v${group * 10 + index}`);
  const declarations = names.map((name) => `let ${name} = '${name}';\n`);
  const writes = names.map(
    (name) => `  ${name} = ${names.filter((other) => other !== name).join(' || ')};\n`,
  );
  const reads = names.map((name) => `await $\`tool \${${name}}\`;\n`);
  return [...declarations, 'while (more()) {\n', ...writes, '}\n', ...reads, ...reads].join('');
}

/**
 * One file uses the value and the helper of every file behind a barrel. One call in ten passes
 * several words in one string.
 * @param {number} count
 */
function barrelInFullUse(count) {
  const names = repeat(count, (index) => `  FLAGS${index}, run${index},\n`);
  const uses = repeat(
    count,
    (index) => `await $\`tool \${FLAGS${index}}\`;
await run${index}(${index % 10 === 0 ? "'up -d'" : "['up', '-d']"});
`,
  );
  const files = oneFile(`import {\n${names}} from './index.js';\n${uses}`);
  files['index.js'] = barrel(count);
  for (let index = 0; index < count; index++) {
    files[`file-${index}.js`] = `${IMPORT}export const FLAGS${index} = '--all';
export const run${index} = (args) => $\`docker compose \${args}\`;
`;
  }
  return files;
}

/**
 * Files that take their tag from a shared loader, a constant from a barrel that lists them all, and
 * a helper from the file before. One in ten passes that helper several words in one string.
 * @param {number} count
 */
function linkedFiles(count) {
  /** @type {Files} */
  const files = {
    'shell.js': "export { $, raw } from 'command-stream';\n",
    'index.js': barrel(count),
  };
  for (let index = 0; index < count; index++) {
    const [before, other] = [(index || count) - 1, (index * 7 + 3) % count];
    files[`file-${index}.js`] = `import { $, raw } from './shell.js';
import { FLAGS${other} as flags } from './index.js';
import { compose${before} as compose } from './file-${before}.js';
export const FLAGS${index} = '--all';
export const compose${index} = (args) => $\`docker compose \${args} \${raw(flags)}\`;
await compose(${index % 10 === 0 ? "'up -d'" : "['up', '-d']"});
${plainFunction(index)}`;
  }
  return files;
}

/**
 * One class whose methods keep what they get in a field, and hand it on to two others.
 * @param {number} count
 */
function largeClass(count) {
  const methods = repeat(
    count,
    (index) => `  async step${index}(task) {
    this.field${index} = { task };
    await this.step${(index + 1) % count}(task.next);
    await this.step${(index * 7 + 3) % count}(this.field${(index * 3) % count});
    return $\`tool \${task.name}\`;
  }
`,
  );
  return oneFile(`export class Steps {\n${methods}}\n`);
}

/**
 * Inputs whose cost should grow in line with their size. Ten times `size` has to stay within the
 * size limits, or the larger input would be refused and not checked.
 * @type {{ name: string, size: number, generate: (size: number) => Files }[]}
 */
export const GROWING_INPUTS = [
  {
    name: 'templates in one file',
    size: 200,
    generate: (count) => ({ 'input.js': fileWithTemplates(count) }),
  },
  {
    name: 'holes in one template',
    size: 200,
    generate: (count) =>
      oneFile(`await $\`tool${repeat(count, (index) => ` --item "\${items[${index}]}"`)}\`;\n`),
  },
  {
    name: 'spaces in one template',
    size: 6000,
    generate: (count) => oneFile(`await $\`tool${' '.repeat(count)}\${v}\`;\n`),
  },
  {
    name: 'stages in one pipeline',
    size: 1000,
    generate: (count) => oneFile(`await $\`cat \${v}${' | tool'.repeat(count)}\`;\n`),
  },
  {
    name: 'tests that share one result',
    size: 60,
    generate: (count) => oneFile(`let result;\n${repeat(count, testOfResult)}`),
  },
  {
    name: 'variables assigned to each other',
    size: 10,
    generate: (count) => oneFile(repeat(count / 10, tenTangledVariables)),
  },
  { name: 'methods that call each other', size: 30, generate: largeClass },
  { name: 'files behind a barrel', size: 300, generate: barrelInFullUse },
  { name: 'files that import each other', size: 500, generate: linkedFiles },
];
