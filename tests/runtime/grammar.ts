// Generates commands from a shell grammar. Each piece has its `source`, as written in a template,
// and a function `meant` that says from the values what its author wants delivered.
import fc from 'fast-check';
import { SHELL_VARIABLES } from '../support/runtimes.js';
import { AWKWARD_VALUES } from '../support/values.js';

const piece = (source, meant = source) => ({
  source,
  meant: typeof meant === 'function' ? meant : () => meant,
});

const sequence = (pieces, before = '', after = '') =>
  piece(before + pieces.map(({ source }) => source).join('') + after, (values) =>
    pieces.map(({ meant }) => meant(values)).join(''),
  );

const oneOf = (...entries) => fc.constantFrom(...entries.map((entry) => piece(...[entry].flat())));
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const hole = oneOf(
  ['${v}', ({ v }) => v],
  ['${w}', ({ w }) => w],
  ['${ /* why */ v }', ({ v }) => v],
  ['${`${w}`}', ({ w }) => w],
  ['${v.length}', ({ v }) => String(v.length)],
  ["${'a b'}", 'a b'],
);

const plainText = oneOf(
  'a',
  'v1.',
  'x/y',
  'k=',
  '7',
  'é',
  '😀',
  ['\\x41', 'A'],
  ['\\u{1F680}', '🚀'],
  ['b\\\nc', 'bc'],
);
const activeText = oneOf(
  ' ',
  'a b',
  '*',
  ';',
  '|',
  '&',
  '#',
  '(x)',
  '~',
  '{a,b}',
  '<',
  '!',
  ['\\n', '\n'],
  ['\\t', '\t'],
);

const bareItem = weighted(
  [6, hole],
  [6, plainText],
  [
    1,
    oneOf(['\\\\ ', ' '], ["\\\\'", "'"], ['\\\\$5', '$5'], ['\\${PLAIN}', SHELL_VARIABLES.PLAIN]),
  ],
);

const singleItem = weighted(
  [5, hole],
  [2, plainText],
  [3, activeText],
  [1, oneOf('"', '$PLAIN ', ['\\\\d', '\\d'], ['\\`', '`'], ['\\${x}', '${x}'])],
);

const doubleItem = weighted(
  [10, hole],
  [4, plainText],
  [6, activeText],
  [
    2,
    oneOf(
      "'",
      "it's ",
      ['\\\\"', '"'],
      ['\\\\$5', '$5'],
      ['\\\\\\\\', '\\'],
      ['\\\\d', '\\d'],
      ['\\\\\\`', '`'],
    ),
  ],
  [
    2,
    oneOf(
      ['\\${SPACED}', SHELL_VARIABLES.SPACED],
      ['$SPACED.', `${SHELL_VARIABLES.SPACED}.`],
      ['$PLAIN${v}', ({ v }) => SHELL_VARIABLES.PLAIN + v],
      ['\\${UNSET:-${w}}', ({ w }) => w],
      ['$((1 + 2))', '3'],
      ['\\`say a\\`', 'a'],
      ['$(say "a  b")', 'a  b'],
      ['$(say ${v}.)', ({ v }) => `${v}.`],
      ['$(say "x ${w}.")', ({ w }) => `x ${w}.`],
    ),
  ],
);

const ansiItem = weighted([2, hole], [1, plainText], [1, oneOf(' ', ['\\\\t', '\t'])]);

function wordOf(hasBash) {
  const part = weighted(
    [6, bareItem],
    [4, some(singleItem, 3).map((items) => sequence(items, "'", "'"))],
    [10, some(doubleItem, 4).map((items) => sequence(items, '"', '"'))],
    [hasBash ? 1 : 0, some(ansiItem, 2).map((items) => sequence(items, "$'", "'"))],
  );
  // Short words are the commonest.
  return weighted([2, part], [1, some(part, 3).map((parts) => sequence(parts))]);
}

/** One or more arguments: `meant` gives a list. */
function argumentsOf(word) {
  const after = (source, lead) =>
    word.map((each) => piece(source + each.source, (values) => lead(each.meant(values))));
  return weighted(
    [8, after('', (text) => [text])],
    [2, after('--notes ', (text) => ['--notes', text])],
    [2, after('--title=', (text) => [`--title=${text}`])],
    [1, after('~/', (text) => [`<home>/${text}`])],
    [
      1,
      oneOf(
        ...['"${d}"/*.txt', "'${d}/'?.txt", '${d}/[ab].txt'].map((source) => [
          source,
          ({ d }) => [`${d}/a.txt`, `${d}/b.txt`],
        ]),
      ),
    ],
  );
}

/** What follows the arguments, and the file that it writes. */
const ending = weighted(
  [12, fc.constant({ source: '' })],
  [1, fc.constantFrom({ source: ' 2>&1' }, { source: '>/dev/null' }, { source: ' 2>/dev/null' })],
  [1, fc.constant({ source: ' > "log of ${d}"', file: ({ d }) => `log of ${d}` })],
  [1, fc.constant({ source: " >>'${d}'.log", file: ({ d }) => `${d}.log` })],
);

function commandOf(word) {
  return fc.tuple(some(argumentsOf(word), 3), ending).map(([all, end]) => {
    const text = `tool ${all.map(({ source }) => source).join(' ')}`;
    // Digits just before a > would name a descriptor, in the author's own text too.
    const gap = /["']$/.test(text) || !end.source.startsWith('>') ? '' : ' ';
    return {
      source: text + gap + end.source,
      call: (values) => ['tool', ...all.flatMap(({ meant }) => meant(values))],
      file: end.file,
    };
  });
}

/** What stands between two commands, and the call that it makes itself. */
const joint = weighted(
  [6, fc.constantFrom(' && ', '; ', ' | ', '\n', '\r\n').map((source) => ({ source }))],
  [1, fc.constantFrom(" # don't\n", ' # ${v}\n').map((source) => ({ source }))],
  [
    1,
    fc.constantFrom(
      { source: "\nsink <<EOF\nit's fixed\nEOF\n", call: () => ['sink', "it's fixed\n"] },
      { source: '\nsink <<EOF\n"${v}"\nEOF\n', call: ({ v }) => ['sink', `"${v}"\n`] },
      { source: "\nsink <<'EOF'\n${w}\nEOF\n", call: ({ w }) => ['sink', `${w}\n`] },
    ),
  ],
);

const SIGNS = [' ', ' ', 'a', "'", '"', ' | ', ' ran ', '; ', '\\', '$(ran)', '`', '(', '*', '\n'];

/** Awkward text: from the list, or any few signs in a row. */
export const awkwardValue = weighted(
  [1, fc.constantFrom(...AWKWARD_VALUES)],
  [
    1,
    fc
      .array(fc.constantFrom(...SIGNS), { minLength: 2, maxLength: 7 })
      .map((signs) => signs.join('')),
  ],
);

/** A template, values for it, and what its author means it to do. */
export function scenarios({ hasBash }) {
  const command = commandOf(wordOf(hasBash));
  // Plain values are those with which wrong code works today, and must go on working.
  const value = weighted(
    [3, fc.constantFrom(...AWKWARD_VALUES)],
    [1, fc.constantFrom('2', 'v1.2.3')],
  );
  const steps = weighted([3, fc.tuple(command)], [1, fc.tuple(command, joint, command)]);
  return fc.tuple(steps, value, value).map(([all, v, w]) => ({
    code: `await $\`${all.map(({ source }) => source).join('')}\`;`,
    values: { v, w, d: 'my dir' },
    meant: (values) => ({
      calls: all.flatMap(({ call }) => (call ? [call(values)] : [])),
      files: [...new Set(all.flatMap(({ file }) => file?.(values) ?? []))],
    }),
  }));
}

/** Words that are quoted throughout, or nearly so. */
function quotedWords() {
  const spaced = oneOf("it's ", ['$PLAIN ', `${SHELL_VARIABLES.PLAIN} `]);
  const run = weighted(
    [1, some(singleItem, 3).map((items) => sequence(items, "'", "'"))],
    [4, some(weighted([3, doubleItem], [1, spaced]), 4).map((items) => sequence(items, '"', '"'))],
  );
  return weighted([2, run], [1, fc.tuple(run, bareItem, run).map((all) => sequence(all))]);
}

const toTool = (text) => ({ calls: [['tool', text]] });

/** Text around a word that command-stream reads with its own parser, and what is to come of it. */
const OWN_PARSER_FRAMES = [
  ['tool ', ' | say', toTool],
  ['tool ', ' | say && true', toTool],
  ['tool ', ' ${p}', (text, { p }) => ({ calls: [['tool', text, p]] })],
  ['tool ', ' "a | ${w}"', (text, { w }) => ({ calls: [['tool', text, `a | ${w}`]] })],
  ['cd "${d}" && tool ', '', toTool],
  [
    'test -f "${d}/a.txt" && git commit -m ',
    '',
    (text) => ({ calls: [['git', 'commit', '-m', text]] }),
  ],
  ['echo ', ' | sink', (text) => ({ calls: [['sink', `${text}\n`]] })],
  ['touch ', '', (text) => ({ files: [text] })],
  ['touch ', ' && tool done', (text) => ({ files: [text], ...toTool('done') })],
];

/** Quoted words in pipelines, chains and built-ins, with the mild values for which many work today. */
export function ownParserScenarios() {
  const frame = fc.constantFrom(...OWN_PARSER_FRAMES);
  const value = weighted([3, fc.constant('v1.2.3')], [1, fc.constantFrom('a b', '$100', '')]);
  return (
    fc
      .tuple(quotedWords(), frame, value)
      .map(([word, [before, after, outcome], v]) => {
        const values = { v, w: '2', d: 'dir', p: 'a | b' };
        const code = `await $\`${before}${word.source}${after}\`;`;
        return {
          code,
          values,
          meant: (given) => ({ calls: [], files: [], ...outcome(word.meant(given), given) }),
        };
      })
      // No shell could make such a file.
      .filter(({ values, meant }) => meant(values).files.every((name) => /^[^/]+$/.test(name)))
  );
}

const QUOTE_FUNCTIONS = {
  'command-stream': 'quote',
  zx: 'quote',
  dax: '$.escapeArg',
  bun: '$.escape',
};

/** Arguments with a mistake that some rule autofixes, and others to stand beside them. */
function mistakesIn(library) {
  const quote = QUOTE_FUNCTIONS[library];
  return oneOf(
    ['"${v}"', ({ v }) => [v]],
    ["'${w}'", ({ w }) => [w]],
    ['"Release ${v}"', ({ v }) => [`Release ${v}`]],
    ['"${v.length}"', ({ v }) => [String(v.length)]],
    ["'${w.length}'", ({ w }) => [String(w.length)]],
    ['--notes ${v}', ({ v }) => ['--notes', v]],
    ['--title=${w}', ({ w }) => [`--title=${w}`]],
    ['--body ${`Fixes ${v}`}', ({ v }) => ['--body', `Fixes ${v}`]],
    ["--body ${`it's ${v.length}`}", ({ v }) => ['--body', `it's ${v.length}`]],
    ['--body ${"it\'s a | b"}', () => ['--body', "it's a | b"]],
    ['--body ${\'say "a b" now\'}', () => ['--body', 'say "a b" now']],
    ['--name=${v}', ({ v }) => [`--name=${v}`]],
    ['a ${p}', ({ p }) => ['a', p]],
    ["a ${v ? `--name=${v}` : ''}", ({ v }) => (v ? ['a', `--name=${v}`] : ['a'])],
    ["a ${w.length > 3 && '--long'}", ({ w }) => (w.length > 3 ? ['a', '--long'] : ['a'])],
    ['--format {{json .State}}', () => ['--format', '{{json .State}}']],
    ["'s/a/\\1/'", () => ['s/a/\\1/']],
    ...(quote ? [[`a \${${quote}(String(v))}`, ({ v }) => ['a', v]]] : []),
  );
}

/** Short commands that any library can run, with the mistakes of every rule that has an autofix. */
export function mistakeScenarios(library = 'command-stream') {
  const frames = [
    [4, fc.constant(['', ''])],
    [library === 'execa' ? 0 : 1, fc.constantFrom(['', ' | say'], ['say a && ', ''])],
  ];
  return fc
    .tuple(some(mistakesIn(library), 2), weighted(...frames), awkwardValue, awkwardValue)
    .map(([all, [before, after], v, w]) => ({
      code: `await $\`${before}tool ${all.map(({ source }) => source).join(' ')}${after}\`;`,
      values: { v, w, p: v },
      meant: (values) => ({
        calls: [['tool', ...all.flatMap(({ meant }) => meant(values))]],
        files: [],
      }),
    }));
}
