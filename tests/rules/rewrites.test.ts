// A verdict must not depend on how a value gets to where it is used.
import { describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { folderWith } from '../support/folders.js';
import { lint, preludeFor } from '../support/lint.js';
import { REWRITES } from '../support/rewrites.js';

const ZX = { library: 'zx' };
const BUN = { library: 'bun' };
const OLD = { version: '0.19.0' };
const NEW = { version: '2.0.0' };

/** For each rule: a set-up, a fault and its sound twin. Each part in «» is moved in turn. */
const PAIRS = {
  'no-quoted-interpolation': [
    [OLD, 'await «$»`tool "${«`a ${v}`»}"`;', 'await «$»`tool ${«`a ${v}`»}`;'],
  ],
  'no-unsafe-raw': [[NEW, 'await $`tool ${«raw»(«v»)}`;', "await $`tool ${«raw»(«'| sort'»)}`;"]],
  'prefer-literal': [
    [
      { version: '0.20.0' },
      'await «$»`gh release create --notes ${«String(v)»}`;',
      'await «$»`gh release create --notes ${«literal(v)»}`;',
    ],
  ],
  'no-dynamic-command': [[NEW, 'await «$»`${«`git log ${v}`»}`;', "await «$»`${«'git'»} log`;"]],
  'no-script-interpolation': [
    [ZX, 'await «$»`sh -c ${«`cat ${v}`»}`;', "await «$»`sh -c ${«'ls | wc'»}`;"],
  ],
  'no-unsafe-context': [
    [ZX, 'await «$»`cat <<EOF\n${«String(v)»}\nEOF`;', 'await «$»`cat <<EOF\n${«12»}\nEOF`;'],
  ],
  'no-joined-arguments': [
    [ZX, "await «$»`ls ${«'-l -a'»}`;", "await «$»`ls ${«['-l', '-a']»}`;"],
    [NEW, "await $`ls ${«v.join(' ')»}`;", "await $`ls ${«v.split(' ')»}`;"],
  ],
  'no-empty-argument': [
    [ZX, "await «$»`git push ${«w ? '-f' : ''»}`;", "await «$»`git push ${«w ? '-f' : []»}`;"],
  ],
  'no-double-escaping': [[ZX, 'await «$»`cat ${«quote(v)»}`;', 'await «$»`cat ${«String(v)»}`;']],
  'valid-shell-syntax': [[ZX, "await «$»`echo don't`;", 'await «$»`echo "don\'t"`;']],
  'no-lost-escape': [[OLD, "await «$»`grep 'v\\d' a`;", "await «$»`grep 'v\\\\d' a`;"]],
  'no-echo-redirect': [
    [OLD, 'await «$»`echo ${v} > notes.md`;', 'await «$»`tool ${v} > notes.md`;'],
  ],
  'no-ineffective-catch': [
    [
      NEW,
      'try { await «$»`git push`; } catch { process.exit(1); }',
      'try { if ((await «$»`git push`).code !== 0) throw new Error(); } catch { process.exit(1); }',
    ],
  ],
  'no-unreachable-status-check': [
    [
      ZX,
      'if («(await $`a`)».exitCode !== 0) log();',
      'if («(await $`a`.nothrow())».exitCode !== 0) log();',
    ],
    [
      ZX,
      'if ((await «$»(«{ quiet: true }»)`a`).exitCode !== 0) log();',
      'if ((await «$»(«{ nothrow: true }»)`a`).exitCode !== 0) log();',
    ],
  ],
  'no-masked-failure': [
    [BUN, 'await «$»`npm test\nnpm publish`;', 'await «$»`npm test && npm publish`;'],
  ],
  'no-floating-command': [[BUN, '«$»`npm test`;', 'await «$»`npm test`;']],
  'no-unsupported-api': [
    [OLD, 'await «$»(«{ silent: true }»)`a`;', 'await «$»(«{ mirror: false }»)`a`;'],
    [OLD, 'log(«(await $`a`)».lines());', 'log(«(await $`a`)».code);'],
  ],
  'no-misused-result': [
    [
      ZX,
      "if («(await $`git branch --show-current`).stdout» === 'main') log();",
      "if («(await $`git branch --show-current`).stdout.trim()» === 'main') log();",
    ],
    [OLD, 'log(`on ${«await $`a`»}`);', 'log(`on ${«(await $`a`).code»}`);'],
  ],
  'no-lost-shell-state': [[ZX, 'await «$»`cd web`;', 'await «$»`cd web && npm ci`;']],
  'no-unexpanded-value': [
    [ZX, "await «$»`rm -f ${«'dist/*.js'»}`;", "await «$»`rm -f ${«'dist/a.js'»}`;"],
  ],
  'no-misread-command': [
    [
      { version: '0.7.1' },
      "await «$»`cd a && tool ${«'why?'»}`;",
      "await «$»`cd a && tool ${«'why'»}`;",
    ],
  ],
  'no-bash-syntax': [[NEW, 'await «$»`npm test &>log`;', 'await «$»`npm test >log 2>&1`;']],
  'no-option-injection': [
    [
      ZX,
      'await «$»`git fetch origin ${«context.payload.pull_request.head.ref»}`;',
      'await «$»`git fetch origin -- ${«context.payload.pull_request.head.ref»}`;',
    ],
  ],
  'no-interactive-command': [
    [ZX, 'await «$»(«{ quiet: true }»)`vim a`;', "await «$»(«{ stdio: 'inherit' }»)`vim a`;"],
  ],
  'no-unportable-command': [
    [
      { library: 'execa', settings: { platforms: ['win32'] } },
      'await «$»`rm -rf dist`;',
      'await «$»`git clean -f dist`;',
    ],
  ],
};

const LEAST_SHARE_FOUND = 0.95;

const withoutMarks = (code) => code.replace(/[«»]/g, '');

/** Each rewrite of each marked part of the code. */
function variantsOf(marked) {
  return [...marked.matchAll(/«(.*?)»/g)].flatMap(({ 0: whole, 1: value, index }) => {
    const [before, after] = [marked.slice(0, index), marked.slice(index + whole.length)];
    const use = (expression) => withoutMarks(before + expression + after);
    return Object.entries(REWRITES).flatMap(([name, rewrite]) => {
      const result = rewrite(value, use);
      const files = typeof result === 'string' ? { code: result } : result;
      return files ? { name: `${value} ${name}`, ...files } : [];
    });
  });
}

function isReported(rule, { library, version, settings }, { code, other }) {
  const prelude = preludeFor('', library);
  const cwd = other && folderWith({ 'other.js': prelude + other });
  const messages = lint(prelude + code, { rules: [rule], version, settings, cwd });
  expect(messages.filter(({ fatal, messageId }) => fatal || messageId === 'notChecked')).toEqual(
    [],
  );
  return messages.length > 0;
}

test('every rule has a pair', () => {
  expect(Object.keys(PAIRS).sort()).toEqual(Object.keys(plugin.rules).sort());
});

describe.each(Object.entries(PAIRS))('%s', (rule, pairs) => {
  test('reports the fault, however it is written', () => {
    const verdicts = pairs.flatMap(([setup, fault]) =>
      variantsOf(fault).map((each) => ({ ...each, isFound: isReported(rule, setup, each) })),
    );
    const missed = verdicts.filter(({ isFound }) => !isFound).map(({ name }) => name);
    const share = 1 - missed.length / verdicts.length;
    expect(share, `missed: ${missed.join('; ')}`).toBeGreaterThanOrEqual(LEAST_SHARE_FOUND);
  });

  test('never reports the twin', () => {
    const reported = pairs.flatMap(([setup, , twin]) =>
      variantsOf(twin).filter((each) => isReported(rule, setup, each)),
    );
    expect(reported.map(({ name }) => name)).toEqual([]);
  });
});
