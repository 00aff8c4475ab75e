import { spawn } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-jsonrpc/node';
import { IMPORT, RIGHT, WRONG } from '../support/cli.js';
import { newFolder, removeFolder, ROOT, writeFiles } from '../support/folders.js';
import { applyEdit, offsetOf } from '../support/lint.js';

const SERVER = path.join(
  ROOT,
  'node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server',
);

const folder = newFolder();
const workspaceFolder = { uri: pathToFileURL(folder).href, name: 'project' };

/** What an editor answers when the server asks for its settings. */
const SETTINGS = {
  validate: 'on',
  run: 'onType',
  workspaceFolder,
  nodePath: null,
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
};

let server;
let connection;
let opened = 0;

beforeAll(async () => {
  writeFiles(folder, {
    'eslint.config.mjs': `import plugin from '${ROOT}dist/index.js'; export default [plugin.configs.recommended];`,
  });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
  server = spawn(process.execPath, [SERVER, '--stdio'], { cwd: folder });
  connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.onRequest((method) => (method === 'workspace/configuration' ? [SETTINGS] : null));
  connection.listen();
  const capabilities = { workspace: { configuration: true } };
  await connection.sendRequest('initialize', {
    processId: null,
    capabilities,
    workspaceFolders: [workspaceFolder],
  });
  await connection.sendNotification('initialized', {});
});

afterAll(() => {
  connection.dispose();
  server.kill();
  removeFolder(folder);
});

const spanOf = (text, { start, end }) =>
  [start, end].map(({ line, character }) => offsetOf(text, line + 1, character + 1));

async function open(text) {
  const textDocument = { uri: `${workspaceFolder.uri}/${++opened}.js` };
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'javascript', version: 1, text },
  });
  const { items } = await connection.sendRequest('textDocument/diagnostic', { textDocument });
  return { textDocument, diagnostics: items };
}

/** The text after the first code action with this command. */
async function afterAction(text, command) {
  const { textDocument, diagnostics } = await open(text);
  const request = { textDocument, range: diagnostics[0].range, context: { diagnostics } };
  const actions = await connection.sendRequest('textDocument/codeAction', request);
  const edited = new Promise((resolve) => {
    connection.onRequest('workspace/applyEdit', ({ edit }) => {
      resolve(edit.documentChanges[0].edits);
      return { applied: true };
    });
  });
  await connection.sendRequest(
    'workspace/executeCommand',
    actions.find((each) => each.command.command === command).command,
  );
  const [change] = await edited;
  return applyEdit(text, { range: spanOf(text, change.range), text: change.newText });
}

test('the squiggle covers just the quoted value, and links to the doc', async () => {
  const text = `${IMPORT}await $\`tool 😀 \\u00e9 \\\r\n  cat "\${file}" -a\`;`;
  const { diagnostics } = await open(text);
  expect(diagnostics.map(({ range }) => text.slice(...spanOf(text, range)))).toEqual(['"${file}"']);
  const { href } = diagnostics[0].codeDescription;
  expect(href).toMatch(/no-quoted-interpolation\.md$/);
  expect(existsSync(new URL(href))).toBe(true);
});

test('the quick fix applies', async () => {
  expect(await afterAction(WRONG, 'eslint.applySingleFix')).toBe(RIGHT);
});

test('a suggestion applies', async () => {
  const text = `${IMPORT}await $\`tool \${all.join(' ')}\`;`;
  expect(await afterAction(text, 'eslint.applySuggestion')).toBe(
    `${IMPORT}await $\`tool \${all}\`;`,
  );
});

test.each(['$`git commit -m "${a} ${b} ${c}`', '$`git commit -m "${a', '$`if a; then $(cat ${a}`'])(
  'the half-typed %s gets one squiggle',
  async (text) => {
    expect((await open(`${IMPORT}await ${text}`)).diagnostics).toHaveLength(1);
  },
);

test('a changed import is seen on the next lint', async () => {
  const text =
    "import { $, raw } from 'command-stream'; import { flags } from './flags.js'; await $`tool ${raw(flags)}`;";
  writeFiles(folder, { 'flags.js': "export const flags = '-a';" });
  expect((await open(text)).diagnostics).toEqual([]);
  writeFiles(folder, { 'flags.js': 'export const flags = arg0;' });
  expect((await open(text)).diagnostics).toMatchObject([{ code: 'command-stream/no-unsafe-raw' }]);
});
