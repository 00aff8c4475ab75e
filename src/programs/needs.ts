// Programs that need a person at a terminal, or input on stdin.
import type { Need } from '../libraries/streams.js';
import { formTable, option, type Form } from './forms.js';

export interface NeedyForm extends Form {
  need: Need;
  /** How to call it so that it needs nothing; a sentence without its full stop. */
  advice?: string;
  /** An option that does so. */
  addOption?: string;
  /** An operand that does so. */
  addOperand?: string;
  /** It asks only in some states of the machine. */
  isOccasional?: boolean;
  /** It starts the editor that the environment names. */
  opensEditor?: boolean;
}

const asking = (
  command: string,
  yes: string,
  others: string,
  more?: Partial<NeedyForm>,
): NeedyForm => ({
  command,
  without: option(`${yes} ${others} -h --help --dry-run`),
  need: 'answer',
  advice: `Add ${yes} to answer yes`,
  addOption: yes,
  ...more,
});

const editing = (form: Form, advice?: string): NeedyForm => ({
  ...form,
  need: 'screen',
  opensEditor: true,
  ...(advice && { advice }),
});

const reading = (form: Form, advice?: string): NeedyForm => ({
  without: option('--help --version -V'),
  ...form,
  need: 'input',
  ...(advice && { advice }),
});

const IN_TERMINAL = {
  with: [option('-i --interactive'), option('-t --tty')],
  without: /^(?:-d|--detach)(?:$| )|^--(?:tty|interactive)=false/,
  need: 'keyboard',
  advice: 'Leave out -t, or the whole of -it',
} as const;

export const EDITOR: NeedyForm = {
  command: 'vi|vim|nvim|nano|pico|micro|hx|joe',
  without: option(
    '-c -e -E -s -S -l -v -V -h -g --cmd --headless --version --help --health --grammar',
  ),
  need: 'screen',
};

export const needsOf = formTable<NeedyForm>([
  EDITOR,
  {
    command: 'htop|btop|lazygit|lazydocker|k9s|nmtui',
    without: option('-v -V -h --version --help'),
    maxOperands: 0,
    need: 'screen',
  },
  editing(
    {
      command: 'git commit',
      without: option(
        '-m -F -C -h --message --file --reuse-message --fixup --no-edit --dry-run --help --allow-empty-message',
      ),
      maxOperands: 0,
    },
    'Add -m with a message, or --no-edit',
  ),
  editing(
    {
      command: 'git tag',
      with: [option('-a -s --annotate --sign')],
      without: option('-m -F --message --file'),
    },
    'Add -m with a message',
  ),
  editing({ command: 'git rebase', with: [option('-i --interactive')] }),
  editing({ command: 'git config', with: [option('-e --edit')] }),
  editing({ command: 'crontab', with: [option('-e')] }),
  editing({ command: 'kubectl|oc edit' }),

  {
    command: 'top',
    without: option('-b -l -h -v -V'),
    need: 'keyboard',
    advice: 'Add -b, or -l 1 on macOS',
  },
  { command: 'docker run|exec', ...IN_TERMINAL },
  { command: 'docker container run|exec', ...IN_TERMINAL },
  { command: 'tmux attach|attach-session|a', need: 'keyboard' },
  { command: 'tmux new|new-session', without: option('-d'), need: 'keyboard', advice: 'Add -d' },

  {
    ...reading(
      {
        command: 'rg',
        without: option(
          '-e -f -h -V --regexp --file --files --type-list --generate --help --version --pcre2-version',
        ),
        maxOperands: 1,
      },
      'Name the folder to search, such as `.`',
    ),
    addOperand: '.',
  },
  reading(
    {
      command: 'grep|egrep|fgrep',
      without: option('-e -f -r -R -d -V --regexp --file --recursive --help --version'),
      maxOperands: 1,
    },
    'Name a file, or add -r',
  ),
  reading(
    {
      command: 'jq',
      without: option('-n -f -h -V --null-input --from-file --help --version'),
      maxOperands: 1,
    },
    'Name a file, or add -n',
  ),
  reading(
    {
      command: 'git shortlog',
      without: option('--all --branches --tags --remotes'),
      maxOperands: 0,
    },
    'Name a revision, such as HEAD',
  ),
  reading({ command: 'read' }, 'Ask in JavaScript, as with node:readline'),
  reading({ command: 'git apply', maxOperands: 0 }),
  reading({ command: 'git commit|tag', with: [/^(?:-F|--file)[ =]-$/] }),
  reading({ command: 'gh', with: [/^(?:--(?:body-file|notes-file|input)[ =]-$|--with-token)/] }),
  reading({ command: 'kubectl|oc', with: [/^(?:-f|--filename)[ =]-$/] }),
  reading({ command: 'docker|podman|helm', with: [option('--password-stdin')] }),
  reading({
    command: 'cat|sort|uniq|wc|head|tail|pbcopy|base64',
    without: option('-i --input --files0-from --help --version'),
    maxOperands: 0,
  }),

  asking(
    'dnf|dnf5|dnf-3|yum install|remove|erase|upgrade|update|groupinstall',
    '-y',
    '--assumeyes --assumeno',
  ),
  asking(
    'apt|apt-get remove|purge|autoremove|upgrade|dist-upgrade|full-upgrade',
    '-y',
    '-q -s -o --yes --assume-yes --simulate',
  ),
  // It asks only if it has to install more than was named.
  asking('apt|apt-get install', '-y', '-q -s -o --yes --assume-yes --simulate', {
    isOccasional: true,
  }),
  asking('pacman', '--noconfirm', '-s -i -l -g -p --print', {
    with: [/^-[SRU] [^-]|^-u(?: |$)|^--needed/, option('-S -R -U')],
  }),
  { command: 'git add|checkout|restore|reset', with: [option('-p --patch')], need: 'answer' },
  asking('zypper install|in|remove|rm|update|up', '-y', '-n --non-interactive --no-confirm'),
  asking('conda|mamba install|create|remove|update', '-y', '--yes --json'),
  asking('pip|pip3 uninstall', '-y', '--yes'),
  asking('npm init', '-y', '--yes -f --force', { maxOperands: 0 }),
  asking('docker|podman system|image|container|volume|network|builder prune', '-f', '--force'),
  asking('terraform|tofu apply|destroy', '-auto-approve', '--auto-approve -help', {
    maxOperands: 0,
  }),
]);
