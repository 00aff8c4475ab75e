import { repeat } from './generate.js';

/** @param {number} count @param {(previous: string) => string} next */
const chain = (count, next) =>
  `const a0 = 'x y';\n${repeat(count, (index) => `const a${index + 1} = ${next(`a${index}`)};\n`)}await $\`tool "\${a${count}}"\``;

/** Code far beyond real use, with what its one report has to say. */
export const HARD_INPUTS = {
  'a template of 1 MB': [`$\`tool ${'word '.repeat(210_000)}\``, 'longer than 200000 characters'],
  '10,000 holes': [`$\`tool ${'"${v}" '.repeat(10_000)}\``, 'more than 2000 values'],
  '10,000 nested $(': [`$\`${'$('.repeat(10_000)}a${')'.repeat(10_000)}\``, 'more than 100 levels'],
  '10,000 nested (': [`$\`${'( '.repeat(10_000)}a${' )'.repeat(10_000)}\``, 'more than 100 levels'],
  '60,000 unclosed "$(': [`$\`${'"$('.repeat(60_000)}\``, 'more than 100 levels'],
  '99 unclosed $( before 180 KB': [
    `$\`${'$('.repeat(99)}${'a '.repeat(90_000)}\``,
    '99 expansions unclosed',
  ],
  'a chain of 10,000 constants': [chain(10_000, (name) => name), 'steps from its source'],
  'constants that double 60 times': [chain(60, (name) => `${name} + ${name}`), 'out of the quotes'],
  'arrays that double 60 times': [chain(60, (name) => `[${name}, ${name}]`), 'out of the quotes'],
  'choices that double 60 times': [
    chain(60, (name) => `v ? ${name} + 1 : ${name} + 2`),
    'out of the quotes',
  ],
};
