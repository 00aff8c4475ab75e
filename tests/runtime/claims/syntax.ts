// Claims on the fixed text of a template.
import {
  ALL,
  claim,
  DAX,
  logs,
  MIDDLE,
  NEW,
  NEW_DAX,
  OLD,
  ran,
  REAL,
  STREAM,
  throws,
} from './claim.js';

const WITH_SHELL = [REAL, 'zx', ...DAX, 'Bun'];
const BUN = ['Bun', 'Bun 1.3'];

/** A claim on a template that is awaited, given as its source. */
const text = (id, on, source, fault, meant, more) =>
  claim(id, on, `await $\`${source}\``, fault, meant, { v: 'main', ...more });

export default {
  'valid-shell-syntax': [
    {
      on: ALL,
      wrong: 'await $`docker --format {{json .State}}`',
      calls: [['docker', '--format', '{{json .State}}']],
    },
    text(
      'splitTemplate',
      [REAL, 'zx', 'execa'],
      'docker -f {{json .A}}',
      ran('docker -f {{json .A}}'),
      ran(['docker', '-f', '{{json .A}}']),
      { shows: '[{{json] [.A}}]' },
    ),
    text(
      'splitTemplate',
      ['zx', 'Bun'],
      'docker -f {{.A | git}}',
      undefined,
      ran(['docker', '-f', '{{.A | git}}']),
    ),
    text('rejected', ['zx'], 'tool a)', throws(/syntax error/), ran('tool a)'), {
      right: "await $`tool 'a)'`",
    }),
    text(
      'lineBreak',
      [REAL, 'zx', NEW_DAX, 'Bun'],
      'docker run\n  --rm\n  alpine',
      undefined,
      ran('docker run --rm alpine'),
      { shows: '--rm' },
    ),
    text('ampersand', [REAL, 'zx'], 'tool a?b=1&c=2', ran('tool a?b=1'), ran('tool a?b=1&c=2')),
    text('ampersand', ['zx'], 'tool a?b=${v}&c=2', ran('tool a?b=main'), ran('tool a?b=main&c=2')),
    text(
      'strayBrace',
      [REAL, 'zx', 'execa', NEW_DAX, 'Bun'],
      'git switch ${v}}',
      ran('git switch main}'),
      ran('git switch main'),
      { shows: 'main}' },
    ),
    text(
      'takenVariable',
      WITH_SHELL,
      'powershell -c "ls $_.Name"',
      undefined,
      ran(['powershell', '-c', 'ls $_.Name']),
    ),
    text(
      'takenVariable',
      ['zx', ...DAX, 'Bun'],
      'powershell -c "ls $PLAIN $env:A"',
      undefined,
      ran(['powershell', '-c', 'ls plain $env:A']),
    ),
    text(
      'takenVariable',
      [REAL, 'zx', 'Bun'],
      'sh -c "for f in a; do tool x$f; done"',
      undefined,
      ran('tool xa'),
    ),
    text(
      'unsplit',
      ['execa 8'],
      'git push\n\t--tags',
      ran('git push\n\t--tags'),
      ran('git push --tags'),
    ),
    text('unsplit', ['execa 8'], '\n  git ${v}\n  -a\n', throws(/ENOENT/), ran('git main -a')),
    text(
      'uselessQuotes',
      ['execa 8', 'execa', 'execa 10'],
      'tool "a b"',
      ran('tool "a b"'),
      ran(['tool', 'a b']),
      { shows: '["a] [b"]' },
    ),
    text('missingSyntax', [...DAX, 'Bun'], 'tool >/dev/null 2>&1', throws(), ran('tool')),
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
    text(
      'lost',
      ['execa 8', 'execa', 'execa 10'],
      'tool a\\.b',
      ran('tool a.b'),
      ran('tool a\\.b'),
      { shows: 'a.b' },
    ),
    text('lost', [REAL, 'zx', ...DAX], "tool '^v\\d'", ran('tool ^vd'), ran('tool ^v\\d'), {
      shows: '^vd',
    }),
    text('coded', [REAL, 'zx'], "tool '\\ba'", ran('tool \ba'), ran('tool \\ba')),
    text(
      'continuation',
      [REAL, 'zx', 'execa', NEW_DAX, 'Bun'],
      'docker run \\ \n  --rm',
      undefined,
      ran('docker run --rm'),
    ),
    text(
      'continuation',
      [REAL, 'zx'],
      'docker run \\\\ \n  --rm',
      undefined,
      ran('docker run --rm'),
    ),
    text('kept', BUN, 'tool "a/b\\ c"', ran(['tool', 'a/b\\ c']), ran(['tool', 'a/b c']), {
      shows: 'a/b\\ c',
    }),
    text(
      'kept',
      [REAL, 'zx', ...DAX],
      "tool 'a/b\\\\ c'",
      ran(['tool', 'a/b\\ c']),
      ran(['tool', 'a/b c']),
      { shows: 'a/b\\ c' },
    ),
    text(
      'kept',
      BUN,
      'git commit -m "a\\nb"',
      ran('git commit -m a\\nb'),
      ran('git commit -m a\nb'),
      { shows: 'a\\nb' },
    ),
    claim('kept', BUN, 'log(await $`echo "a\\nb"`.text())', logs('a\\nb\n'), logs('a\nb\n')),
    text('kept', BUN, "sh -c 'tool \\${PLAIN}'", ran('tool ${PLAIN}'), ran('tool plain')),
    text('kept', BUN, "say a.b | grep 'a\\\\.b' && tool", throws(), ran('tool')),
    text('kept', BUN, 'find dir/a.txt -exec tool {} \\\\;', throws(), ran('tool dir/a.txt')),
    text('kept', ['execa 8'], 'tool a\\ b', ran('tool a b'), ran(['tool', 'a b']), {
      shows: '[a] [b]',
    }),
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
