import { PACKAGE_PATTERN } from '../libraries/definitions.js';
import type { Settings } from '../project/settings.js';

/**
 * A `$` that could be a name: not the end of a longer one, not the start of a string, and not
 * that of `${`, `$1`, `/x$/` or `(x|$)`.
 */
const DOLLAR = /\$(?![\w{'"$&|\\]|\/[^*/])(?<!(?:[\w"'\\]|[^|]\|)\$)/;

const LIBRARY_NAME = new RegExp(`['"\`/:](?:${PACKAGE_PATTERN})['"\`/@?]|\\[['"\`]\\$['"\`]\\]`);

/** The first name of a tag or the file name of a module, which any mention of it must hold. */
const stem = (name: string): string => name.replace(/^.*\//, '').replace(/\..*$/, '');

/** The text mentions a shell library, or a tag or module from the settings. */
export function namesLibrary(text: string, { tags = [], modules = [] }: Settings): boolean {
  return LIBRARY_NAME.test(text) || [...tags, ...modules].some((name) => text.includes(stem(name)));
}

/** False only for text that no rule can report on, so that it need not be analysed. */
export const mayHoldFindings = (text: string, settings: Settings): boolean =>
  DOLLAR.test(text) || namesLibrary(text, settings);
