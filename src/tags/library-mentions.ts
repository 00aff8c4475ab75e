import type { SourceFile } from '../javascript/source-file.js';
import { LIBRARY_MENTION } from '../libraries/definitions.js';
import { parseSpecifier } from '../libraries/specifier.js';
import { LIMITS } from '../limits.js';
import { cachedFor, remember } from '../memo.js';
import type { FileText } from '../project/disk-files.js';
import type { DiskView } from '../project/disk-view.js';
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

/** The paths of files that load no shell, however indirectly. No later search goes into them. */
const withoutShell = cachedFor<DiskView, Map<string, Set<string>>>(() => new Map());

/** The file may get a tag or a helper from another one, going by the text of those it loads. */
export function importsShell(
  { disk, settings }: Project,
  file: FileText,
  most: number = LIMITS.filesSearched,
): boolean {
  // An import map may give a library any name.
  const importsLibrary = (from: FileText): boolean =>
    disk
      .importsOf(from)
      .some((found) => found.kind === 'package' && parseSpecifier(found.specifier));
  if (importsLibrary(file)) return true;
  const names = [settings.tags, settings.modules].join();
  const cleared = remember(withoutShell(disk), names, () => new Set<string>());
  const asked: FileText[] = [];
  for (const each of disk.loadedWith(file, cleared)) {
    if (asked.push(each) > most || showsShell(each, settings) || importsLibrary(each)) return true;
  }
  if (disk.losesImport(file)) return true;
  // The others may load this file in turn.
  if (!showsShell(file, settings)) for (const { path } of asked) cleared.add(path);
  return false;
}

export const leadsToShell = (project: Project, file: FileText): boolean =>
  showsShell(file, project.settings) || importsShell(project, file);

/** An import can lead to a command. This spares the parse of most files that a script calls into. */
export function mayLeadToShell(project: Project, specifier: string, from: SourceFile): boolean {
  const found = project.disk.resolver.resolve(specifier, from.path);
  if (isConfiguredModule(project, specifier, from)) return true;
  if (found.kind === 'package') return !!parseSpecifier(found.specifier);
  const file = found.kind === 'path' && project.disk.read(found.path);
  return !file || leadsToShell(project, file);
}
