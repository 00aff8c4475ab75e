// What commands are known to print, and whether their failure matters. Each pattern reads the words
// of one command, joined by spaces.
import { list } from './types.js';

const anyOf = (names: string): string => `(?:${list(names).join('|')})`;
const startsWith = (names: string): RegExp => new RegExp(`^${anyOf(names)}(?: |$)`);

/**
 * The commands whose output ends in a line break, each with the arguments that change that. A
 * program that can print anything, such as `cat` or `npm run`, has no row.
 */
const LINE_PRINTERS: readonly (readonly [RegExp, RegExp?])[] = [
  [startsWith('pwd which whoami uname date hostname mktemp nproc wc')],
  [startsWith('basename dirname realpath id cut sort ls'), / (?:-[a-zA-Z]*z|--zero)/],
  [startsWith('readlink'), / (?:-[a-z]*[nz]|--zero|--no-newline)/],
  [startsWith('echo'), /^echo -[eE]*n|\\c/],
  [startsWith('grep'), / (?:-[a-zA-Z]*[zZ]|--null)/],
  [startsWith('find'), / -(?:print0|printf|exec|ok)/],
  [startsWith('awk'), /printf|ORS|system| -f/],
  [startsWith('jq'), / (?:-[a-zA-Z]*j|--join-output|--raw-output0)/],
  [/^command -v /],
  [/^node (?:-p|--print|-v|--version)(?: |$)/],
  [
    new RegExp(
      `^npm ${anyOf('-v --version view info show prefix root config get pkg whoami version pack')}(?: |$)`,
    ),
  ],
  [
    new RegExp(
      `^git (?:-C \\S+ )?${anyOf('rev-parse rev-list branch describe log config symbolic-ref remote merge-base tag status')}(?: |$)`,
    ),
    / (?:-[a-z]*z|--null|--sq)(?: |$)|[ =]format:/,
  ],
  // Its other subcommands can hand on a server's answer or a file as it is.
  [/^gh (?:.* (?:--jq|-q)[ =]|auth token|\S+ (?:list|create)(?: |$))/, / (?:--template|-t)[ =]/],
];

export const printsLines = (line: string): boolean =>
  LINE_PRINTERS.some(([command, unless]) => command.test(line) && !unless?.test(line));

/** It prints nothing when it succeeds. */
export const PRINTS_NOTHING = startsWith('cd export set mkdir test \\[ true');

/** It writes progress or warnings to stderr even when it succeeds. */
export const WRITES_TO_STDERR = new RegExp(
  `^(?:${anyOf('npm npx pnpm yarn cargo kubectl helm gcloud az wrangler')} (?!.*--(?:silent|quiet))|curl (?!.*(?:(?<![\\w-])-[a-zA-Z]*s|--silent|--no-progress-meter)))`,
);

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
export const HARDLY_FAILS = new RegExp(
  `^(?:sudo )?(?:${anyOf('echo printf export unset set shopt trap true : sleep wait rm rmdir mkdir chmod touch pwd date clear exit local read umask alias uptime')}(?: |$))`,
);

/** It hardly fails at the end of a pipeline, whatever its input is. */
export const FILTERS = startsWith('head tail awk sed cut tr sort uniq wc tee cat');

/** It is run to make sure of something, and fails if that is so already. */
export const MAY_BE_NEEDLESS = /^(?:sudo )?(?:kill|pkill|killall) |^\S+ --version$/;

/** It talks to another machine, so it fails more often than most. */
export const USES_NETWORK = new RegExp(
  `^(?:${anyOf('curl wget ssh scp rsync gh aws gcloud az kubectl')}|git (?:-C \\S+ )?${anyOf('clone fetch pull push')}|${anyOf('npm pnpm yarn bun')} ${anyOf('install ci publish view')}|docker ${anyOf('pull push')})(?: |$)`,
);

/** It opens a window, or runs until it is stopped. */
export const RUNS_BESIDE = new RegExp(
  `^(?:${anyOf('open xdg-open code say afplay notify-send')}|${anyOf('npm pnpm yarn bun')} (?:run )?${anyOf('start dev serve watch')}|tail -[fF]|kubectl port-forward|.* --watch)(?: |$)`,
);

/** It only looks, so that its failure shows as empty output. */
export const ONLY_LOOKS = new RegExp(
  `^${anyOf('ls cat head tail grep find which wc du df ps free uname whoami id stat file')}(?: |$)`,
);

/** Its status is the answer to a question, so a failure is no error. */
export const ASKS =
  /^(?:test|\[|[ef]?grep|rg|which|command|pgrep|pkill|pidof|cmp|diff|git config --get\S*) |^git .*--(?:quiet|exit-code|verify|is-ancestor)\b/;

/** It prints what it finds, and fails when it finds nothing. The match is its name. */
export const FAILS_WHEN_EMPTY = new RegExp(
  `^(?:${anyOf('[ef]?grep rg')}(?= )(?!.* (?:-[a-zA-Z]*[Lq]|--quiet))|${anyOf('pgrep pidof which lsof printenv')}(?= )|command -v|git grep|git config(?=(?: --(?:global|local|system))? (?:--get\\S* .*|[^-\\s]\\S*$)))`,
);

/** It prints how many it finds. */
export const COUNTS = /^(?:wc |(?:[ef]?grep|pgrep) (?:.* )?(?:-[a-zA-Z]*c|--count))/;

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
