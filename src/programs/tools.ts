import { shellCommand } from './interpreters.js';
import { list, type ProgramTable, type ScriptSource } from './types.js';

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

const GH_FILTER: ScriptSource = {
  language: 'jq',
  noun: '--jq filter',
  safeWay: 'Pass it in the environment and read env.NAME, or pipe to jq --arg',
  options: list('-q --jq'),
};

const GRAPHQL: ScriptSource = {
  language: 'graphql',
  noun: 'GraphQL query',
  safeWay: 'Declare a variable in the query and pass it with -f name=${value} (-F for numbers)',
  field: 'query',
};

/** Everyday programs, for their free-text options. */
export const TOOLS: ProgramTable = {
  git: {
    valueOptions: list('-C -c --git-dir --work-tree --namespace'),
    notFreeText: list('--notes --summary --text'),
    subcommands: {
      'commit commit-tree': {
        freeText: ['-m'],
        valueOptions: list('-C -c -F -t --author --date'),
        attachedOptions: list('-S -u'),
      },
      tag: { freeText: ['-m'], valueOptions: list('-F -u --sort') },
      'merge stash notes subtree update-ref': { freeText: ['-m'], valueOptions: list('-F -s -X') },
      rebase: { scripts: [shellCommand({ options: list('-x --exec') })] },
      submodule: { subcommands: { foreach: { scripts: [shellCommand({ operand: 0 })] } } },
      'grep config': { hasTextOperands: true },
    },
  },
  gh: {
    valueOptions: list('-R --repo'),
    scripts: [GH_FILTER],
    subcommands: {
      api: {
        valueOptions: list('-X --method -H --header -t --template --input --hostname'),
        fieldOptions: list('-f -F --field --raw-field'),
        fileFieldOptions: list('-F --field'),
        subcommands: { 'graphql /graphql': { scripts: [GH_FILTER, GRAPHQL] } },
      },
      'pr issue': {
        subcommands: {
          'create new edit comment merge': { freeText: list('-t -b') },
          review: { freeText: ['-b'], notFreeText: ['--comment'] },
          'close reopen': { freeText: ['-c'], notFreeText: ['--reason'] },
          lock: { notFreeText: ['--reason'] },
          list: { valueOptions: list('-S --search -l --label') },
        },
      },
      release: { subcommands: { 'create new edit': { freeText: list('-t -n') } } },
      'repo gist label': { subcommands: { 'create new edit': { freeText: ['-d'] } } },
      search: { hasTextOperands: true },
    },
  },
  glab: {
    subcommands: {
      'mr issue': {
        subcommands: {
          'create update': { freeText: list('-t -d') },
          'note comment merge': { freeText: ['-m'] },
        },
      },
      release: { subcommands: { create: { freeText: ['-N'] } } },
    },
  },
  'hg svn jj': { subcommands: { 'commit ci tag describe new copy import': { freeText: ['-m'] } } },
  'npm pnpm yarn': {
    forwardsOptions: true,
    subcommands: {
      version: { freeText: ['-m'] },
      'exec x': { scripts: [shellCommand({ options: list('-c --call') })] },
    },
  },
  cargo: { forwardsOptions: true, valueOptions: list('-F --features'), subcommands: {} },
  go: { hasWordOptions: true, valueOptions: ['-tags'] },
  curl: { valueOptions: list('-A -b -d -F -H --data --data-binary --data-raw --form --header') },
  rsync: { valueOptions: list('-e --rsh') },
  aws: { valueOptions: ['--value'], subcommands: { s3api: { notFreeText: ['--body'] } } },
  pg_ctl: { valueOptions: ['-o'] },
  'mail mailx mutt': { freeText: ['-s'] },
  'grep egrep fgrep rg ag': {
    valueOptions: list('-e --regexp'),
    notFreeText: ['--text'],
    hasTextOperands: true,
  },
  'diff md5sum sha1sum sha256sum sha512sum shasum': { notFreeText: ['--text'] },
  'echo say espeak logger notify-send wall cowsay figlet test [ pgrep pkill claude codex': {
    hasTextOperands: true,
  },
};
