// Signs that misplaced quotes do a job all the same. They only hold a fix back.
import { COMMAND_LINE, COMMAND_SETTING } from '../../programs/name-patterns.js';
import type { Command, Script } from '../../shell/types.js';
import {
  followsCommandOption,
  isPassedOn,
  REMOTE_PATH,
} from '../../templates/inner-shell-hints.js';
import { inWholeArgument, takesOneString } from '../../templates/joined-text.js';
import { isHarmedByQuotes, type Hole, type Template } from '../../templates/template.js';
import { onlyTreatment } from '../../values/operations.js';
import { outline } from '../../values/outline.js';

/** Only the start of a word is looked at, which keeps a word with many holes linear. */
const HEAD_LENGTH = 200;

const INTO_SHELL = /^\s*\|\s*(?:sudo +)?[a-z]*sh\b/;

const SHELL_FILE = /(?:\.(?:\w*sh|env|\w+rc)|profile)["']?$/;

/** The command's output is piped into a shell, or written to a file that a shell reads. */
function goesToShell({ text }: Script, { end, redirects }: Command): boolean {
  return (
    INTO_SHELL.test(text.slice(end, end + HEAD_LENGTH)) ||
    redirects.some(({ target }) => target && SHELL_FILE.test(text.slice(target.start, target.end)))
  );
}

/** The hole is one part of a word that reads like a command line, as in `rsync -e "ssh -i ${key}"`. */
function isInCommandLine({ script }: Template, { argument, word, run }: Hole): boolean {
  if (!word || !run || argument?.isFreeText) return false;
  if (argument?.isText && !isPassedOn(argument)) return false;
  const head = (start: number, end: number): string =>
    script.text.slice(start, Math.min(end, start + HEAD_LENGTH));
  const quoted = head(run.start + 1, run.end - 1);
  if (quoted.length === 1) return false;
  if (COMMAND_LINE.test(quoted)) return true;
  if (argument?.isText && goesToShell(script, argument.command)) return true;
  if (/^(?:scp|rsync)$/.test(argument?.program ?? '') && REMOTE_PATH.test(quoted)) return true;
  // The word of an assignment is its value alone.
  const start =
    word.role === 'assignment' ? script.text.lastIndexOf(' ', word.start) + 1 : word.start;
  const isNamedSo =
    COMMAND_SETTING.test(head(start, word.end)) || (!!argument && followsCommandOption(argument));
  return isNamedSo && quoted.includes(' ');
}

const GLOB_OR_EXPANSION = /[*?$]|^~/;

const PATHS = /^[^\s./]*[./]\S+(?: +[^\s./]*[./]\S+)+$/;

/** Wherever the hole stands, its text looks like several arguments. */
function readsAsSeveral(hole: Hole): boolean {
  const { argument, value } = hole;
  if (!argument || takesOneString(argument)) return false;
  return value.shapes.some(
    (shape) => shape.kind === 'text' && inWholeArgument(argument, hole, shape) !== undefined,
  );
}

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
  if (file.tags.optionIn(origin.options, 'shell').isHidden) return true;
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
