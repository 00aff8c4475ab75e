// Signs that misplaced quotes do a job all the same. They only hold a fix back.
import { readsAsSeveral } from './joined-arguments.js';
import { isInCommandLine } from './later-shells.js';
import { isHarmedByQuotes } from './quoted-values.js';
import type { Hole, Template } from './template.js';
import { outline } from './values/facts.js';
import { onlyTreatment } from './values/operations.js';

const GLOB_OR_EXPANSION = /[*?$]|^~/;

const PATHS = /^[^\s./]*[./]\S+(?: +[^\s./]*[./]\S+)+$/;

/** Single quotes cancel the library's, so that the shell expands, splits or unquotes the value. */
function looksMeantForShell(hole: Hole): boolean {
  const isFreeText = hole.argument?.isFreeText;
  const piece = onlyTreatment(hole.value.spellings);
  if (piece?.treatment === 'json' && (piece.isOfString || isFreeText)) return true;
  if (hole.script || isFreeText) return false;
  const texts = hole.value.spellings.map(outline);
  return (
    readsAsSeveral(hole) || texts.some((text) => GLOB_OR_EXPANSION.test(text) || PATHS.test(text))
  );
}

/** As in `rm -r "${folder}/build"`, where the code suggests that the folder can be missing. */
function mayRemoveFromRoot({ script }: Template, { argument, word, offset, value }: Hole): boolean {
  const opensPath =
    word?.start === offset - 1 && /^"?\//.test(script.text.slice(offset + 1, offset + 3));
  if (argument?.program !== 'rm' || !opensPath) return false;
  return value.spellings.some((text) => outline(text) === '');
}

/** With no shell, quotes are how a program gets a string in `-DNAME="..."` or `key="..."`. */
function mayNeedPlainQuotes({ file, origin, script }: Template, { word, run }: Hole): boolean {
  // Options from elsewhere may turn a shell on.
  if (file.tags.switches.hasHiddenOptions(origin)) return true;
  return (
    !!word &&
    !!run &&
    script.text[run.start - 1] === '=' &&
    !script.text.startsWith('--', word.start)
  );
}

/** The command may work only because of what the author's quotes do to the library's. */
export function mayRelyOnQuotes(template: Template, hole: Hole): boolean {
  if (!isHarmedByQuotes(template, hole)) return false;
  if (template.library.lacks.has('quotes')) return mayNeedPlainQuotes(template, hole);
  if (hole.quoting === 'single') return looksMeantForShell(hole);
  // Double quotes deliver the library's, which a later shell or a missing folder may need.
  return isInCommandLine(template, hole) || mayRemoveFromRoot(template, hole);
}
