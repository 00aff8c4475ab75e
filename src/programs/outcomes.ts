// What commands are known to print, and whether their failure matters. Each pattern reads the words
// of one command, joined by spaces.
import { list } from './types.js';

const anyOf = (names: string): string => `(?:${list(names).join('|')})`;

const ENDS_LINE = new RegExp(
  `^(?:git (?:-C \\S+ )?${anyOf('rev-parse rev-list branch describe log config symbolic-ref remote merge-base tag status')}|${anyOf(
    'pwd which command whoami id uname date hostname basename dirname realpath readlink mktemp ls find echo wc grep cut awk sort jq npm node gh nproc',
  )})(?: |$)`,
);
const MAY_NOT_END_LINE =
  / -(?:n$|[zj0ec]\b|-null|print0|printf)|^echo -n|format:|^gh (?:api|.*--template)(?!.*(?:--jq| -q ))|^node (?!-[vp]|--version)/;

export const printsLines = (line: string): boolean =>
  ENDS_LINE.test(line) && !MAY_NOT_END_LINE.test(line);

/** It reads nothing from stdin, unless an argument names that. */
export const IGNORES_INPUT = new RegExp(
  `^(?:git (?:-C \\S+ )?(?!.* (?:-[pi]|--patch|--interactive)(?: |$))${anyOf(
    'add rm mv commit tag push pull fetch checkout switch branch merge config status diff log rev-parse describe',
  )}|gh ${anyOf('pr issue release')}|${anyOf('cd pwd echo printf test \\[ true false exit mkdir touch date ls')})(?: |$)`,
);

/** An argument names stdin, as in `-F -` or `--stdin`. */
export const NAMES_INPUT = /(?:[ =@]-|\/dev\/stdin| --stdin)(?: |$)/;

/** Wrappers that run their command once, with their own stdin. */
export const HANDS_ON_INPUT = new RegExp(
  `^${anyOf('sudo doas env cross-env timeout gtimeout nice ionice time command exec flock')}$`,
);

/** It hardly fails, or is run without minding whether it does. */
export const IS_ROUTINE = new RegExp(
  `^(?:sudo )?(?:${anyOf('echo printf export unset set shopt trap true : sleep wait kill pkill killall rm rmdir mkdir chmod touch pwd ls date clear exit local read umask alias uptime')}(?: |$)|\\S+ --version$|git config (?:--global )?user\\.|(?:npx )?prettier --write |$)`,
);

/** It hardly fails in a repository that the script has just made, as tests do. */
export const IS_LOCAL_GIT = new RegExp(
  `^git (?:-C \\S+ )?${anyOf('init config add commit checkout switch branch tag remote')}(?: |$)`,
);

/** It only looks, so that its failure shows as empty output. */
export const ONLY_LOOKS = new RegExp(
  `^${anyOf('cat head tail grep find which wc du df ps free uname whoami id stat file')}(?: |$)`,
);

/** Its status is the answer to a question, so a failure is no error. */
export const ASKS =
  /^(?:test|\[|grep|which|command|pgrep|cmp|diff) | --(?:quiet|exit-code|verify)\b/;

/** The word after this is only printed, or is an author's name, from which git drops quotes. */
export const BEFORE_LABEL = /^(?:echo|curl .*-w|git config (?:--global )?user\.(?:name|email)) $/;

/** It prints the server's error in the place of its output, so a failure looks like an answer. */
export const PRINTS_FAILURE = /^gh api /;

/** Pipelines in which a failure on the left leaves the right side to succeed on nothing. */
export const MASKING_PIPES: readonly (readonly [RegExp, RegExp])[] = [
  [
    /^(?:sudo )?(?:curl|wget) /,
    new RegExp(
      `^(?:sudo (?:-\\S+ )*)?(?:\\S*/)?${anyOf('sh bash zsh dash fish python3? node ruby perl tee')}(?: |$)`,
    ),
  ],
  [/^(?:sudo )?(?:\w*dump(?:all)?|tar|docker save) /, /^(?:gzip|zstd|xz|bzip2)(?: |$)/],
  [new RegExp(`^${anyOf('npm pnpm yarn npx bun make cargo go pytest terraform')}(?: |$)`), /^tee /],
];
