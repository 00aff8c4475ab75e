import * as espree from 'espree';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HARD_INPUTS } from '../../bench/hard-inputs.js';
import { escapeTemplateText, TemplateText } from '../../src/templates/template-text.js';
import { explain } from '../../src/analyzer/index.js';
import { parseShell } from '../../src/shell/parse-shell.js';
import { HOLE } from '../../src/shell/types.js';
import { applyEdit, lint, preludeFor, rangeOf } from '../support/lint.js';

const RUNS = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 400),
};

const SHELL_BITS = [
  ...'"\'`\\$(){}[]<>|&;#~*= \n\t!-',
  ..."$( ${ $(( )) <<E <<- \nE\n $' if fi case esac for do [[ ]] {{ }} .a é 😀 tool echo sh -c --notes".split(
    ' ',
  ),
];
const ESCAPES = String.raw`\n \\ \" \' \$ \. \1 \u \x41 \u{1F680} \0 \ud83d`.split(' ');
const HOLES = ['${v}', '${raw(v)}', "${w ? '-a' : ''}", '${[v]}', '${quote(v)}', '${1}'];

const joined = (part) =>
  fc.array(part, { maxLength: 24, size: 'max' }).map((parts) => parts.join(''));
const shellBit = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...SHELL_BITS, HOLE) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
);
// Each bit is escaped alone, so a $ is kept from meeting a { and opening a hole.
const templateBit = shellBit.map((bit) => escapeTemplateText(bit).replace(/(?<!\\)\$$/, '\\$'));
const templateBody = joined(
  fc.oneof(
    templateBit,
    templateBit,
    templateBit,
    fc.constantFrom(...ESCAPES, '\\\n', '\r\n', '\\\r\n'),
    fc.constantFrom(...HOLES),
  ),
);

test('the shell adapter places every hole, and keeps every span inside the text', () => {
  const check = (text) => {
    const holeOffsets = [...text.matchAll(new RegExp(HOLE, 'g'))].map(({ index }) => index);
    const { places, commands, faults, constructs } = parseShell({ text, holeOffsets });
    expect(places.map(({ offset }) => offset)).toEqual(holeOffsets);
    const words = commands.flatMap((command) => command.words);
    const spans = [
      ...words,
      ...words.flatMap(({ segments }) => segments),
      ...faults,
      ...constructs,
    ];
    expect(
      spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)),
    ).toEqual([]);
  };
  fc.assert(fc.property(joined(shellBit), check), { ...RUNS, examples: [['$((`\\']] });
});

test("the source map gives the parser's own cooked text, in source order", () => {
  const check = (body) => {
    const source = `$\`${body}\``;
    const { quasi } = espree.parse(source, { ecmaVersion: 'latest', range: true }).body[0]
      .expression;
    const cooked = quasi.quasis.map(({ value }) => value.cooked);
    const mapped = new TemplateText(source, quasi, false);
    expect(mapped.escapes.some(({ kind }) => kind === 'invalid')).toBe(cooked.includes(null));
    if (!cooked.includes(null)) expect(mapped.text).toBe(cooked.join(HOLE));
    const bounds = mapped.text
      .split('')
      .map((_, start) => mapped.rangeOf({ start, end: start + 1 })[0]);
    expect([1, ...bounds, source.length]).toEqual(
      [1, ...bounds, source.length].sort((a, b) => a - b),
    );
  };
  fc.assert(fc.property(templateBody, check), RUNS);
});

test('on any text, reports lie inside the template and every edit leaves code that parses', () => {
  const setups = fc.constantFrom(
    ...['0.7.1', '0.19.0', '0.21.0', undefined].map((version) => ({ version })),
    ...['zx', 'execa', 'dax', 'bun'].map((library) => ({ settings: { library } })),
  );
  const check = (body, setup) => {
    const prelude = preludeFor('', setup.settings?.library);
    const code = `${prelude}$\`${body}\``;
    for (const message of lint(code, setup)) {
      const [start, end] = rangeOf(code, message);
      expect([prelude.length, start, end, code.length]).toEqual(
        [prelude.length, start, end, code.length].sort((a, b) => a - b),
      );
      for (const { fix } of [message, ...(message.suggestions ?? [])].filter((each) => each.fix)) {
        espree.parse(applyEdit(code, fix), { ecmaVersion: 'latest', sourceType: 'module' });
      }
    }
    const { templates, others } = explain(code);
    expect([...templates, ...others]).toHaveLength(1);
  };
  fc.assert(fc.property(templateBody, setups, check), RUNS);
});

test.each(Object.entries(HARD_INPUTS))('%s draws one clear report', (_, [code, says]) => {
  const messages = lint(preludeFor('') + code);
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining(says)]);
});

test('a template past a limit leaves the others checked', () => {
  const [code] = HARD_INPUTS['10,000 holes'];
  const messages = lint(`${preludeFor('')}${code}; await $\`tool "\${v}"\``);
  expect(messages.map(({ messageId }) => messageId)).toEqual(['notChecked', 'harmful']);
});

test('a half-typed template never draws more than two reports', () => {
  const whole =
    "gh pr create --title ${v} --body \"$(cat 'a b')\" | jq '.[0]' && cat <<EOF\na\nEOF";
  const bodies = Array.from(whole, (_, end) => whole.slice(0, end));
  const counts = bodies.map((body) => lint(`${preludeFor('')}await $\`${body}\``).length);
  expect(Math.max(...counts)).toBe(2);
});
