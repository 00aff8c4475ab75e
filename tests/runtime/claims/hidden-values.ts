// Claims on values that are not what they look like to the program.
import { expect } from 'vitest';
import { claim, DAX, INSTALLED, leaves, ran, REAL, throws } from './claim.js';

export default {
  'no-unsafe-raw': [
    claim(
      'quotesNothing',
      ['execa'],
      'await $({ shell: true })`tool ${v}`',
      ran('tool a', 'ran'),
      ran(['tool', 'a; ran']),
      { v: 'a; ran', right: 'await $`tool ${v}`' },
    ),
    claim(
      'printsObject',
      [REAL],
      "await $`tool ${['-a', raw('dir/*')]}`",
      ran(['tool', '-a', '[object Object]']),
      ran('tool -a dir/a.txt'),
      { right: "await $`tool -a ${raw('dir/*')}`" },
    ),
  ],
  'no-unsafe-context': [
    claim(
      'insidePipedWord',
      [REAL],
      'await $`tool --name=${v} | sink`',
      { calls: expect.arrayContaining([['ran']]) },
      ran(['tool', '--name=a $(ran)'], ['sink', '']),
      { v: 'a $(ran)' },
    ),
    claim(
      'insideBuiltInWord',
      [REAL],
      'await $`touch ${v}.txt`',
      { files: { "'a b'.txt": '' } },
      { files: { 'a b.txt': '' } },
      { v: 'a b' },
    ),
  ],
  'prefer-literal': [
    claim(
      'unavailable',
      [REAL],
      'await $`git commit -m ${v}`',
      ran(['git', 'commit', '-m', 'a b']),
      ran('git commit -F -', ['sink', "'a b'"]),
      { v: "'a b'" },
    ),
  ],
  'no-double-escaping': [
    claim(
      'quotes',
      INSTALLED,
      'await $`tool ${`--include="${v}"`}`',
      ran('tool --include="a"'),
      ran('tool --include=a'),
      { v: 'a', right: 'await $`tool ${`--include=${v}`}`' },
    ),
    claim(
      'escaping',
      ['Bun'],
      'await $`tool ${$.escape(v)}`',
      ran(['tool', '"a b"']),
      ran(['tool', 'a b']),
      { v: 'a b' },
    ),
  ],
  'no-joined-arguments': [
    claim(
      'command',
      ['zx'],
      "const line = 'git status --short'; await $`${line}`",
      throws(/git status --short: command not found/),
      ran('git status --short'),
    ),
    claim(
      'command',
      ['zx'],
      "await $`${'SHOWN=a show'}`",
      throws(/command not found/),
      ran('show a'),
      { right: 'await $`SHOWN=a show`' },
    ),
  ],
  'no-unexpanded-value': [
    claim(
      'glob',
      ['zx', ...DAX, 'Bun'],
      'await $`rm -rf ${`${v}/*.txt`}`',
      leaves({}),
      leaves({ 'my dir/a.txt': null, 'my dir/b.txt': null }),
      { v: 'my dir' },
    ),
    claim(
      'glob',
      [REAL],
      "await $`rm -f ${'dir/*.txt'}`",
      leaves({}),
      leaves({ 'dir/a.txt': null }),
      { right: 'await $`command rm -f dir/*.txt`' },
    ),
    claim(
      'glob',
      ['execa'],
      "await $`rm -f ${'dir/*.txt'}`",
      leaves({}),
      leaves({ 'dir/a.txt': null }),
      { right: 'await $({ shell: true })`rm -f dir/*.txt`' },
    ),
    claim(
      'home',
      INSTALLED,
      "const folder = '~/a'; await $`git -C ${folder} status`",
      ran('git -C ~/a status'),
      ran('git -C <home>/a status'),
    ),
    claim(
      'variable',
      INSTALLED,
      "await $`git -C ${'$HOME/a'} status`",
      ran('git -C $HOME/a status'),
      ran('git -C <home>/a status'),
    ),
  ],
};
