import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { ParseError, type SourceOptions } from '../analyzer/api-types.js';
import { SourceLinter, type Linted } from '../analyzer/source-linter.js';
import { hasSourceExtension } from '../folders.js';
import { LIMITS } from '../limits.js';
import { readImported, type FileText } from '../project/disk-files.js';
import { DiskView } from '../project/disk-view.js';
import { Inputs } from './inputs.js';

/** How a file is judged. Undefined for one that is ignored. Throws if the options are wrong. */
export type OptionsFor = (file: string) => SourceOptions | undefined;

/** What came of one version of a document. It has neither part if there was nothing to check. */
export interface Check {
  inputs: Inputs;
  done?: { linter: SourceLinter; linted: Linted; disk: DiskView };
  /** Why it was not checked. */
  trouble?: Error;
}

/** The extension for each of the protocol's names for a language. */
const EXTENSIONS = new Map([
  ['javascript', 'js'],
  ['javascriptreact', 'jsx'],
  ['typescript', 'ts'],
  ['typescriptreact', 'tsx'],
]);

/** The path of a document that holds source code, without symbolic links, as imports are resolved. */
export function pathOf({ uri, languageId }: TextDocument): string | undefined {
  const extension = EXTENSIONS.get(languageId);
  if (uri.startsWith('untitled:')) return extension && path.resolve(`untitled.${extension}`);
  let file;
  try {
    file = fileURLToPath(uri);
    file = realpathSync.native(file);
  } catch {
    // It is not saved yet, or is no file at all, such as an old version that the editor shows.
  }
  return file && (extension || hasSourceExtension(file)) ? file : undefined;
}

/** `openText` gives what the editor has for a file, which counts before what is saved. Never throws. */
export function checkDocument(
  { path: file, text }: FileText,
  optionsFor: OptionsFor,
  openText: (file: string) => FileText | undefined,
): Check {
  const inputs = new Inputs(file);
  const disk = new DiskView(process.cwd(), (other) => {
    if (other !== file) inputs.add(other);
    return openText(other) ?? readImported(other);
  });
  try {
    const options = optionsFor(file);
    if (!options) return { inputs };
    // A file that is missing now will change its folder when it comes.
    for (const found of disk.importsOf({ path: file, text }))
      if (found.kind === 'unread') inputs.add(path.resolve(file, '..', found.specifier, '..'));
    const linter = new SourceLinter({ ...options, filename: file }, disk);
    if (!linter.isWorthLinting(text)) return { inputs };
    if (Buffer.byteLength(text) > LIMITS.fileBytes)
      throw new ParseError({
        message: `it is larger than ${LIMITS.fileBytes / 1e6} MB`,
        line: 1,
        column: 1,
      });
    return { inputs, done: { linter, linted: linter.lint(text), disk } };
  } catch (error) {
    return { inputs, trouble: error instanceof Error ? error : new Error(String(error)) };
  }
}
