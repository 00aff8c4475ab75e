// Programs that take any argument with a leading dash for an option, and how to stop that.
import { formTable, type Form } from './forms.js';

export interface OptionReader extends Form {
  /** The argument after which it reads no more options. Some programs have none that is safe. */
  marker?: '--' | '--end-of-options';
  /** Common options that take no value, so that the word after one is an operand. */
  flags?: string;
  /** An option with which a stranger does harm. */
  harmfulOption?: string;
  /** Only its first operand can be read as an option. */
  stopsAtOperand?: boolean;
}

const RUNS_HELPER = '--upload-pack=id';

export const optionReadersOf = formTable<OptionReader>([
  {
    command: 'git fetch|clone|ls-remote',
    marker: '--',
    flags: '-q -f -p -v --bare --mirror --heads --no-tags --single-branch --unshallow',
    harmfulOption: RUNS_HELPER,
  },
  // It hands its operands on to git fetch, without the `--`.
  { command: 'git pull', flags: '-q --rebase', harmfulOption: RUNS_HELPER },
  { command: 'git push', marker: '--', flags: '-q -f -u -d', harmfulOption: '--receive-pack=id' },
  { command: 'git rebase', marker: '--', flags: '-q', harmfulOption: '--exec=id' },
  { command: 'git grep', marker: '--', flags: '-i -n -l -w -E -F', harmfulOption: '-Oid' },
  { command: 'git archive', marker: '--', harmfulOption: '--output=any-file' },
  {
    command:
      'git add|apply|blame|branch|cat-file|describe|ls-files|ls-tree|merge|merge-base|mv|restore|rm|switch|tag',
    marker: '--',
    flags: '-q -f -r -d -D -p',
  },
  { command: 'git remote|submodule|worktree add', marker: '--', flags: '-f' },
  // To these, a `--` says that paths follow, and no revisions.
  {
    command: 'git log|show|diff|rev-list',
    marker: '--end-of-options',
    flags: '-p -1 -s --oneline --stat --name-only --name-status --count',
    harmfulOption: '--output=any-file',
  },
  { command: 'git checkout|reset|cherry-pick|revert|rev-parse', flags: '-q -f --soft --verify' },
  { command: 'hg|svn', marker: '--' },
  { command: 'gh pr|issue|repo|release|run|workflow|gist', marker: '--' },
  {
    command: 'curl',
    marker: '--',
    flags: '-s -S -L -f -k -I -i -O -v --fail --location --compressed',
    harmfulOption: '-Kany-file',
  },
  { command: 'wget', marker: '--', flags: '-q -c', harmfulOption: '--input-file=any-file' },
  { command: 'yt-dlp|youtube-dl', marker: '--', flags: '-x -j -g', harmfulOption: '--exec=id' },
  {
    command: 'ssh',
    marker: '--',
    flags: '-t -T -n -q -v -A',
    harmfulOption: '-oProxyCommand=id',
    stopsAtOperand: true,
  },
  {
    command: 'scp|sftp',
    marker: '--',
    flags: '-r -q -p',
    harmfulOption: '-oProxyCommand=id',
    stopsAtOperand: true,
  },
  { command: 'rsync', marker: '--', flags: '-a -r -v -z -P', harmfulOption: '--rsh=id' },
  { command: 'tar', marker: '--', flags: '-z -v', harmfulOption: '--use-compress-program=id' },
  { command: 'zip', marker: '--', flags: '-r -q -j' },
  { command: 'rg', marker: '--', flags: '-i -n -l -w -F -c --json', harmfulOption: '--pre=sh' },
  {
    command: 'grep|egrep|fgrep',
    marker: '--',
    flags: '-i -n -l -w -E -F -c -r -R -q -v -o -x',
    harmfulOption: '--file=any-file',
  },
  { command: 'sort', marker: '--', flags: '-r -n -u', harmfulOption: '--output=any-file' },
  {
    command: 'rm|rmdir|cp|mv|ln|ls|cat|mkdir|touch|chmod|chown|du|wc|tee|diff|head|tail|stat|file',
    marker: '--',
    flags: '-r -R -f -p -a -l -h -v',
  },
  {
    command: 'docker|podman run|exec|create',
    marker: '--',
    flags: '-d -i -t',
    harmfulOption: '--privileged',
    stopsAtOperand: true,
  },
  { command: 'docker|podman pull|push|logs|inspect|start|stop|restart|kill|rm|rmi', marker: '--' },
  { command: 'kubectl|oc get|describe|delete|logs', marker: '--' },
  { command: 'npm install|i|add|view|info|pack', marker: '--', flags: '-g -D' },
  { command: 'pip|pip3|apt|apt-get install|download', marker: '--', flags: '-y -q -U' },
  { command: 'systemctl|journalctl|ping', marker: '--' },
  { command: 'find', harmfulOption: '-delete' },
]);
