// What the name of an option or a word suggests, in any program.
import { list } from './types.js';

/** Options, without their dashes, that take prose in any program that has no row saying otherwise. */
export const FREE_TEXT_NAMES: ReadonlySet<string> = new Set(
  list(
    'notes note body title message msg description desc comment subject summary text reason ' +
      'caption commit-message commit-title release-notes prompt system-prompt append-system-prompt',
  ),
);

/** Options that often carry code, in programs that have no row. */
export const CODE_LIKE_OPTIONS: ReadonlySet<string> = new Set(
  list('-c --command --cmd --exec --execute --eval --run --script'),
);

/** Options and settings that name a command for a shell, in any program. */
export const COMMAND_OPTION = /(?:command|cmd|editor|pager|shell|rsh)$/i;

/** The start of a setting that holds a command line, or a part of one. */
export const COMMAND_SETTING = /^"?[\w.-]*(?:command|cmd|editor|pager|flags|opts|options|args)=/i;

/** Text that starts like a command line or a list of options, and unlike a sentence. */
export const COMMAND_LINE = new RegExp(
  `^(?:\\.{1,2}/\\S+|--?[A-Za-z][\\w-]*|${list(
    'bash bun cat cd chmod cp curl deno docker export git ls mkdir mv node npm npx pnpm ' +
      'python3? rm sh ssh sudo yarn',
  ).join('|')}) `,
);

/** Words after which the rest often goes to a shell, as in `gcloud compute ssh vm -- ls`. */
export const RUNNING_WORD = /^(?:--|ssh|shell|exec|run|eval|foreach)$/;

/** Long options that take no value in the programs that commonly have them. */
export const SWITCH_OPTION = new RegExp(
  `^--(?:no-.+|${list(
    'all amend annotate atomic cached check ci debug delete detach draft dry-run ff-only fill fix ' +
      'follow-tags force frozen-lockfile generate-notes global hard if-present ignore-scripts ' +
      'init prerelease private production provenance prune public quiet recursive rm save ' +
      'save-dev set-upstream short sign signoff silent squash staged tags verbose watch yes',
  ).join('|')})$`,
);

/** Options whose value is often arguments for another program, or text to look for. */
export const ARGUMENT_LIST_OPTION =
  /(?:args?|arguments|opts?|options|flags?|params|grep|pattern|search)$/i;

/** Options whose value often has a syntax of its own, with quotes and backslashes. */
export const OWN_SYNTAX_OPTION =
  /search|query|filter|data|json|expr|pattern|regex|format|template|header|where|define|^-[SHDdeq]$/;

/** Options that take a Go template in docker, kubectl, gh and the like. */
export const GO_TEMPLATE_OPTION = /^(?:--format|--template|--output|-[fto])$/;

/** A script of the project, named with an everyday word that is also a program of the system. */
export const OWN_SCRIPT = /^[\w.].*\/(?:watch|script|time|test|env|eval|exec|timeout|screen|top)$/;
