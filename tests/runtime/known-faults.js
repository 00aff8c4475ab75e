import { commandStreamModel } from '../support/command-stream-model.js';

const AsyncFunction = (async () => {}).constructor;

/** The text and values that a snippet hands to its tag. Nothing is run. */
async function tagArguments(code, values) {
  const { literal } = commandStreamModel(19);
  const body = code.replace(/^import .*/, '').replace('await $`', () => 'return $`');
  const $ = (strings, ...given) => ({ strings, given });
  return new AsyncFunction('$', 'literal', '{ v, w, d }', body)($, literal, values);
}

const IN_QUOTES = /^(["'])[^]*\1$/;
const OPERATOR = /[|&;(]/;

/** Faults of command-stream itself, which no way of writing a bare value avoids. */
const KNOWN_FAULTS = [
  {
    name: 'a value that starts and ends with a quote is taken as already quoted',
    versions: ['0.7.1', '0.19.0', '0.20.0'],
    isMet: ({ given }) => given.some((value) => IN_QUOTES.test(value)),
  },
  {
    name: "the library's own parser reads a command that holds | & ; or (",
    versions: ['0.7.1'],
    isMet: ({ strings, given }) => OPERATOR.test([...strings, ...given].join('')),
  },
];

/** The name of the known fault that a snippet runs into, if any. */
export async function knownFaultOf({ version }, code, values) {
  const call = await tagArguments(code, values);
  return KNOWN_FAULTS.find(({ versions, isMet }) => versions.includes(version) && isMet(call))
    ?.name;
}

/** The own parser garbles an apostrophe, whatever called it up. */
export const setsOffKnownFault = ({ v, w }) =>
  [v, w].some((value) => IN_QUOTES.test(value) || OPERATOR.test(value) || value.includes("'"));
