// Claims on the fixed text of a template.
import { ALL, DAX, MIDDLE, NEW, OLD, REAL, STREAM } from './claim.js';

export default {
  'valid-shell-syntax': [
    {
      on: ALL,
      wrong: 'await $`docker --format {{json .State}}`',
      calls: [['docker', '--format', '{{json .State}}']],
    },
    {
      on: [...STREAM, 'zx', ...DAX, 'Bun'],
      wrong: "await $`tool don't`",
      right: 'await $`tool "don\'t"`',
      calls: [['tool', "don't"]],
    },
    {
      on: [...STREAM, 'zx'],
      wrong: 'await $`sink <<EOF\na\n EOF`',
      right: 'await $`sink <<EOF\na\nEOF`',
      calls: [['sink', 'a\n']],
    },
    { on: ['execa'], wrong: 'await $`tool "a b"`', calls: [['tool', 'a b']] },
    {
      on: ['execa'],
      wrong: 'await $`tool && git`',
      right: 'await $`tool`; await $`git`',
      calls: [['tool'], ['git']],
    },
    {
      on: [...DAX, 'Bun'],
      wrong: 'await $`for a in b; do tool $a; done`',
      right: 'await $`tool b`',
      calls: [['tool', 'b']],
    },
  ],
  'no-lost-escape': [
    {
      on: [...STREAM, 'zx', ...DAX],
      wrong: "await $`tool 'a\\.b'`",
      calls: [['tool', 'a\\.b']],
    },
    {
      on: [...STREAM, 'zx', ...DAX],
      wrong: "await $`tool 's/\\(a\\)/\\1/'`",
      calls: [['tool', 's/\\(a\\)/\\1/']],
    },
    { on: ['execa'], wrong: 'await $`tool a\\.b`', calls: [['tool', 'a\\.b']] },
  ],
  'no-echo-redirect': [
    {
      on: STREAM,
      wrong: 'await $`echo ${v} > notes`',
      v: '-n',
      files: { notes: '-n\n' },
    },
    {
      on: [REAL],
      wrong: 'await $`echo ${v} > notes`',
      v: 'a b',
      files: { notes: 'a b\n' },
    },
    {
      on: [REAL],
      wrong: 'await $`echo "done=true" >> notes`',
      files: { notes: 'done=true\n' },
    },
    {
      on: [MIDDLE, NEW],
      wrong: 'await $`echo ${v} | sink`',
      v: '-n',
      calls: [['sink', '-n\n']],
    },
    {
      on: [REAL, OLD],
      wrong: 'await $`echo ${v} | sink`',
      right: "await $`printf '%s\\\\n' ${v} | sink`",
      v: '-n',
      calls: [['sink', '-n\n']],
    },
  ],
};
