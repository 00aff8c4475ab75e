import type { SourceFile } from '../javascript/source-file.js';
import { LIBRARY_MENTION } from '../libraries/definitions.js';
import { parseSpecifier } from '../libraries/specifier.js';
import { LIMITS } from '../limits.js';
import { cachedFor } from '../memo.js';
import type { FileText } from '../project/disk-files.js';
import type { Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import { isConfiguredModule } from './library-chooser.js';

/**
 * A `$` that could be a name: not the end of a longer one, not the start of a string, and not
 * that of `${`, `$1`, `/x$/` or `(x|$)`.
 */
const DOLLAR = /\$(?![\w{'"$&|\\]|\/[^*/])(?<!(?:[\w"'\\]|[^|]\|)\$)/;

/** The first name of a tag or the file name of a module, which any mention of it must hold. */
const stem = (name: string): string => name.replace(/^.*\//, '').replace(/\..*$/, '');

const namesConfigured = (text: string, { tags = [], modules = [] }: Settings): boolean =>
  [...tags, ...modules].some((name) => text.includes(stem(name)));

/** The text mentions a shell library, or a tag or module from the settings. */
export const namesLibrary = (text: string, settings: Settings): boolean =>
  LIBRARY_MENTION.test(text) || namesConfigured(text, settings);

export const mentionsShell = (text: string, settings: Settings): boolean =>
  DOLLAR.test(text) || namesLibrary(text, settings);

/** A `$` before a backtick that does not end a pattern or a replacement. */
const DOLLAR_TAG = /\$`(?<![\w'"\\)}\]*+?]\$`)/;

const showsLibrary = cachedFor(
  ({ text }: FileText) => DOLLAR_TAG.test(text) || LIBRARY_MENTION.test(text),
);

export const showsShell = (file: FileText, settings: Settings): boolean =>
  showsLibrary(file) || namesConfigured(file.text, settings);

/** The file may get a tag or a helper from another one, going by the text of those it loads. */
export function importsShell(
  project: Project,
  file: FileText,
  most: number = LIMITS.filesAsked,
): boolean {
  // An import map may give a library any name.
  for (const found of project.disk.importsOf(file)) {
    if (found.kind === 'package' && parseSpecifier(found.specifier)) return true;
  }
  let asked = 0;
  for (const each of project.disk.loadedWith(file)) {
    if (++asked > most || showsShell(each, project.settings)) return true;
  }
  return project.disk.losesImport(file);
}

/** An import can lead to a command. This spares the parse of most files that a script calls into. */
export function mayLeadToShell(project: Project, specifier: string, from: SourceFile): boolean {
  const found = project.disk.resolver.resolve(specifier, from.path);
  if (isConfiguredModule(project, specifier, from)) return true;
  if (found.kind === 'package') return !!parseSpecifier(found.specifier);
  const file = found.kind === 'path' && project.disk.read(found.path);
  return !file || showsShell(file, project.settings) || importsShell(project, file);
}
