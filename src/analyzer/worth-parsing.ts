import jsTokens, { type Token } from 'js-tokens';
import type { FileText } from '../project/disk-files.js';
import type { Project } from '../project/project.js';
import { importsShell, mentionsShell, namesLibrary, showsShell } from '../tags/library-mentions.js';

const DECLARATION_FILE = /\.d\.[cm]?ts$/;
const BLANK = /^(?:WhiteSpace|LineTerminatorSequence|\w+Comment)$/;
const KEYWORD = /^(?:return|await|throw|yield|case|else|typeof|in|of)$/;

const mayEndTag = ({ type, value }: Token): boolean =>
  type === 'Punctuator'
    ? /^(?:[)\]!]|>+)$/.test(value)
    : !KEYWORD.test(value) && !value.endsWith('${');

/** True as well for text that the tokens do not account for, such as JSX. */
function mayHaveTaggedTemplate(text: string): boolean {
  if (/\$\s*`/.test(text)) return true;
  let previous: Token | undefined;
  try {
    for (const token of jsTokens(text)) {
      if (token.type === 'Invalid' || ('closed' in token && !token.closed)) return true;
      if (token.value.startsWith('`') && previous && mayEndTag(previous)) return true;
      if (token.type === 'RegularExpressionLiteral' && previous?.value === '<') return true;
      if (!BLANK.test(token.type)) previous = token;
    }
    return false;
  } catch {
    // The tokenizer's patterns overflow on a string of megabytes.
    return true;
  }
}

/** False only for text that can hold no finding. A call counts only once a library is in view. */
export function isWorthParsing(file: FileText, project: Project): boolean {
  const { text } = file;
  const { settings } = project;
  if (DECLARATION_FILE.test(file.path)) return false;
  if (
    namesLibrary(text, settings) ||
    (mentionsShell(text, settings) && mayHaveTaggedTemplate(text))
  )
    return true;
  return importsShell(project, file);
}

/** The same for a file that is too large to parse. It asks for clearer signs, as a bundle has every vague one. */
export const mayHoldCommand = (file: FileText, project: Project): boolean =>
  !DECLARATION_FILE.test(file.path) &&
  (showsShell(file, project.settings) || importsShell(project, file, Infinity));
