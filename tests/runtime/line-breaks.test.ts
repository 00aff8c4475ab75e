// no-misused-result says that some output ends in a line break. Here the system's own programs say.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { printsLines } from '../../src/programs/outcomes.js';
import { folderWith } from '../support/folders.js';

const GIT = 'git -c user.name=a -c user.email=a@localhost -c commit.gpgsign=false';

/** Each program, with and without the options that leave the line break out. */
const COMMANDS = [
  'pwd',
  'echo a',
  'echo -n a',
  'readlink link',
  'readlink -n link',
  'readlink -fn link',
  'readlink --no-newline link',
  'realpath a',
  'realpath -z a',
  'basename a',
  'basename --zero a',
  'cut -c1 a',
  'cut -z -c1 a',
  'sort a',
  'sort -z a',
  'grep a a',
  'grep -lZ a a',
  'find a',
  'find a -print0',
  'find a -printf %p',
  'awk {print} a',
  'awk {printf$1} a',
  'awk -v ORS= {print} a',
  'cat a',
  'git rev-parse HEAD',
  'git rev-parse --sq HEAD',
  'git log -1 --format=%H',
  'git log -1 --pretty=tformat:%H',
  'git log -1 --pretty=format:%H',
  'git status --short',
  'git status -z',
  'git config core.bare',
  'git config --null core.bare',
];

test.skipIf(process.platform !== 'linux')(
  'the table knows which output ends in a line break',
  () => {
    const cwd = folderWith({ a: 'a' });
    symlinkSync('a', path.join(cwd, 'link'));
    const run = (line) => {
      const [program, ...words] = line.split(' ');
      const env = { PATH: process.env.PATH, HOME: cwd };
      const { status, stdout } = spawnSync(program, words, { cwd, env, encoding: 'utf8' });
      expect(status, line).toBe(0);
      return stdout;
    };
    run('git init');
    run(`${GIT} commit --allow-empty -m first`);
    expect(COMMANDS.filter(printsLines)).toEqual(
      COMMANDS.filter((line) => run(line).endsWith('\n')),
    );
  },
);
