import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { cli, eslint, eslintConfig, IMPORT, listed, RIGHT, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

/** Each kind of nesting as what comes before it, what opens and closes a level, and the core. */
const EXPRESSIONS = {
  parentheses: ['(', ')'],
  arrays: ['[', ']'],
  objects: ['{a:', '}'],
  arrows: ['a=>'],
  defaults: ['(a=', ')'],
  negations: ['!'],
  templates: ['`${', '}`'],
  sums: ['a+'],
  powers: ['a**'],
  choices: ['a?1:'],
  calls: ['', '()'],
  members: ['', '.a'],
  in: ['a in '],
  typeof: ['typeof '],
  new: ['new '],
  classes: ['class extends ', '{}'],
  generators: ['function*(){yield ', '}'],
  'closers in patterns': ['(/[)];/,', ')'],
  'closers in strings': ['[/"/,"];",', ']'],
  'closers in comments': ['(/*);*/', ')'],
  // The parser's memory grows with the square of the depth for these two.
  'patterns in arrays': ['[/a/,', ']'],
  'arrows in choices': ['a?(b):c=>'],
};

const nest = ([open, close = ''], depth, core = 'a') =>
  open.repeat(depth) + core + close.repeat(depth);

/** For each file name, the code at a depth. */
const KINDS = {
  ...Object.fromEntries(
    Object.entries(EXPRESSIONS).map(([name, kind]) => [
      `${name}.${name === 'arrows in choices' ? 'ts' : 'js'}`,
      (depth) => `x = ${nest(kind, depth)}`,
    ]),
  ),
  'ifs.js': (depth) => nest(['if (a)\n'], depth),
  'elses.js': (depth) => nest(['if(a);else '], depth),
  'loops.js': (depth) => nest(['for(;;)'], depth),
  'labels.js': (depth) => nest(['a:\n'], depth),
  'blocks.js': (depth) => nest(['{', '}'], depth),
  'yields.js': (depth) => `function* f() { ${nest(['yield '], depth)} }`,
  'bindings.js': (depth) => `let ${nest(['[', ']'], depth)} = b`,
  'elements.jsx': (depth) => nest(['<a>);', '</a>'], depth),
  'element names.jsx': (depth) => `<${nest(['a.'], depth)} />`,
  'generics.ts': (depth) => `let x: ${nest(['Map<a,', '>'], depth)}`,
  'keyof.ts': (depth) => `let x: ${nest(['keyof '], depth)}`,
  'function types.ts': (depth) => `let x: ${nest(['()=>'], depth)}`,
  'array types.ts': (depth) => `let x: ${nest(['', '[]'], depth)}`,
  'casts.ts': (depth) => nest(['', ' as a'], depth),
  'namespaces.ts': (depth) => nest(['namespace a{', '}'], depth),
};

const filesOf = (textOf) =>
  Object.fromEntries(Object.entries(KINDS).map(([name, code]) => [name, textOf(code)]));

const deepest = (code) => code(Math.floor(300_000 / (code(2).length - code(1).length)));

const LAST = 'z.js:2:13 no-quoted-interpolation';

test('code that nests without end is named, and the run goes on', () => {
  const folder = folderWith({ ...filesOf((code) => IMPORT + deepest(code)), 'z.js': WRONG });
  const { status, stdout, stderr } = cli(folder, ['-f', 'json']);
  expect(status).toBe(2);
  expect(listed(folder, stdout).at(-1)).toBe(LAST);
  expect(stderr.match(/(?<=lint: )[\w .]+(?=:.*nests too deeply)/g)).toEqual(
    Object.keys(KINDS).sort(),
  );
});

test('ESLint survives an import of such code, and still reports on the importer', () => {
  const names = ['generics.ts', 'ifs.js', 'classes.js', 'closers in patterns.js'];
  const folder = folderWith({
    ...eslintConfig('recommended'),
    ...Object.fromEntries(names.map((name) => [name, `export let a;\n${deepest(KINDS[name])}`])),
    'z.js':
      IMPORT +
      names
        .map((name, at) => `import { a as a${at} } from './${name}'; await $\`cat "\${a${at}}"\`;`)
        .join('\n'),
  });
  const { status, stdout } = eslint(folder, '-f', 'json', 'z.js');
  expect(status).toBe(1);
  expect(listed(folder, stdout)).toHaveLength(names.length);
});

test('no text that is short enough to be parsed in place needs 4 MB of stack', () => {
  // A level that is left open is the cheapest way down.
  const opened = (code) => `import 'zx';${deepest(code)}`.slice(0, LIMITS.parsedInPlace);
  const folder = folderWith({
    ...filesOf(opened),
    ...Object.fromEntries(
      [...'([{<`'].flatMap((sign, at) =>
        ['x=', 'let x:', 'let '].map((head, kind) => [
          `${at}${kind}.ts`,
          opened((depth) => head + sign.repeat(depth)),
        ]),
      ),
    ),
  });
  expect(cli(folder, [], { limit: '-s 4096' }).status).toBe(2);
});

test('code that is long or full of brackets, but not deep, is checked and fixed', () => {
  const rest = `x = <a>${'('.repeat(9000)}</a>;\n${'if (a) {} else {}\n'.repeat(4000)}// é 😀`;
  const folder = folderWith({ 'a.jsx': WRONG + rest });
  expect(cli(folder, ['--fix'])).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(path.join(folder, 'a.jsx'), 'utf8')).toBe(RIGHT + rest);
});

test('a syntax error in a long file has its place', () => {
  const folder = folderWith({
    'a.js': `${IMPORT}${"'é😀';\n".repeat(LIMITS.parsedInPlace)}const =`,
  });
  expect(cli(folder).stderr).toContain(
    `a.js:${LIMITS.parsedInPlace + 2}:7: Parsing error: Unexpected token =`,
  );
});

test('a mix of nestings in an imported value, at any depth, leaves its importer checked', () => {
  const mixes = fc.sample(
    fc.tuple(
      fc.array(fc.constantFrom(...Object.values(EXPRESSIONS).slice(0, -2)), {
        minLength: 1,
        maxLength: 3,
      }),
      fc
        .integer({ min: 6, max: 14 })
        .chain((bits) => fc.integer({ min: 2 ** bits / 2, max: 2 ** bits })),
    ),
    {
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      numRuns: Number(process.env.FUZZ_RUNS ?? 400) / 10,
    },
  );
  const files = mixes.flatMap(([kinds, depth], at) => {
    const level = [
      kinds.map(([open]) => open).join(''),
      kinds
        .map(([, close = '']) => close)
        .reverse()
        .join(''),
    ];
    const value = nest(level, depth);
    return [
      [`lib/${at}.js`, `${IMPORT}export const a = ${value}, f = (b) => $\`ls \${b} \${a}\``],
      [
        `${at}.js`,
        `${WRONG}import { a, f } from './lib/${at}.js'; await $\`ls \${a}\`; await f(a);`,
      ],
    ];
  });
  const folder = folderWith({ ...eslintConfig('recommended'), ...Object.fromEntries(files) });
  const args = ['-f', 'json', '--ignore-pattern', 'lib'];
  for (const { stdout, stderr } of [cli(folder, args), eslint(folder, ...args)]) {
    // The template that holds the deep value may be named as too costly.
    expect(stderr).toMatch(/^(?:.*Not checked: \d+ templates? past a limit.*\n)?$/);
    expect(listed(folder, stdout).filter((each) => each.endsWith(LAST.slice(4)))).toHaveLength(
      mixes.length,
    );
  }
});
