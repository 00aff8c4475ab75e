import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-jsonrpc/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BIN } from './cli.js';

/** Starts the command's language server in a folder, and talks to it as an editor does. */
export async function editorIn(cwd, ...args) {
  const server = spawn(process.execPath, [BIN, 'server', ...args], { cwd });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const published = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', (params) =>
    published.emit(params.uri, params),
  );
  connection.listen();
  const rootUri = pathToFileURL(cwd).href;
  await connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {} });
  await connection.sendNotification('initialized', {});

  /** Gives the open document, once its first diagnostics have come. */
  async function open(name, text, languageId = 'javascript') {
    const uri = name.includes(':') ? name : pathToFileURL(path.join(cwd, name)).href;
    const document = TextDocument.create(uri, languageId, 1, text);
    const textDocument = { uri };
    const file = {
      uri,
      diagnostics: [],
      textAt: (range) => document.getText(range),
      /** Does something, and waits for diagnostics that `accepts` takes. */
      async after(act, accepts = () => true) {
        let next = once(published, uri);
        await act();
        while (!accepts((file.diagnostics = (await next)[0].diagnostics)))
          next = once(published, uri);
        return file.diagnostics;
      },
      type(newText) {
        const contentChanges = [{ text: newText }];
        TextDocument.update(document, contentChanges, document.version + 1);
        return connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: document.version },
          contentChanges,
        });
      },
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
      hover: (word) =>
        connection.sendRequest('textDocument/hover', {
          textDocument,
          position: document.positionAt(document.getText().lastIndexOf(word)),
        }),
      /** The code actions at a range, each with the text that it leaves. */
      async actions(range, only) {
        const request = { textDocument, range, context: { diagnostics: [], only } };
        const actions = await connection.sendRequest('textDocument/codeAction', request);
        return actions.map((action) => ({
          ...action,
          text: TextDocument.applyEdits(document, action.edit.changes[uri]),
        }));
      },
    };
    await file.after(() =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text },
      }),
    );
    return file;
  }
  return { open, connection, server };
}
