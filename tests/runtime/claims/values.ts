// Claims on how a value gets to the program.
import { ALL, DAX, MIDDLE, NEW, OLD, REAL, STREAM, TEXT } from './claim.js';

export default {
  'no-quoted-interpolation': [
    {
      on: [REAL, OLD, 'zx', 'execa', ...DAX],
      wrong: 'await $`tool "${v}"`',
      calls: [['tool', TEXT]],
    },
    {
      on: [REAL, OLD, 'zx', 'execa', ...DAX],
      wrong: "await $`tool 'a ${v}'`",
      calls: [['tool', `a ${TEXT}`]],
    },
    { on: DAX, wrong: "await $`tool '${v}'`", v: 'a; ran', calls: [['tool', 'a; ran']] },
    { on: DAX, wrong: 'await $`say a > "${v}.txt"`', files: { [`${TEXT}.txt`]: 'a' } },
    { on: DAX, wrong: 'await $`tool "${v}~1"`', calls: [['tool', `${TEXT}~1`]] },
  ],
  'no-unsafe-raw': [
    {
      on: [...STREAM, 'Bun'],
      wrong: 'await $`tool ${{ raw: v }}`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
    {
      on: DAX,
      wrong: 'await $`tool ${$.rawArg(v)}`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
    {
      on: DAX,
      wrong: 'await $.raw`tool ${v}`',
      right: 'await $`tool ${v}`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
  ],
  'prefer-literal': [
    {
      on: [OLD, MIDDLE],
      wrong: 'await $`gh --notes ${v}`',
      v: `"' ; ran ; '"`,
      calls: [['gh', '--notes', `"' ; ran ; '"`]],
    },
  ],
  'no-dynamic-command': [
    {
      on: STREAM,
      wrong: 'await $`${`tool ${v}`}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
    {
      on: STREAM,
      wrong: 'await $(`tool ${v}`)',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
    {
      on: STREAM,
      wrong: 'await sh(`tool ${v}`)',
      right: 'await $`tool ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
  ],
  'no-script-interpolation': [
    {
      on: ALL,
      wrong: 'await $`sh -c ${`tool ${v}`}`',
      right: 'await $`sh -c ${\'tool "$1"\'} sh ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
  ],
  'no-unsafe-context': [
    {
      on: [REAL, 'zx'],
      wrong: 'await $`sink <<EOF\n${v}\nEOF`',
      v: 'a $(ran)',
      calls: [['sink', 'a $(ran)\n']],
    },
    {
      on: [...STREAM, 'dax 0.50'],
      wrong: 'await $`tool # ${v}`',
      right: 'await $`tool`',
      v: 'a\nran\n#',
      calls: [['tool']],
    },
    {
      on: [...STREAM, 'zx'],
      wrong: 'await $`tool $((${v}))`',
      right: 'await $`tool $((${Number(v) || 0}))`',
      v: '$(ran)',
      calls: [['tool', '0']],
    },
    {
      on: [MIDDLE, NEW],
      wrong: 'await $`tool "$(say ${v})"`',
      right: 'await $`a=$(say ${v}); tool "$a"`',
      v: 'a; ran',
      calls: [['tool', 'a; ran']],
    },
    {
      on: [MIDDLE, NEW],
      wrong: "await $`# don't\ntool ${v}`",
      right: 'await $`# do not\ntool ${v}`',
      v: '$(ran)',
      calls: [['tool', '$(ran)']],
    },
  ],
  'no-joined-arguments': [
    {
      on: ALL,
      wrong: "await $`tool ${[v, '-a'].join(' ')}`",
      calls: [['tool', TEXT, '-a']],
    },
    {
      on: ALL,
      wrong: "await $`tool ${[v, 'b'].map((a) => `--only ${a}`).join(' ')}`",
      calls: [['tool', '--only', TEXT, '--only', 'b']],
    },
    {
      on: ['zx', 'execa', ...DAX, 'Bun'],
      wrong: "await $`${'git status'}`",
      calls: [['git', 'status']],
    },
  ],
  'no-empty-argument': [
    { on: ALL, wrong: "await $`tool ${v ? '' : '--all'} a`", calls: [['tool', 'a']] },
    {
      on: [...ALL, 'zx 8.3'],
      wrong: "await $`tool ${v === 'x' && '--all'} a`",
      calls: [['tool', 'a']],
    },
    { on: ALL, wrong: "await $`${v ? '' : 'sudo'} tool a`", calls: [['tool', 'a']] },
  ],
  'no-double-escaping': [
    { on: [...STREAM, 'zx'], wrong: 'await $`tool ${quote(v)}`', calls: [['tool', TEXT]] },
    {
      on: ALL,
      wrong: 'await $`tool ${v.replace(/"/g, \'\\\\"\')}`',
      v: 'a "b"',
      calls: [['tool', 'a "b"']],
    },
  ],
};
