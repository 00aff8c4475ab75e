import { JQ_VARIABLE, PACKAGE_LIST, shellCommand } from './interpreters.js';
import { list, type Program, type ProgramTable, type ScriptSource } from './types.js';

const GH_FILTER: ScriptSource = {
  language: 'jq',
  noun: '--jq filter',
  declarations: JQ_VARIABLE,
  safeWay: 'Pass it in the environment and read env.NAME, or pipe to jq --arg',
  options: list('-q --jq'),
};

const GRAPHQL: ScriptSource = {
  language: 'graphql',
  noun: 'GraphQL query',
  safeWay: 'Declare a variable in the query and pass it with -f name=${value} (-F for numbers)',
  field: 'query',
  declarations: /\$(\w+)\s*:/g,
};

const PACKAGE_COMMANDS: ProgramTable = {
  version: { freeText: ['-m'] },
  'add install i remove rm uninstall update up': PACKAGE_LIST,
};

/** What follows the program's name is the program's own, and so is a `--`. */
const RUNS_PROGRAM: Program = { runsOperand: 0, forwardsOptions: false };

const withShellAfter = (flag: string): ScriptSource =>
  shellCommand({ operand: 0, takesRest: true, operandNeeds: flag });

const GIT_MESSAGE = { '-m --message': '-F -' };
const GH_BODY = { '-b --body': '--body-file -' };

/** Everyday programs, with their free-text options and the few that take code. */
export const TOOLS: ProgramTable = {
  git: {
    valueOptions: list('-C -c --git-dir --work-tree --namespace'),
    notFreeText: list('--notes --summary --text'),
    subcommands: {
      'commit commit-tree': {
        freeText: ['-m'],
        fromStdin: GIT_MESSAGE,
        valueOptions: list('-C -c -F -t --author --date'),
        attachedOptions: list('-S -u'),
      },
      tag: { freeText: ['-m'], fromStdin: GIT_MESSAGE, valueOptions: list('-F -u --sort') },
      notes: { freeText: ['-m'], fromStdin: GIT_MESSAGE, valueOptions: list('-F -s --ref') },
      'merge stash subtree update-ref': { freeText: ['-m'], valueOptions: list('-F -s -X') },
      rebase: { scripts: [shellCommand({ options: list('-x --exec') })] },
      submodule: { subcommands: { foreach: { scripts: [shellCommand({ operand: 0 })] } } },
      'clone init worktree': { takesPaths: 'home' },
      'add rm restore': { takesList: true },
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
        fromStdin: { '-f -F --field --raw-field': '-F %=@-' },
        fileFieldOptions: list('-F --field'),
        subcommands: { 'graphql /graphql': { scripts: [GH_FILTER, GRAPHQL] } },
      },
      'pr issue': {
        subcommands: {
          'create new edit comment merge': { freeText: list('-t -b'), fromStdin: GH_BODY },
          review: { freeText: ['-b'], fromStdin: GH_BODY, notFreeText: ['--comment'] },
          'close reopen': { freeText: ['-c'], notFreeText: ['--reason'] },
          lock: { notFreeText: ['--reason'] },
          list: { valueOptions: list('-S --search -l --label') },
        },
      },
      release: {
        subcommands: {
          'create new edit': {
            freeText: list('-t -n'),
            fromStdin: { '-n --notes': '--notes-file -' },
          },
        },
      },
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
      release: {
        subcommands: {
          create: { freeText: ['-N'], fromStdin: { '-N --notes': '--notes-file -' } },
        },
      },
    },
  },
  'hg svn': { subcommands: { 'commit ci tag copy import': { freeText: ['-m'] } } },
  jj: {
    subcommands: {
      describe: { freeText: ['-m'], fromStdin: { '-m --message': '--stdin' } },
      'commit ci new': { freeText: ['-m'] },
    },
  },
  npm: {
    forwardsOptions: true,
    valueOptions: list('-w --workspace --prefix --node-options'),
    subcommands: {
      ...PACKAGE_COMMANDS,
      // Unlike npx, it reads its own options up to the `--`, even after the program's name.
      'exec x': { runsAfter: ['--'], scripts: [shellCommand({ options: list('-c --call') })] },
    },
  },
  pnpm: {
    forwardsOptions: true,
    valueOptions: list('-C --dir -F --filter --package --resume-from'),
    subcommands: {
      ...PACKAGE_COMMANDS,
      'exec dlx': { ...RUNS_PROGRAM, scripts: list('-c --shell-mode').map(withShellAfter) },
    },
  },
  yarn: {
    forwardsOptions: true,
    valueOptions: list('--cwd -p --package'),
    subcommands: { ...PACKAGE_COMMANDS, 'exec dlx': RUNS_PROGRAM },
  },
  'apt apt-get apk dnf yum zypper brew pip pipx gem conda choco': {
    subcommands: { 'install add remove uninstall purge del upgrade reinstall': PACKAGE_LIST },
  },
  'pacman kill': { takesList: true },
  'rm rmdir mkdir touch cat chmod chown cp mv ls ln du stat wc tee': {
    takesList: true,
    takesPaths: 'all',
    valueOptions: list('--exclude --ignore -I'),
  },
  'cd source . realpath readlink': { takesPaths: 'all' },
  tar: {
    takesPaths: 'home',
    hasBareOptions: true,
    valueOptions: list('-f -I --file --use-compress-program'),
  },
  'unzip zip': { takesPaths: 'home' },
  cargo: {
    forwardsOptions: true,
    valueOptions: list('-F --features'),
    subcommands: { watch: { valueOptions: list('-x -s --exec --shell') } },
  },
  go: { hasWordOptions: true, valueOptions: list('-tags -exec -toolexec -run') },
  curl: { valueOptions: list('-A -b -d -F -H --data --data-binary --data-raw --form --header') },
  rsync: { valueOptions: list('-e --rsh') },
  aws: { valueOptions: ['--value'], subcommands: { s3api: { notFreeText: ['--body'] } } },
  // These options take the arguments of another program, in one string.
  'pg_ctl pg_upgrade pg_ctlcluster': { valueOptions: list('-o -O') },
  'nodemon watchexec': { valueOptions: list('-x --exec') },
  'qemu-system-x86_64 qemu-system-aarch64': { hasWordOptions: true, valueOptions: ['-append'] },
  'terraform tofu': { hasWordOptions: true },
  date: { valueOptions: list('-d -f -r -v'), attachedOptions: ['-I'] },
  pytest: { valueOptions: list('-k -m -o') },
  'mail mailx mutt': { freeText: ['-s'] },
  'grep egrep fgrep rg ag': {
    valueOptions: list('-e --regexp'),
    notFreeText: ['--text'],
    hasTextOperands: true,
  },
  'diff md5sum sha1sum sha256sum sha512sum shasum': { notFreeText: ['--text'], takesPaths: 'all' },
  'echo say espeak logger notify-send wall cowsay figlet claude codex': {
    hasTextOperands: true,
    hasProseOperands: true,
  },
  'test [ pgrep pkill': { hasTextOperands: true },
};
