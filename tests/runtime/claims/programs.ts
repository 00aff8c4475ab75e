// Claims on what a program needs, or makes of its arguments.
import { claim, DAX, INSTALLED, leaves, ran, REAL } from './claim.js';

const forRequest = (text) =>
  `const req = structuredClone({ query: { file: v } }); await $\`${text}\``;
const FILE = '${req.query.file}';
const checked = (text) =>
  forRequest(text).replace('await', "if (!req.query.file.startsWith('-')) await");

const inTerminal = (id, on, wrong, fault, meant, more) =>
  claim(id, on, wrong, fault, meant, { inTerminal: true, ...more });
const NO_SCREEN = ran(['vim', 'has no terminal']);
const EDITS = ran('vim edits');
const EXECA = ['execa 8', 'execa', 'execa 10'];

const onLinux = (on, text, right, meant) =>
  claim('unportable', on, `await $\`${text}\``, undefined, meant, {
    right,
    settings: { platforms: ['linux'] },
  });

export default {
  // sort and find are the real programs.
  'no-option-injection': [
    claim(
      'noMarker',
      INSTALLED,
      `try { ${forRequest(`sort dir/a.txt ${FILE}`)} } catch {}`,
      leaves({ out: '' }),
      leaves({}),
      { v: '-oout' },
    ),
    claim(
      'unchecked',
      INSTALLED,
      forRequest(`find dir/a.txt ${FILE}`),
      leaves({ 'dir/a.txt': null }),
      leaves({}),
      { v: '-delete', right: checked(`find dir/a.txt ${FILE}`) },
    ),
    claim(
      'noMarker',
      INSTALLED,
      forRequest(`git fetch origin ${FILE}`),
      ran('git fetch origin --upload-pack=id'),
      ran('git fetch origin -- --upload-pack=id'),
      { v: '--upload-pack=id', shows: '--upload-pack=id' },
    ),
  ],

  // The libraries and the terminal are real. The programs are stand-ins that look at their streams.
  'no-interactive-command': [
    inTerminal('screen', [REAL, 'zx', 'zx 8.3', ...EXECA], 'await $`vim a`', NO_SCREEN, EDITS),
    inTerminal('screen', ['zx 7'], 'await $`vim a`', NO_SCREEN, EDITS, {
      right: "await $`vim a`.stdio('inherit', 'inherit', 'inherit')",
    }),
    inTerminal('screen', DAX, 'await $`vim a`.text()', NO_SCREEN, EDITS, {
      right: 'await $`vim a`',
    }),
    inTerminal('screen', ['Bun', 'Bun 1.3'], 'await $`vim a`', NO_SCREEN, EDITS, {
      right: "await Bun.spawn(['vim', 'a'], { stdio: ['inherit', 'inherit', 'inherit'] }).exited",
    }),
    inTerminal('editor', [REAL, 'zx', 'execa'], 'await $`crontab -e`', NO_SCREEN, EDITS),
    inTerminal(
      'keyboard',
      [REAL, 'zx', 'zx 8.3'],
      'await $`tmux attach`',
      ran(['tmux', 'has no terminal']),
      ran('tmux attaches'),
    ),
    inTerminal(
      'keyboard',
      ['execa', 'execa 10'],
      'await execa`tmux attach`',
      ran(['tmux', 'has no terminal']),
      ran('tmux attaches'),
    ),
    inTerminal(
      'answer',
      ['zx', ...EXECA],
      'await $`dnf install a`',
      ran('dnf waits'),
      ran('dnf installs'),
    ),
    inTerminal('answer', ['zx'], 'await $`dnf install a`', ran('dnf waits'), ran('dnf installs'), {
      by: 'giveTerminal',
    }),
    inTerminal(
      'input',
      [REAL, 'zx'],
      'await $`rg a`',
      ran(['rg', 'reads stdin']),
      ran(['rg', 'searches files']),
    ),
    inTerminal(
      'input',
      ['execa', 'execa 10'],
      'await execa`rg a`',
      ran(['rg', 'reads stdin']),
      ran(['rg', 'searches files']),
    ),
  ],

  // Only Linux is at hand. What the rule says of macOS and Windows is a model.
  'no-unportable-command': [
    onLinux(
      [REAL, 'zx', 'Bun'],
      "sed -i '' s/a/b/ dir/a.txt && tool",
      'await $`sed -i.bak s/a/b/ dir/a.txt && tool`',
      ran('tool'),
    ),
    onLinux([REAL, 'zx'], 'date -v1d && tool', 'await $`date && tool`', ran('tool')),
    onLinux([REAL, 'zx'], 'stat -f %z dir && tool', 'await $`stat dir && tool`', ran('tool')),
  ],
};
