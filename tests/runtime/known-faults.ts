import satisfies from 'semver/functions/satisfies.js';
import { commandStreamModel } from '../support/command-stream-model.js';

const AsyncFunction = (async () => {}).constructor;

/** The text and values that a snippet hands to its tag. Nothing is run. */
async function tagArguments(code, values) {
  const { literal } = commandStreamModel(19);
  const body = code.replace(/^import .*/, '').replace('await $`', () => 'return $`');
  const $ = (strings, ...given) => ({ strings, given });
  return new AsyncFunction('$', 'literal', '{ v, w, d, p }', body)($, literal, values);
}

const IN_QUOTES = /^(["'])[^]*\1$/;

const wholeText = ({ strings, given }) =>
  String.raw({ raw: strings }, ...given.map((value) => value.literal ?? value));

/** Faults of command-stream itself, which no way of writing a bare value avoids. */
const KNOWN_FAULTS = [
  {
    name: 'a value that starts and ends with a quote is taken as already quoted',
    versions: '<0.21',
    isModelled: true,
    isMet: ({ given }) => given.some((value) => IN_QUOTES.test(value)),
  },
  {
    name: "the library's own parser splits words in a command that holds a |",
    versions: '<0.20.4',
    isMet: (call) => wholeText(call).includes('|'),
  },
  {
    name: "the library's own parser misreads several lines that hold & ; or (",
    versions: '<0.20.4',
    isMet: (call) => /[&;(]/.test(wholeText(call)) && call.strings.join('').includes('\n'),
  },
  {
    name: 'a built-in expands nothing, and removes only quotes around a whole word',
    versions: '<0.20.4',
    isMet: ({ strings }) => /^(?:touch|echo) /.test(strings[0]),
  },
  {
    name: 'a chain that starts with a built-in and holds an expansion sign is taken for one command',
    versions: '<0.18',
    isMet: (call) => /^(?:cd|test) .*(?:[`$~*?[]|<<|2>|[^&]&(?!&))/s.test(wholeText(call)),
  },
];

/** The name of the known fault that a snippet runs into, if any. */
export async function knownFaultOf({ version, source }, code, values) {
  const call = await tagArguments(code, values);
  const isPresent = ({ versions, isModelled }) =>
    satisfies(version ?? '', versions) && (isModelled || !source.startsWith('model:'));
  return KNOWN_FAULTS.find((fault) => isPresent(fault) && fault.isMet(call))?.name;
}

/** The own parser garbles an apostrophe, whatever called it up. */
export const setsOffKnownFault = ({ v, w }) =>
  [v, w].some((value) => IN_QUOTES.test(value) || /['|]/.test(value));
