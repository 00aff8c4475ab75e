import { expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { cli, IMPORT, listed, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { fix, lint } from '../support/lint.js';

const SMALL_HEAP = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' } };

const filled = (head, piece, bytes) =>
  head + piece.repeat(Math.floor((bytes - head.length) / piece.length));

function run(files) {
  const folder = folderWith({ ...files, 'z.js': WRONG });
  const { status, stdout, stderr } = cli(folder, ['-f', 'json'], SMALL_HEAP);
  return {
    status,
    stderr,
    found: listed(folder, stdout).filter((each) => !each.endsWith('undefined')),
  };
}

const LAST = 'z.js:2:13 no-quoted-interpolation';

test('a bundle of 20 MB is named as not checked, and fails the run only if it may hold a command', () => {
  const stderr = expect.stringContaining('bundle.js: Not checked: it is larger than 1 MB.');
  expect(run({ 'bundle.js': filled(WRONG, 'a(b);', 20e6) })).toEqual({
    status: 2,
    stderr,
    found: [LAST],
  });
  expect(run({ 'bundle.js': filled('', 'a(b);', 20e6) })).toEqual({
    status: 1,
    stderr,
    found: [LAST],
  });
});

test('the densest file under the limit is checked with a heap of 512 MB', () => {
  expect(run({ 'a.js': filled(WRONG, 'a(b);', LIMITS.fileBytes) })).toEqual({
    status: 1,
    stderr: '',
    found: [LAST.replace('z', 'a'), LAST],
  });
});

test.each([
  ['is too large', filled("export const text = 'a';", ' ', LIMITS.fileBytes + 100)],
  ['nests too deeply', `export const text = ${'('.repeat(50_000)}'a'${')'.repeat(50_000)};`],
])('an import that %s is unknown, and earns no autofix', (_, text) => {
  const code = `${IMPORT}import { text } from './a.js'; await $\`tool "a \${text}"\`;`;
  const { output, messages } = fix(code, { cwd: folderWith({ 'a.js': text }), version: '0.19.0' });
  expect([output, messages[0].suggestions[0].messageId]).toEqual([code, 'fixUnseen']);
});

test('a file that is too large fails the run if it imports a tag, but not for other imports', () => {
  const others = Array.from({ length: 20 }, (_, index) => `./lib/${index}.js`);
  const statusWith = (name, ...specifiers) => {
    const imports = specifiers.map((each) => `import '${each}';`).join('');
    const folder = folderWith({
      ...Object.fromEntries(others.map((each) => [each, ''])),
      'shell.js': "export { $ as sh } from 'zx';",
      [name]: filled(`${imports} await sh\`cat "\${a}"\`;`, ' ', LIMITS.fileBytes + 100),
    });
    return cli(folder).status;
  };
  expect(statusWith('a.js', ...others, './shell.js')).toBe(2);
  expect(statusWith('a.js', ...others)).toBe(0);
  expect(statusWith('a.d.ts', 'zx')).toBe(0);
});

test('a long ring of methods that hand a value on is still checked', () => {
  const count = 300;
  const methods = Array.from(
    { length: count },
    (_, index) =>
      `step${index}(task) { this.step${(index + 1) % count}(task.next); $\`tool "\${task.name}"\`; }`,
  );
  const code = `${IMPORT}export class Steps { ${methods.join('\n')} }`;
  const messages = lint(code, { version: '0.19.0', rules: ['no-quoted-interpolation'] });
  expect(messages.map(({ messageId }) => messageId)).toEqual(Array(count).fill('harmful'));
});

test('a value of objects that are copied into each other is still checked', () => {
  const names = Array.from({ length: 400 }, (_, index) => `options${index}`);
  const declarations = names.map((name) => `let ${name} = {};`);
  const copies = names.map((name, index) => {
    const others = [0, 1, 2, 3].map((step) => `...${names[(index + step) % names.length]}`);
    return `${name} = { ${others.join(', ')} };`;
  });
  const code = `${IMPORT}${declarations.join('')} while (more()) { ${copies.join('')} }
    await $\`tool "\${options0.name ?? other}"\`;`;
  const messages = lint(code, { version: '0.19.0', rules: ['no-quoted-interpolation'] });
  expect(messages.map(({ messageId }) => messageId)).toEqual(['harmful']);
});
