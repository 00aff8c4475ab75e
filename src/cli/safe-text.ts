/** Control codes, line separators and marks that reorder text. A tab is harmless. */
const ACTIVE_CHARACTER = /[^\P{Cc}\t]|[\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** A CI runner obeys these anywhere in a line. */
const INLINE_COMMAND = /#(?=#(?:vso|teamcity)?\[)/g;

const codeOf = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text as one line that neither a terminal nor a CI runner acts on. */
export const defused = (text: string): string =>
  text
    .replace(ACTIVE_CHARACTER, codeOf)
    .replace(INLINE_COMMAND, codeOf)
    .replace(/^(\s*):(?=:)/, `$1${codeOf(':')}`);

/** The escapes that `defused` writes are JSON's own, so the data stays the same. */
export const toJson = (data: unknown): string =>
  `${JSON.stringify(data, null, 2).split('\n').map(defused).join('\n')}\n`;
