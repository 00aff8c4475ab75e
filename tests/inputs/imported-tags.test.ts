import { expect, test } from 'vitest';
import { filesWithFindings } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { lint } from '../support/lint.js';

const SHELL = "export { $ as sh } from 'zx'; // é";
const USE = 'await sh`cat "${a}"`;';

function expectFound(load, files) {
  const cwd = folderWith({ ...files, 'a.js': load + USE });
  expect(filesWithFindings(cwd)).toEqual(['a.js']);
  expect(lint(load + USE, { cwd })).toHaveLength(1);
}

test.each([
  ['UTF-8 with a BOM', Buffer.from(`\uFEFF${SHELL}`)],
  ['Latin-1', Buffer.from(SHELL, 'latin1')],
  ['UTF-16LE', Buffer.from(`\uFEFF${SHELL}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${SHELL}`, 'utf16le').swap16()],
  ['UTF-16LE without a BOM', Buffer.from(SHELL, 'utf16le')],
  ['UTF-16BE without a BOM', Buffer.from(SHELL, 'utf16le').swap16()],
])('a tag is followed into a file in %s', (_, bytes) => {
  expectFound("import { sh } from './shell.js';", { 'shell.js': bytes });
});

test.each([
  "import { sh } from './my lib/shell.js';",
  'const { sh } = await import(`./shell.js`);',
  "const { sh } = await import(/* webpackIgnore: true */ './shell.js');",
  "import { sh } from // why\n'./shell.js';",
])('a tag is followed through %j', (load) => {
  expectFound(load, { 'shell.js': SHELL, 'my lib/shell.js': SHELL });
});
