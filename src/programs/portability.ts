// Commands that work on some systems only. What macOS lacks is read from Apple's sources of these programs.
import type { Platform } from '../libraries/types.js';
import { formTable, option, type Form } from './forms.js';

export interface UnportableForm extends Form {
  failsOn: readonly Platform[];
  /** What goes wrong there; follows "On macOS, ". By default the program lacks the option. */
  effect?: string;
  /** What to do instead; a sentence without its full stop. */
  advice: string;
}

const IN_JAVASCRIPT = 'Do this step in JavaScript';
const WITH_BACKUP = 'Write -i.bak, which works everywhere, and delete the backup';

const notOnMac = (command: string, options: string, advice: string): UnportableForm => ({
  command,
  with: [option(options)],
  failsOn: ['darwin'],
  advice,
});

const notOnLinux = (command: string, options: string, advice: string): UnportableForm => ({
  ...notOnMac(command, options, advice),
  failsOn: ['linux'],
});

const missing = (
  command: string,
  failsOn: readonly Platform[],
  advice: string,
): UnportableForm => ({
  command,
  failsOn,
  effect: 'there is no program `%`',
  advice,
});

export const unportableFormsOf = formTable<UnportableForm>([
  {
    command: 'sed',
    // A list that is not spelled out may hold the suffix.
    with: [/^-i (?!\.\w*$|--\W+=$)[^]/],
    failsOn: ['darwin'],
    effect: 'sed takes the word after -i for the suffix of a backup',
    advice: WITH_BACKUP,
  },
  {
    command: 'sed',
    with: [/^-i (?:\.\w+)?$/],
    failsOn: ['linux'],
    effect: 'sed takes the word after -i for its script or a file, and fails',
    advice: WITH_BACKUP,
  },
  notOnMac('sed', '-z -s', IN_JAVASCRIPT),
  notOnMac('grep', '-P --perl-regexp', 'Write the pattern for -E, or match it in JavaScript'),
  notOnMac('date', '-d --date', 'Work the date out in JavaScript'),
  notOnMac('stat', '-c --format --printf', 'Use fs.stat()'),
  notOnMac('find', '-printf -fprintf', 'Use -print, and fs.stat() for the rest'),
  notOnMac('xargs', '-d -a -i --delimiter --arg-file', 'Use -0 or -I {}, with input on stdin'),
  notOnMac('cp', '-t -T -u -d --parents', 'Use fs.cp()'),
  notOnMac('mv|ln', '-t -T -r', 'Name the target last, by its full path'),
  notOnMac('du', '-b --bytes --max-depth', 'Use -k for sizes, and -d for the depth'),
  notOnMac('readlink|realpath', '-e -m --relative-to', 'Use fs.realpath() or path.relative()'),
  notOnMac('mktemp', '--suffix', 'Use fs.mkdtemp()'),
  notOnMac('hostname', '-I -i', 'Use os.networkInterfaces()'),
  notOnMac('cat', '-A -E -T', 'Use -e, -t or -v'),
  {
    command: 'head',
    with: [/^-[nc][ =]-\d/],
    failsOn: ['darwin'],
    effect: 'head takes no negative count',
    advice: IN_JAVASCRIPT,
  },
  {
    command: 'cat|chmod|cp|cut|date|ln|mkdir|mv|readlink|realpath|rm|sed|stat|touch',
    with: [/^--[a-z]/],
    failsOn: ['darwin'],
    effect: '% has no long options, and fails',
    advice: 'Use the short form',
  },

  notOnLinux('date', '-v -j', 'Work the date out in JavaScript'),
  notOnLinux('base64', '-D', 'Write --decode'),
  {
    command: 'stat',
    with: [/^-f[ =]%/],
    failsOn: ['linux'],
    effect: 'stat -f takes no format, and fails',
    advice: 'Use fs.stat()',
  },

  missing('nproc', ['darwin'], 'Use os.availableParallelism()'),
  missing('timeout', ['darwin'], 'Set the time limit in JavaScript'),
  missing('tac|shuf', ['darwin'], IN_JAVASCRIPT),
  missing('xdg-open|xclip|xsel', ['darwin', 'win32'], 'Choose the program by process.platform'),
  missing('pbcopy|pbpaste', ['linux', 'win32'], 'Choose the program by process.platform'),
  missing('open', ['win32'], 'Choose the program by process.platform'),
  missing(
    'cmd|powershell|taskkill|xcopy|robocopy',
    ['linux', 'darwin'],
    'Choose the program by process.platform',
  ),
]);

/** Programs of Unix that Windows lacks, each with what takes its place, if Node has that. */
export const NOT_ON_WINDOWS: Readonly<Record<string, string>> = {
  rm: 'Use fs.rm()',
  cp: 'Use fs.cp()',
  mv: 'Use fs.rename()',
  ls: 'Use fs.readdir()',
  cat: 'Use fs.readFile()',
  'touch tee': 'Use fs.writeFile()',
  ln: 'Use fs.symlink()',
  chmod: 'Use fs.chmod()',
  'test [ stat': 'Use fs.stat()',
  sleep: 'Use setTimeout() of node:timers/promises',
  pwd: 'Use process.cwd()',
  mktemp: 'Use fs.mkdtemp()',
  'basename dirname realpath readlink': 'Use node:path or fs.realpath()',
  'kill pkill pgrep': 'Use process.kill()',
  'env printenv': 'Use process.env, or give the command an environment',
  'unzip zip gzip gunzip': 'Use tar, which Windows has',
  'grep sed awk head tail wc cut tr uniq xargs diff seq printf true false which uname chown du lsof rsync sh':
    IN_JAVASCRIPT,
};
