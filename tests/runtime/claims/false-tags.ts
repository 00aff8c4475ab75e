// Claims on names that stand before a template, and are no tag.
import { claim, DAX, NO_METHOD, ran, REAL, throws } from './claim.js';

const BUN = ['Bun', 'Bun 1.3'];
const EXECA = ['execa 8', 'execa', 'execa 10'];
const ZX = ['zx 7', 'zx'];

const falseTag = (on, wrong, fault, meant, right) =>
  claim('falseTag', on, wrong, fault, meant, { right });

export default {
  'no-unsupported-api': [
    falseTag([REAL, ...ZX, ...EXECA, ...DAX], 'await $.nothrow`fail`', NO_METHOD, ran('fail')),
    // In Bun it is a function, which takes the template and gives back the tag.
    falseTag(BUN, 'await $.nothrow`tool`', ran(), ran('tool')),
    falseTag(
      [REAL, ...ZX, ...EXECA, ...DAX, ...BUN],
      'await $.quiet`tool`',
      NO_METHOD,
      ran('tool'),
    ),
    falseTag(ZX, 'await $.verbose`tool`', NO_METHOD, ran('tool'), 'await $`tool`'),
    falseTag([REAL], '$.sync`tool`', NO_METHOD, ran('tool')),
    falseTag(['zx 7', ...DAX, ...BUN], '$.sync`tool`', NO_METHOD, ran('tool'), 'await $`tool`'),
    falseTag(
      [REAL, ...EXECA, ...BUN],
      'await $.raw`tool`',
      NO_METHOD,
      ran('tool'),
      'await $`tool`',
    ),
    falseTag(['execa 8'], '$.s`tool`', NO_METHOD, ran('tool')),
    falseTag(
      ['execa 8'],
      'await execa`tool a`',
      throws(/ERR_INVALID_ARG_TYPE/),
      ran('tool a'),
      "await execa('tool', ['a'])",
    ),
  ],
};
