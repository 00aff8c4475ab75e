// The language server. It only carries the analyzer's answers to an editor.
import {
  CodeActionKind,
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type Diagnostic,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { DEFAULT_SAMPLE } from '../analyzer/explanation.js';
import { PACKAGE } from '../package.js';
import { BOM, type FileText } from '../project/disk-files.js';
import { actionsFor, FIX_ALL } from './actions.js';
import { checkDocument, pathOf, type Check, type OptionsFor } from './check-document.js';
import { diagnosticOf, diagnosticOfTrouble, SERVER_NAME, type Checked } from './diagnostics.js';
import { hoverAt } from './hover.js';
import { Ranges } from './ranges.js';

export interface ServerOptions {
  optionsFor: OptionsFor;
  /** The sample for a hover. */
  value?: string | undefined;
}

/** A pause in the typing, after which the diagnostics are sent. */
const PAUSE_MILLISECONDS = 100;
const POLL_MILLISECONDS = 1000;

/** One version of an open document. */
interface Open {
  file: FileText;
  document: TextDocument;
  /** Dropped when anything that it depends on changes. */
  check?: Check | undefined;
}

class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly open = new Map<string, Open>();
  /** The documents whose diagnostics are out of date. */
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly options: ServerOptions) {}

  listen(): void {
    const { connection } = this;
    const { value = DEFAULT_SAMPLE } = this.options;
    connection.onInitialize(() => ({
      serverInfo: { name: SERVER_NAME, version: PACKAGE.version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
        hoverProvider: true,
      },
    }));
    connection.onCodeAction((request) => {
      const checked = this.checked(request.textDocument.uri);
      return checked ? actionsFor(checked, request) : [];
    });
    connection.onHover(({ textDocument, position }) => {
      const checked = this.checked(textDocument.uri);
      return checked ? hoverAt(checked, position, value) : null;
    });
    connection.onDidChangeWatchedFiles(() => this.refresh(() => true));

    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.update(document));
    documents.onDidClose(({ document }) => this.close(document));
    const poll = (): void => this.refresh(({ inputs }) => inputs.haveChanged());
    documents.onDidSave(poll);
    setInterval(poll, POLL_MILLISECONDS).unref();
    documents.listen(connection);
    connection.listen();
  }

  private update(document: TextDocument): void {
    const path = pathOf(document);
    if (path === undefined) return;
    const text = document.getText();
    const file = { path, text: text.startsWith(BOM) ? text.slice(BOM.length) : text };
    this.open.set(document.uri, { file, document });
    this.schedule(document.uri);
    this.refresh(({ inputs }) => inputs.has(path));
  }

  private close({ uri }: TextDocument): void {
    const closed = this.open.get(uri);
    if (!closed) return;
    this.open.delete(uri);
    this.pending.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.refresh(({ inputs }) => inputs.has(closed.file.path));
  }

  private refresh(isStale: (check: Check) => boolean): void {
    for (const [uri, open] of this.open) {
      if (!open.check || !isStale(open.check)) continue;
      open.check = undefined;
      this.schedule(uri);
    }
  }

  private schedule(uri: string): void {
    this.pending.add(uri);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publishNext(), PAUSE_MILLISECONDS);
  }

  /** One document at a time, so that requests are answered in between. */
  private publishNext(): void {
    const [uri] = this.pending;
    const open = uri === undefined ? undefined : this.open.get(uri);
    if (uri === undefined || !open) return;
    this.pending.delete(uri);
    this.timer = setTimeout(() => this.publishNext());
    const { version } = open.document;
    void this.connection.sendDiagnostics({ uri, version, diagnostics: this.diagnosticsOf(open) });
  }

  private diagnosticsOf(open: Open): Diagnostic[] {
    const ranges = new Ranges(open.document);
    try {
      const { trouble } = this.checkOf(open);
      if (trouble) return [diagnosticOfTrouble(trouble, ranges)];
      const checked = this.checked(open.document.uri);
      return checked?.linted.findings.map((finding) => diagnosticOf(finding, checked)) ?? [];
    } catch (error) {
      return [diagnosticOfTrouble(new Error(String(error)), ranges)];
    }
  }

  private checkOf(open: Open): Check {
    const openText = (path: string): FileText | undefined =>
      [...this.open.values()].find(({ file }) => file.path === path)?.file;
    return (open.check ??= checkDocument(open.file, this.options.optionsFor, openText));
  }

  private checked(uri: string): Checked | undefined {
    const open = this.open.get(uri);
    const done = open && this.checkOf(open).done;
    return done && { ...done, document: open.document, ranges: new Ranges(open.document) };
  }
}

/** Speaks the protocol on standard input and output, until the editor ends the process. */
export const serve = (options: ServerOptions): void => new Server(options).listen();
