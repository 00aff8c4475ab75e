import { PACKAGE_PATTERN } from '../libraries/definitions.js';
import { parseSpecifier } from '../libraries/specifier.js';
import type { FileText } from '../project/disk-files.js';
import type { Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';

/**
 * A `$` that could be a name: not the end of a longer one, not the start of a string, and not
 * that of `${`, `$1`, `/x$/` or `(x|$)`.
 */
const DOLLAR = /\$(?![\w{'"$&|\\]|\/[^*/])(?<!(?:[\w"'\\]|[^|]\|)\$)/;

export const LIBRARY_NAME = new RegExp(
  `['"\`/:](?:${PACKAGE_PATTERN})['"\`/@?]|\\[['"\`]\\$['"\`]\\]`,
);

/** The first name of a tag or the file name of a module, which any mention of it must hold. */
const stem = (name: string): string => name.replace(/^.*\//, '').replace(/\..*$/, '');

/** The text mentions a shell library, or a tag or module from the settings. */
export function namesLibrary(text: string, { tags = [], modules = [] }: Settings): boolean {
  return LIBRARY_NAME.test(text) || [...tags, ...modules].some((name) => text.includes(stem(name)));
}

export const mentionsShell = (text: string, settings: Settings): boolean =>
  DOLLAR.test(text) || namesLibrary(text, settings);

/** Past this many files, looking on costs more than checking the file. */
const MAX_FILES_ASKED = 16;

/** The file may get a tag or a helper from another one, going by the text of those it loads. */
export function importsShell(project: Project, file: FileText): boolean {
  // An import map may give a library any name.
  if (
    project
      .importsOf(file)
      .some((found) => found.kind === 'package' && parseSpecifier(found.specifier))
  )
    return true;
  let asked = 0;
  for (const { text } of project.loadedWith(file)) {
    if (++asked > MAX_FILES_ASKED || text.includes('$`') || namesLibrary(text, project.settings))
      return true;
  }
  return false;
}
