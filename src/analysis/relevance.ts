import { DEFINITIONS } from '../libraries/definitions.js';
import type { Settings } from './settings.js';

/** A `$` that could be a name, unlike those in `${`, `$1`, `'$'` and `/x$/`. */
const DOLLAR = /\$(?![\w{'"$&|\\]|\/[^*/])/;

const LIBRARY_NAME = new RegExp(
  `['"\`/:](?:${Object.values(DEFINITIONS)
    .flatMap(({ packages }) => packages)
    .join('|')})['"\`/@?]|\\[['"\`]\\$['"\`]\\]`,
);

/** The last name in a tag or module, which any mention of it must hold. */
const stem = (name: string): string => name.replace(/^.*\//, '').replace(/\..*$/, '');

/** False only for text that no rule can report on, so that it need not be analysed or parsed. */
export function mayHoldFindings(text: string, { tags = [], modules = [] }: Settings): boolean {
  return (
    DOLLAR.test(text) ||
    LIBRARY_NAME.test(text) ||
    [...tags, ...modules].some((name) => text.includes(stem(name)))
  );
}
