// Claims on folders and variables. `where` records its folder, and `show` the variable SHOWN.
import { expect } from 'vitest';
import { claim, DAX, logs, ran, REAL, SHELL, throws } from './claim.js';

const SHELLS = [REAL, 'zx', ...DAX, 'Bun'];
const UNSET = ran(['show', '']);
const SHOWN = ran('show a');
const exits = (status) => ({ ...ran(), error: `exit ${status}` });
const WITH_FILE = "await $`say 'export SHOWN=a' > env`; ";
const PASSED = { v: 'b', right: 'await $`tool ${v}`' };

/** Like the real nvm, this one is a shell function that a file defines. */
function nvm(on, imported, fault = throws()) {
  const start = `import ${imported};
    process.getBuiltinModule('fs').writeFileSync('nvm.sh', 'nvm() { export SHOWN=a; }');`;
  return claim('nvm', on, `${start} await $\`nvm use\`; await $\`show\``, fault, SHOWN, {
    right: `${start} await $\`bash -c \${'. ./nvm.sh && nvm use && show'}\``,
  });
}

/** Two runs of one callback, each of which logs the folder of its second command. */
const together = (library, change, tag) => `import { $, cd } from '${library}';
  const home = process.cwd();
  log(await Promise.all(['dir', 'my dir'].map((name) => \`\${home}/\${name}\`).map(async (folder) => {
    ${change};
    await $\`tool\`;
    return (await ${tag}\`sh -c \${'say "\${PWD##*/}"'}\`).stdout;
  })));
  cd?.(home)`;
const [BOTH_IN_LAST, EACH_IN_OWN] = [logs(['my dir', 'my dir']), logs(['dir', 'my dir'])];

export default {
  'no-lost-shell-state': [
    claim(
      'folder',
      ['zx', ...DAX, 'Bun'],
      'await $`cd ${v}`; await $`where`',
      ran('where work'),
      ran(['where', 'my dir']),
      { v: 'my dir' },
    ),
    claim(
      'noShell',
      ['execa'],
      'await $`cd dir`; await $`where`',
      throws(/ENOENT/),
      ran('where dir'),
    ),
    claim(
      'folder',
      ['execa'],
      `await ${SHELL}\`cd dir\`; await $\`where\``,
      ran('where work'),
      ran('where dir'),
      { right: "process.chdir('dir'); await $`where`" },
    ),
    claim('variable', SHELLS, 'await $`export SHOWN=${v}`; await $`show`', UNSET, SHOWN, {
      v: 'a',
    }),
    claim('variable', SHELLS, 'await $`SHOWN=a`; await $`show`', UNSET, SHOWN),
    claim(
      'variable',
      ['execa'],
      `await ${SHELL}\`export SHOWN=a\`; await $\`show\``,
      UNSET,
      SHOWN,
      { right: "process.env.SHOWN = 'a'; await $`show`" },
    ),
    claim('setting', ['zx'], WITH_FILE + 'await $`. ./env`; await $`show`', UNSET, SHOWN, {
      right: WITH_FILE + 'await $`. ./env && show`',
    }),
    claim('setting', [REAL], WITH_FILE + 'await $`. ./env`; await $`show`', UNSET, SHOWN, {
      right: WITH_FILE + "await $`sh -c ${'. ./env && show'}`",
    }),
    nvm(['zx'], "{ $ } from 'zx'"),
    nvm(['execa'], "{ $ } from 'execa'"),
    nvm(['Bun'], "{ $ } from 'bun'"),
    nvm(DAX, "$ from 'dax'"),
    nvm([REAL], "{ $ } from 'command-stream'", UNSET),
    claim('replacesEnv', [REAL], "await $({ env: { SHOWN: 'a' } })`show`", ran(), SHOWN),
    claim(
      'replacesEnv',
      ['zx'],
      "await $({ env: { SHOWN: 'a' } })`show`",
      throws(/not found/),
      SHOWN,
    ),
    claim('replacesEnv', ['Bun'], "await $`show`.env({ SHOWN: 'a' })", throws(), SHOWN),
    claim('sharedFolder', ['zx'], together('zx', 'cd(folder)', '$'), BOTH_IN_LAST, EACH_IN_OWN, {
      right: together('zx', '', '$({ cwd: folder })'),
    }),
    claim(
      'sharedFolder',
      ['execa'],
      together('execa', 'process.chdir(folder)', '$'),
      BOTH_IN_LAST,
      EACH_IN_OWN,
      {
        right: together('execa', '', '$({ cwd: folder })'),
      },
    ),
    claim('exit', SHELLS, 'await $`exit 0`; await $`tool`', ran('tool'), exits(0)),
    claim('exit', [REAL], 'await $`exit 1`; await $`tool`', ran('tool'), exits(1)),
    claim('exit', ['execa'], `await ${SHELL}\`exit 0\`; await $\`tool\``, ran('tool'), exits(0), {
      right: 'process.exit(0); await $`tool`',
    }),
    claim(
      'movesProcess',
      [REAL],
      'await $`cd dir && where`; await $`where`',
      ran('where dir', 'where dir'),
      ran('where dir', 'where work'),
    ),
    claim('noArguments', [REAL, ...DAX], 'await $`tool "a$1"`', ran('tool a'), ran('tool ab'), {
      v: 'b',
      right: 'await $`tool a${v}`',
    }),
    claim(
      'noArguments',
      ['execa'],
      `await ${SHELL}\`tool "$1"\``,
      ran(['tool', '']),
      ran('tool b'),
      PASSED,
    ),
    claim(
      'noArguments',
      ['zx'],
      'await $`tool "$1"`',
      throws(/unbound variable/),
      ran('tool b'),
      PASSED,
    ),
    claim(
      'noArguments',
      ['Bun'],
      'await $`tool "$1"`',
      ran(['tool', expect.stringMatching(/snippet-runner\.js$/)]),
      ran('tool b'),
      PASSED,
    ),
    // The file is empty, because dax fails a pipeline whose reader leaves input unread.
    claim('stranded', SHELLS, 'await $`SHOWN=a cat dir/a.txt | show`', UNSET, SHOWN, {
      right: 'await $`cat dir/a.txt | SHOWN=a show`',
    }),
    claim('stranded', ['execa'], `await ${SHELL}\`SHOWN=a cat dir/a.txt | show\``, UNSET, SHOWN, {
      right: `await ${SHELL}\`cat dir/a.txt | SHOWN=a show\``,
    }),
    claim(
      'stranded',
      [REAL, 'Bun'],
      'await $`SHOWN=a tool "b$SHOWN"`',
      ran('tool b'),
      ran('tool ba'),
      { right: 'process.env.SHOWN = \'a\'; await $`tool "b$SHOWN"`' },
    ),
  ],
};

/** conda is not installed. */
export const UNTRIED = ['conda'];
